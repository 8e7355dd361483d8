// The ways to begin: a file, pasted cells, one label, or the next numbers of a series.
import { useSignal } from '@preact/signals';
import type { TargetedSubmitEvent } from 'preact';
import { series } from '../../src/verify/series.js';
import { verifyAny } from '../../src/verify/detect.js';
import { IdentifierError, type ValidVerdict } from '../../src/scheme/verdict.js';
import { ask } from './api.js';
import { attempt, Count, Field, FileButton, Note, SchemeSelect, type View } from './controls.js';
import { openCells, openFile, openList } from './open.js';
import { ownSchemes, schemeWith, server } from './state.js';
import { nameOf, say, WordedError, wordsOf } from './words.js';

const MAX_SERIES = 10_000;
const FIELDS_SHOWN = 6;

/** Fictitious: GS1 keeps the prefix 952 for examples. */
const SAMPLE = [
  ['Product', 'REF', 'EAN', 'Batch number', 'Use by', 'S/N'],
  ...Array.from({ length: 12 }, (_, index) =>
    index < 8
      ? ['Infusion set', 'IS-200', '9521234543213', 'L2611A', '2035-10-01', `A${1001 + index}`]
      : ['Extension line, 50 cm', 'EL-50', '9521234543220', 'L2612C', '2034-12-25', `B${993 + index}`],
  ),
];

const valuesOf = (event: TargetedSubmitEvent<HTMLFormElement>): Record<string, string> => {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
};

function Paste(): View {
  return (
    <form
      class="card stack"
      onSubmit={(event) => void attempt(() => openList(new Blob([valuesOf(event).cells]), say('Pasted cells')))}
    >
      <Field label={say('Copy the cells in your spreadsheet, with their headers, and paste them here')}>
        <textarea name="cells" rows={7} required spellcheck={false} />
      </Field>
      <button class="primary">{say('Use these cells')}</button>
    </form>
  );
}

function OneLabel(): View {
  const id = useSignal('gs1');
  const { inputs } = schemeWith(id.value)!;
  const fields = inputs.map(({ name, description, required, choices, example }, index) => ({
    isShown: required || index < FIELDS_SHOWN - 1,
    view: (
      <Field key={id.value + name} label={nameOf(name)} hint={description}>
        {choices ? (
          <select name={name}>
            {['', ...choices].map((choice) => (
              <option>{choice}</option>
            ))}
          </select>
        ) : (
          <input
            name={name}
            required={required}
            placeholder={example && say('such as {example}', { example })}
            autocomplete="off"
            spellcheck={false}
          />
        )}
      </Field>
    ),
  }));
  function submit(event: TargetedSubmitEvent<HTMLFormElement>): void {
    const filled = Object.entries(valuesOf(event)).filter(([, text]) => text.trim() !== '');
    if (filled.length === 0) throw new WordedError(say('Fill in at least one field.'));
    openCells(say('One label'), [filled.map(([name]) => wordsOf(name)), filled.map(([, text]) => text)], {
      scheme: id.value,
    });
  }
  return (
    <form class="card stack" onSubmit={(event) => void attempt(() => submit(event))}>
      <Field label={say('Kind of identifier')}>
        <SchemeSelect value={id.value} onChange={(chosen) => (id.value = chosen!)} />
      </Field>
      <div class="fields">{fields.flatMap(({ isShown, view }) => (isShown ? view : []))}</div>
      {fields.some(({ isShown }) => !isShown) && (
        <details>
          <summary>{say('More fields')}</summary>
          <div class="fields">{fields.flatMap(({ isShown, view }) => (isShown ? [] : view))}</div>
        </details>
      )}
      <button class="primary">{say('Make the label')}</button>
    </form>
  );
}

function Series(): View {
  const [id, count, isBusy] = [useSignal<string | undefined>(undefined), useSignal(21), useSignal(false)];
  const { hasRegister, declarations } = server.value;
  async function submit(text: string): Promise<void> {
    const named = schemeWith(id.value) ?? ownSchemes.value.find((scheme) => scheme.isValid(text));
    const first = verifyAny(text, { schemes: named && [named] });
    if (!first.valid) throw new IdentifierError(first.scheme, first.issues);
    const isUnknown = named?.isOwn && !declarations.some((declaration) => Reflect.get(declaration, 'id') === named.id);
    if (hasRegister && isUnknown)
      throw new WordedError(
        say('To issue {title} from the register, the studio must be started with its declaration.', {
          title: named.title,
        }),
      );
    const payloads = hasRegister
      ? (await ask<{ payloads: string[] }>('/v1/issue', { first: text, count: count.value, schemes: [first.scheme] }))
          .payloads
      : [...series<ValidVerdict>(first, count.value)].map(({ payload }) => payload);
    openCells(say('A series'), [['Identifier'], ...payloads.map((payload) => [payload])], { scheme: first.scheme });
  }
  function onSubmit(event: TargetedSubmitEvent<HTMLFormElement>): void {
    const { first } = valuesOf(event);
    if (isBusy.value) return;
    isBusy.value = true;
    void attempt(() => submit(first)).then(() => (isBusy.value = false));
  }
  return (
    <form class="card stack" onSubmit={onSubmit}>
      <div class="fields">
        <Field label={say('The first number')}>
          <input
            name="first"
            required
            placeholder={say('such as {example}', { example: '004400001230000' })}
            autocomplete="off"
            spellcheck={false}
          />
        </Field>
        <Field label={say('How many')}>
          <Count value={count.value} max={MAX_SERIES} onChange={(value) => (count.value = value)} />
        </Field>
        <Field label={say('Kind of identifier')}>
          <SchemeSelect value={id.value} detects={say('Detect it')} onChange={(chosen) => (id.value = chosen)} />
        </Field>
      </div>
      <Note kind={hasRegister ? 'info' : 'warning'}>
        {hasRegister
          ? say('The register passes over every number that has been used, and never gives these out again.')
          : say('The studio has no register, so it cannot know which numbers have been used before.')}
      </Note>
      <button class="primary">{hasRegister ? say('Issue the next numbers') : say('Count from here')}</button>
    </form>
  );
}

const WAYS = [
  { title: say('Paste cells'), text: say('From Excel or any other spreadsheet'), Form: Paste },
  { title: say('Fill in one label'), text: say('Type its number, lot and dates'), Form: OneLabel },
  { title: say('Next numbers of a series'), text: say('Donors, phones or your own samples'), Form: Series },
];

export function Sources(): View {
  const [way, opened] = [useSignal(location.hash === '#one' ? 1 : -1), useSignal<string | undefined>(undefined)];
  const Form = WAYS[way.value]?.Form;
  return (
    <div class="sources stack">
      <div class="drop">
        <h2 tabIndex={-1}>{say('Drop your list here')}</h2>
        <p>{say('An Excel workbook or a CSV file, with the headers that it has. Nothing leaves this computer.')}</p>
        <div class="row">
          <FileButton class="primary" onFiles={async ([file]) => (opened.value = await openFile(file))}>
            {say('Open a file')}
          </FileButton>
          <button type="button" onClick={() => openCells(say('Sample devices'), SAMPLE, {})}>
            {say('Try a sample list')}
          </button>
        </div>
        <small role="status">{opened.value ?? say('A saved set-up opens here too.')}</small>
      </div>
      <div class="ways">
        {WAYS.map(({ title, text }, index) => (
          <button type="button" class="choice" aria-pressed={way.value === index} onClick={() => (way.value = index)}>
            <strong>{title}</strong>
            <small>{text}</small>
          </button>
        ))}
      </div>
      {Form && <Form />}
    </div>
  );
}
