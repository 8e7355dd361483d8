// The members of the selected element. They come from the published schema, so a new one needs no change here.
import { SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import type { Placement } from '../../../src/label/layout/layout.js';
import { FONT_NAMES } from '../../../src/label/template/fonts.js';
import schema from '../../../templates/template.schema.json';
import { Field, Tick, type View } from '../controls.js';
import type { Json } from '../state.js';
import { nameOf, say } from '../words.js';
import { shownEntry } from './inspection.js';
import {
  aligning,
  changeSiblings,
  childrenOf,
  elementAt,
  remove,
  selection,
  setMembers,
  template,
  withEdgesMoved,
  type Path,
} from './model.js';

interface Member {
  readonly type?: string;
  readonly const?: string;
  readonly enum?: readonly (string | number)[];
  readonly anyOf?: readonly Member[];
  readonly default?: unknown;
}

const KINDS = (
  schema as unknown as { $defs: { element: { oneOf: { properties: Record<string, Member>; required: string[] }[] } } }
).$defs.element.oneOf;
const PLACE = ['x', 'y', 'width', 'height'];
/** The others are under "More". */
const USUAL = ['symbology', 'name', 'font', 'size', 'minSize', 'align', 'valign', 'wrap', 'lineWidth', 'fill', 'color'];
const LABELS: Record<string, string | undefined> = {
  ...{
    x: say('From the left'),
    y: say('From the top'),
    size: say('Size, pt'),
    minSize: say('Shrink to, pt'),
    align: say('Across'),
    valign: say('Down'),
    color: say('Colour'),
  },
  ...{
    symbology: say('Kind'),
    when: say('Show only if'),
    unless: say('Hide if'),
    lineWidth: say('Line, mm'),
    moduleWidth: say('Module, mm'),
    minModuleWidth: say('Least module, mm'),
  },
};
// prettier-ignore
const ALIGNMENTS = [[say("Left"), 'x', 0], [say("Centre"), 'x', 0.5], [say("Right"), 'x', 1], [say("Top"), 'y', 0], [say("Middle"), 'y', 0.5], [say("Bottom"), 'y', 1]] as const;

export const choicesOf = (type: string, name: string): readonly (string | number)[] =>
  KINDS.find(({ properties }) => properties.type.const === type)?.properties[name]?.enum ?? [];

function MemberField({
  path,
  name,
  member,
  isRequired,
}: {
  path: Path;
  name: string;
  member: Member;
  isRequired?: boolean;
}): View {
  const value = elementAt(template.value, path)![name];
  const set = (own: unknown): void => setMembers(path, { [name]: own });
  const label = LABELS[name] ?? nameOf(name);
  const choices =
    name === 'font'
      ? [...FONT_NAMES, ...Object.keys(template.value.fonts ?? {})]
      : (member.enum ?? member.anyOf?.[0].enum);
  const shown = Array.isArray(value) ? value.join(', ') : String(value ?? '');
  if (member.type === 'boolean')
    return <Tick label={label} checked={(value ?? member.default) === true} onChange={set} />;
  if (choices && member.anyOf?.some(({ type, enum: own }) => type === 'string' && !own) !== true) {
    const current = shown || String(member.default ?? '');
    const titleOf = (choice: string): string =>
      name === 'symbology'
        ? choice
            .split(', ')
            .map((id) => SYMBOLOGIES[id as BarcodeSymbology]?.title)
            .join(` ${say('or')} `)
        : nameOf(choice);
    return (
      <Field label={label}>
        <select
          value={current}
          onChange={({ currentTarget }) => set(choices.find((choice) => String(choice) === currentTarget.value))}
        >
          {[
            ...new Set([...(isRequired || member.default !== undefined ? [] : ['']), current, ...choices.map(String)]),
          ].map((choice) => (
            <option value={choice}>{choice === '' ? say('Usual') : titleOf(choice)}</option>
          ))}
        </select>
      </Field>
    );
  }
  const takesNumber = [member, ...(member.anyOf ?? [])].some(({ type }) => type === 'number' || type === 'integer');
  const takesList = [member, ...(member.anyOf ?? [])].some(({ type }) => type === 'array');
  function parsed(text: string): unknown {
    if (takesNumber && /^-?\d*[.,]?\d+$/.test(text)) return Number(text.replace(',', '.'));
    return takesList && (text.includes(',') || member.type === 'array') && text !== ''
      ? text.split(/ *, */)
      : text || undefined;
  }
  return (
    <Field label={label}>
      <input
        value={shown}
        placeholder={String(member.default ?? '')}
        spellcheck={false}
        onChange={(event) => set(parsed(event.currentTarget.value.trim()))}
      />
    </Field>
  );
}

/** What a text or a barcode holds: fixed words, and any fields or columns. */
function Binding({ path }: { path: Path }): View {
  const { type, text } = elementAt(template.value, path)!;
  const { identifier, columns } = shownEntry.value;
  const fields = Object.entries(identifier.valid ? identifier.fields : {}).filter(
    ([, value]) => typeof value === 'string',
  );
  const written = typeof text === 'string' ? text : '';
  const set = (own: string, isContinued = false): void =>
    setMembers(path, { text: own === '' && type === 'symbol' ? undefined : own }, isContinued);
  return (
    <>
      <Field label={type === 'symbol' ? say('Holds') : say('Text')}>
        <textarea
          rows={2}
          value={written}
          placeholder={type === 'symbol' ? say('The identifier') : ''}
          spellcheck={false}
          onFocus={(event) => (event.currentTarget.dataset.typed = '')}
          onInput={({ currentTarget }) => {
            set(currentTarget.value, currentTarget.dataset.typed === 'yes');
            currentTarget.dataset.typed = 'yes';
          }}
        />
      </Field>
      <form
        class="row"
        onSubmit={(event) => {
          event.preventDefault();
          set((written === 'Text' ? '' : written) + new FormData(event.currentTarget).get('binding'));
        }}
      >
        <select name="binding" class="grow" aria-label={say('A field or a column')}>
          <option value="{display}">{say('The identifier')}</option>
          <optgroup label={say('Its fields')}>
            {fields.map(([name]) => (
              <option value={`{fields.${name}}`}>{nameOf(name)}</option>
            ))}
          </optgroup>
          <optgroup label={say('Columns of the list')}>
            {Object.keys(columns).map((name) => (
              <option value={`{columns.${name.replace(/[{}|:]/g, ' ')}}`}>{name}</option>
            ))}
          </optgroup>
        </select>
        <button>{say('Insert')}</button>
      </form>
    </>
  );
}

function Arrangement({ path, placement }: { path: Path; placement?: Placement }): View {
  const element = elementAt(template.value, path)!;
  const count = childrenOf(elementAt(template.value, path.slice(0, -1))!).length;
  function reorder(by: number): void {
    const to = Math.max(0, Math.min(count - 1, path.at(-1)! + by));
    changeSiblings(path, (siblings, index) => siblings.toSpliced(index, 1).toSpliced(to, 0, element));
    selection.value = [...path.slice(0, -1), to];
  }
  function duplicate(): void {
    changeSiblings(path, (siblings, index) => siblings.toSpliced(index, 0, element));
    selection.value = [...path.slice(0, -1), path.at(-1)! + 1];
  }
  const actions = {
    [say('Duplicate')]: duplicate,
    [say('Earlier')]: () => reorder(-1),
    [say('Later')]: () => reorder(1),
    [say('Delete')]: () => remove(path),
  };
  return (
    <>
      <div class="buttons three" role="group" aria-label={say('Align')}>
        {ALIGNMENTS.map(([title, axis, share]) => (
          <button
            type="button"
            disabled={!placement}
            onClick={() => setMembers(path, withEdgesMoved(element, placement!, aligning(placement!, axis, share)))}
          >
            {title}
          </button>
        ))}
      </div>
      <div class="buttons">
        {Object.entries(actions).map(([title, act]) => (
          <button type="button" onClick={act}>
            {title}
          </button>
        ))}
      </div>
    </>
  );
}

export function ElementProperties({ path, placement }: { path: Path; placement?: Placement }): View {
  const { type } = elementAt(template.value, path)!;
  const { properties = {}, required = [] } = KINDS.find((kind) => kind.properties.type.const === type) ?? {};
  const fieldsOf = (names: readonly string[]): View => (
    <div class="pairs">
      {names
        .filter((name) => name in properties)
        .map((name) => (
          <MemberField
            key={name}
            path={path}
            name={name}
            member={properties[name]}
            isRequired={required.includes(name)}
          />
        ))}
    </div>
  );
  const others = Object.keys(properties).filter(
    (name) =>
      ![...PLACE, ...USUAL, 'type', 'text', 'file', 'elements'].includes(name) && properties[name].type !== 'object',
  );
  return (
    <>
      {'text' in properties && <Binding path={path} />}
      {fieldsOf(USUAL)}
      <h3>{say('Place, in mm or as a share')}</h3>
      {fieldsOf(PLACE)}
      <Arrangement path={path} placement={placement} />
      <details>
        <summary>{say('More')}</summary>
        {fieldsOf(others)}
      </details>
    </>
  );
}

export function TemplateProperties(): View {
  const size = template.value.size as Json;
  return (
    <>
      <MemberField path={[]} name="name" member={{ type: 'string' }} />
      <div class="pairs">
        {['width', 'height'].map((side) => (
          <Field label={`${nameOf(side)}, mm`}>
            <input
              type="number"
              step="any"
              value={Number(size[side])}
              onChange={(event) =>
                setMembers([], { size: { ...size, [side]: event.currentTarget.valueAsNumber }, stock: undefined })
              }
            />
          </Field>
        ))}
        <MemberField path={[]} name="margin" member={{ type: 'number', default: 1.5 }} />
      </div>
      <small>
        {say(
          'Choose an element to change it. The arrow keys move it, with Shift they resize it, and with Ctrl they take fine steps.',
        )}
      </small>
    </>
  );
}
