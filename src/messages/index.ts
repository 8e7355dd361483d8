export { catalogue } from './catalogue.js';
export { fieldName } from './field-names.js';
export { languageFor, type Language } from './language.js';
export { messageFor } from './message.js';
