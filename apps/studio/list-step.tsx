import { attempt, Field, NextButton, Note, SchemeSelect, Tick, type View } from './controls.js';
import { badRows, chosenEntry, fitting, isSettled } from './fitting.js';
import { chosenColumn, columnOfFault, goTo, ListTable } from './list-table.js';
import { openList } from './open.js';
import { Preview } from './preview.js';
import { entries, faultsOf, reading, type Reading } from './reading.js';
import { Sources } from './sources.js';
import { choices, choose, chosenRow, list, type ListChoices } from './state.js';
import { explained, say, sentenceFor } from './words.js';

const ENCODINGS = {
  'windows-1252': say('Western European'),
  'windows-1250': say('Central European'),
  'windows-1251': say('Cyrillic'),
  'windows-1253': say('Greek'),
  'windows-1254': say('Turkish'),
  shift_jis: say('Japanese'),
  gbk: say('Chinese'),
};

function MoreOptions(): View {
  const { file, name } = list.value!;
  const { dateOrder, encoding, worksheet, skipHidden, allowDuplicates } = choices.value;
  const reopen = (change: ListChoices): void =>
    void attempt(() => openList(file!, name, { ...choices.value, ...change }));
  return (
    <details class="more">
      <summary>{say('More options')}</summary>
      <div class="card stack">
        <Field label={say('How to read 03/04/2027')}>
          <select
            value={dateOrder ?? ''}
            onChange={(event) => choose({ dateOrder: (event.currentTarget.value || undefined) as typeof dateOrder })}
          >
            <option value="">{say('As the other dates show')}</option>
            <option value="dmy">{say('Day first: 3 April')}</option>
            <option value="mdy">{say('Month first: 4 March')}</option>
          </select>
        </Field>
        <Tick
          label={say('Allow an identifier in several rows')}
          checked={allowDuplicates}
          onChange={(checked) => choose({ allowDuplicates: checked })}
        />
        <Tick
          label={say('Leave out hidden and filtered rows')}
          checked={skipHidden}
          onChange={(checked) => choose({ skipHidden: checked })}
        />
        {file && (
          <>
            <Field label={say('Worksheet')} hint={say('The file is read again, without your corrections.')}>
              <input
                value={worksheet ?? ''}
                placeholder={say('the first')}
                onChange={(event) => reopen({ worksheet: event.currentTarget.value || undefined })}
              />
            </Field>
            <Field label={say('Encoding of a CSV file')}>
              <select
                value={encoding ?? ''}
                onChange={(event) => reopen({ encoding: event.currentTarget.value || undefined })}
              >
                <option value="">{say('Unicode')}</option>
                {Object.entries(ENCODINGS).map(([id, title]) => (
                  <option value={id}>{title}</option>
                ))}
              </select>
            </Field>
          </>
        )}
      </div>
    </details>
  );
}

function nextFault({ entries: byRow }: Reading): void {
  const row = badRows.value.find((number) => number > (chosenRow.value ?? -1)) ?? badRows.value[0];
  const column = columnOfFault(faultsOf(byRow.get(row)!)[0]?.column);
  goTo(row, column < 0 ? chosenColumn.value : column);
}

function leaveOut(number: number): void {
  const { rows, leftOut = 0 } = list.value!;
  list.value = { ...list.value!, rows: rows.filter((row) => row.number !== number), leftOut: leftOut + 1 };
  goTo(rows.find((row) => row.number > number)?.number ?? number, chosenColumn.value);
}

/** The faults of the chosen row. */
function RowFaults(): View {
  const entry = chosenEntry.value;
  const misfit = entry && fitting.result.value?.faults.get(entry.row);
  const worded = (message: string): string => {
    const issue = [...entry!.identifier.issues, ...entry!.identifier.warnings].find((own) => own.message === message);
    return issue ? sentenceFor(issue) : explained(message, 'This row cannot be printed.');
  };
  const messages = [
    ...(entry ? faultsOf(entry) : []).map(
      ({ column, message }) => `${/\((.*)\)/.exec(column ?? '')?.[1].concat(': ') ?? ''}${worded(message)}`,
    ),
    ...(misfit ? [misfit] : []),
  ];
  return (
    <div id="row-faults" aria-live="polite">
      {entry && messages.length > 0 ? (
        <div class="note bad row">
          <span class="grow">
            <strong>{say('Row {row}', { row: entry.row })}.</strong> {messages.join(' ')}
          </span>
          <button type="button" onClick={() => leaveOut(entry.row)}>
            {say('Leave this row out')}
          </button>
        </div>
      ) : (
        <small>{say('Choose a cell and type to correct it. Your file is not changed.')}</small>
      )}
    </div>
  );
}

export function ListStep(): View {
  const read = reading.result.value;
  if (!list.value) return <Sources />;
  if (!read) return <p role="status">{say('Reading {name}...', { name: list.value.name })}</p>;
  const { name, leftOut = 0 } = list.value;
  const bad = badRows.value.length;
  const status =
    bad > 0
      ? say('{bad} of {count} row cannot be printed|{bad} of {count} rows cannot be printed', {
          bad,
          count: entries.value.length,
        })
      : say('{count} label ready|{count} labels ready', { count: entries.value.length });
  return (
    <div class="with-preview">
      <section class="work list-work">
        <div class="row">
          <h2 tabIndex={-1}>{name}</h2>
          <span role="status" class={`pill ${!isSettled.value ? '' : bad > 0 || read.fault ? 'bad' : 'good'}`}>
            {!isSettled.value ? say('Checking...') : read.fault ? say('Needs your choice') : status}
            {leftOut > 0 && `, ${say('{count} left out', { count: leftOut })}`}
          </span>
          {bad > 0 && (
            <button type="button" onClick={() => nextFault(read)}>
              {say('Next fault')}
            </button>
          )}
          <span class="grow" />
          <button type="button" class="quiet" onClick={() => (list.value = undefined)}>
            {say('Another list')}
          </button>
        </div>
        <div class="row">
          <label class="inline">
            {say('Kind of identifier')}
            <SchemeSelect
              value={choices.value.scheme}
              detects={
                read.scheme && !choices.value.scheme
                  ? say('Detected: {title}', { title: read.scheme.title })
                  : say('Detect it')
              }
              onChange={(scheme) => choose({ scheme })}
            />
          </label>
          <MoreOptions />
        </div>
        <div role="alert">
          {read.fault && (
            <div class="note bad row">
              <span class="grow">{read.fault}</span>
              {Object.keys({ ...choices.value.columns, ...choices.value.ignoreColumns }).length > 0 && (
                <button type="button" onClick={() => choose({ columns: undefined, ignoreColumns: undefined })}>
                  {say('Forget my choices')}
                </button>
              )}
            </div>
          )}
        </div>
        {read.notes.length > 0 && <Note>{read.notes.join(' ')}</Note>}
        <ListTable read={read} />
        <RowFaults />
      </section>
      <Preview>
        <NextButton to="design">{say('Next: the design')}</NextButton>
      </Preview>
    </div>
  );
}
