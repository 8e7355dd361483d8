import { columnLetter } from '../../src/lists/table.js';
import { nameKey } from '../../src/platform/names.js';
import type { View } from './controls.js';
import { shownColumns, type Reading } from './reading.js';
import { choices, choose } from './state.js';
import { nameOf, say } from './words.js';

const [AUTOMATIC, TEXT_ONLY] = ['', ' text'];
/** What the built-in templates show beside an identifier. */
const USUAL_TEXTS = ['name', 'ref', 'note'];

/** The head of one column: what it was taken for, and a way to change that. */
export function ColumnChoice({ read: { headers, uses, scheme }, column }: { read: Reading; column: number }): View {
  const header = headers[column] ?? '';
  const isAlone = header !== '' && headers.filter((other) => nameKey(other) === nameKey(header)).length === 1;
  const reference = isAlone ? header : columnLetter(column);
  const { columns = {}, ignoreColumns = [] } = choices.value;
  const mapped = Object.keys(columns).find((name) => nameKey(columns[name]) === nameKey(reference));
  const fields = scheme?.inputs.map(({ name }) => name) ?? [];
  const texts = [
    ...new Set([...(shownColumns.value.length > 0 ? shownColumns.value : USUAL_TEXTS), ...(mapped ? [mapped] : [])]),
  ].filter((name) => name !== 'identifier' && !fields.includes(name));
  const use = uses.get(column);

  function change(name: string): void {
    const others = Object.entries(columns).filter(([other]) => other !== mapped);
    const ignored = ignoreColumns.filter((other) => other !== reference);
    choose({
      columns: Object.fromEntries(name === AUTOMATIC || name === TEXT_ONLY ? others : [...others, [name, reference]]),
      ignoreColumns: name === TEXT_ONLY ? [...ignored, reference] : ignored,
    });
  }

  const value = mapped ?? (ignoreColumns.includes(reference) ? TEXT_ONLY : AUTOMATIC);
  return (
    <label>
      <span>{header || columnLetter(column)}</span>
      <select class={use ? 'used' : undefined} value={value} onChange={(event) => change(event.currentTarget.value)}>
        <option value={AUTOMATIC}>{value !== AUTOMATIC ? say('Automatic') : use ? nameOf(use) : say('Text')}</option>
        <option value={TEXT_ONLY}>{say('Text only')}</option>
        <optgroup label={say('In the barcode')}>
          <option value="identifier">{say('Whole identifier')}</option>
          {fields.map((name) => (
            <option value={name}>{nameOf(name)}</option>
          ))}
        </optgroup>
        <optgroup label={say('Printed as text')}>
          {texts.map((name) => (
            <option value={name}>{nameOf(name)}</option>
          ))}
        </optgroup>
      </select>
    </label>
  );
}
