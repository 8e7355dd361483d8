/**
 * Thrown when a register cannot be opened, read or written. What it was asked to record may or may not be in it, and
 * none of that has been shown or sent.
 * @example await openRegister('notes.txt').catch((error) => error instanceof RegisterError) // true
 */
export class RegisterError extends Error {
  override readonly name = 'RegisterError';
}
