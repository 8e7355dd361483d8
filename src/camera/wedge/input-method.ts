// Android gives a scanner's text through an input method: the key event is blank, and an input event has the text.

export const INPUT_EVENTS = ['beforeinput', 'input', 'compositionend'] as const;

export function isBlankKey({ key, code }: KeyboardEvent): boolean {
  return key === 'Unidentified' || (key === 'Process' && !code);
}

export class InputMethod {
  /** Each event of a composition repeats all of it so far. */
  #composed = '';

  /** The text that an event adds, or `undefined` when it deletes, replaces or pastes. */
  addedBy({ type, inputType, data }: InputEvent): string | undefined {
    if (type === 'compositionend') return void (this.#composed = '');
    if (inputType === 'insertLineBreak' || inputType === 'insertParagraph') return '\n';
    if (inputType === 'insertText') return data?.replace(/\r\n?/g, '\n');
    if (inputType !== 'insertCompositionText') return undefined;
    const before = this.#composed;
    this.#composed = data ?? '';
    return this.#composed.startsWith(before) ? this.#composed.slice(before.length) : undefined;
  }
}
