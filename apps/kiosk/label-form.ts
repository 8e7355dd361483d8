// The form of the label page, made from a scheme's description of its fields.
import type { InputField, Issue } from 'labelproof';
import { byId, element } from './dom.js';
import { wordsOf, type AnyScheme } from './schemes.js';

type Control = HTMLInputElement | HTMLSelectElement;

const controls = (): Control[] => [...byId('label-fields').querySelectorAll<Control>('input, select')];

function fieldFor({ name, description, required, kind, choices }: InputField): HTMLElement {
  const id = `field-${name}`;
  // A date is text too: some schemes allow unknown parts, which a date picker does not.
  const control = choices
    ? element('select', {}, ...['', ...choices].map((choice) => new Option(choice, choice)))
    : element('input', {
        spellcheck: false,
        autocapitalize: 'off',
        inputMode: kind === 'digits' ? 'numeric' : 'text',
        placeholder: kind === 'date' ? 'YYYY-MM-DD' : '',
      });
  Object.assign(control, { id, name, required }).setAttribute('aria-describedby', `${id}-hint ${id}-problem`);
  return element(
    'div',
    { className: 'field' },
    element('label', { htmlFor: id }, wordsOf(name), required ? '' : element('small', {}, ' optional')),
    control,
    element('p', { id: `${id}-hint`, className: 'hint' }, description),
    element('p', { id: `${id}-problem`, className: 'problem' }),
  );
}

export function showFields({ inputs }: AnyScheme): void {
  const requiredFirst = [...inputs].sort((one, other) => Number(other.required) - Number(one.required));
  byId('label-fields').replaceChildren(...requiredFirst.map(fieldFor));
}

export function fillExample({ inputs }: AnyScheme): void {
  for (const control of controls()) control.value = inputs.find(({ name }) => name === control.name)?.example ?? '';
}

export function enteredFields(): Record<string, string> {
  return Object.fromEntries(controls().flatMap(({ name, value }) => (value === '' ? [] : [[name, value]])));
}

/** Puts each issue beside its field, and the focus in the first. Gives those that belong to no field. */
export function showIssues(issues: readonly Issue[]): Issue[] {
  for (const control of controls()) {
    const own = issues.filter(({ field }) => field === control.name);
    const isMissing = control.required && control.value.trim() === '';
    const messages = own.map(({ message }) =>
      message.replace(new RegExp(`^${control.name}\\b`), wordsOf(control.name)),
    );
    control.ariaInvalid = `${own.length > 0}`;
    byId(`${control.id}-problem`).textContent = own.length > 0 && isMissing ? 'Fill this in.' : messages.join(' ');
  }
  controls()
    .find(({ ariaInvalid }) => ariaInvalid === 'true')
    ?.focus();
  return issues.filter(({ field }) => !controls().some(({ name }) => name === field));
}
