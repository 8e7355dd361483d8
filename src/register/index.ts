export type { RegisterCheck } from './chain.js';
export { RegisterError } from './errors.js';
export type { Delivery, RegisterEvent } from './history.js';
export { openRegister, Register, type RegisterOptions } from './register.js';
