import { attempt, Field, NextButton, Note, SchemeSelect, Tick, type View } from './controls.js';
import { badRows, chosenEntry, fitting, isSettled } from './fitting.js';
import { chosenColumn, columnOfFault, goTo, ListTable } from './list-table.js';
import { openList } from './open.js';
import { Preview } from './preview.js';
import { entries, faultsOf, reading, type Reading } from './reading.js';
import { Sources } from './sources.js';
import { choices, choose, chosenRow, list, type ListChoices } from './state.js';
import { counted, plainly } from './words.js';

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  shift_jis: 'Japanese',
  gbk: 'Chinese',
};

function MoreOptions(): View {
  const { file, name } = list.value!;
  const { dateOrder, encoding, worksheet, skipHidden, allowDuplicates } = choices.value;
  const reopen = (change: ListChoices): void =>
    void attempt(() => openList(file!, name, { ...choices.value, ...change }));
  return (
    <details class="more">
      <summary>More options</summary>
      <div class="card stack">
        <Field label="How to read 03/04/2027">
          <select
            value={dateOrder ?? ''}
            onChange={(event) => choose({ dateOrder: (event.currentTarget.value || undefined) as typeof dateOrder })}
          >
            <option value="">As the other dates show</option>
            <option value="dmy">Day first: 3 April</option>
            <option value="mdy">Month first: 4 March</option>
          </select>
        </Field>
        <Tick
          label="Allow an identifier in several rows"
          checked={allowDuplicates}
          onChange={(checked) => choose({ allowDuplicates: checked })}
        />
        <Tick
          label="Leave out hidden and filtered rows"
          checked={skipHidden}
          onChange={(checked) => choose({ skipHidden: checked })}
        />
        {file && (
          <>
            <Field label="Worksheet" hint="The file is read again, without your corrections.">
              <input
                value={worksheet ?? ''}
                placeholder="the first"
                onChange={(event) => reopen({ worksheet: event.currentTarget.value || undefined })}
              />
            </Field>
            <Field label="Encoding of a CSV file">
              <select
                value={encoding ?? ''}
                onChange={(event) => reopen({ encoding: event.currentTarget.value || undefined })}
              >
                <option value="">Unicode</option>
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
  const messages = [
    ...(entry ? faultsOf(entry) : []).map(
      ({ column, message }) => `${/\((.*)\)/.exec(column ?? '')?.[1].concat(': ') ?? ''}${plainly(message)}`,
    ),
    ...(misfit ? [misfit] : []),
  ];
  return (
    <div id="row-faults" aria-live="polite">
      {entry && messages.length > 0 ? (
        <div class="note bad row">
          <span class="grow">
            <strong>Row {entry.row}.</strong> {messages.join(' ')}
          </span>
          <button type="button" onClick={() => leaveOut(entry.row)}>
            Leave this row out
          </button>
        </div>
      ) : (
        <small>Choose a cell and type to correct it. Your file is not changed.</small>
      )}
    </div>
  );
}

export function ListStep(): View {
  const read = reading.result.value;
  if (!list.value) return <Sources />;
  if (!read) return <p role="status">Reading {list.value.name}...</p>;
  const { name, leftOut = 0 } = list.value;
  const bad = badRows.value.length;
  const status =
    bad > 0
      ? `${bad} of ${counted(entries.value.length, 'row')} cannot be printed`
      : `${counted(entries.value.length, 'label')} ready`;
  return (
    <div class="with-preview">
      <section class="work list-work">
        <div class="row">
          <h2 tabIndex={-1}>{name}</h2>
          <span role="status" class={`pill ${!isSettled.value ? '' : bad > 0 || read.fault ? 'bad' : 'good'}`}>
            {!isSettled.value ? 'Checking...' : read.fault ? 'Needs your choice' : status}
            {leftOut > 0 && `, ${leftOut} left out`}
          </span>
          {bad > 0 && (
            <button type="button" onClick={() => nextFault(read)}>
              Next fault
            </button>
          )}
          <span class="grow" />
          <button type="button" class="quiet" onClick={() => (list.value = undefined)}>
            Another list
          </button>
        </div>
        <div class="row">
          <label class="inline">
            Kind of identifier
            <SchemeSelect
              value={choices.value.scheme}
              detects={read.scheme && !choices.value.scheme ? `Detected: ${read.scheme.title}` : 'Detect it'}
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
                  Forget my choices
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
        <NextButton to="design">Next: the design</NextButton>
      </Preview>
    </div>
  );
}
