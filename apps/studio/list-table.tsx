// The list as a grid. Only the rows in view are on the page, so that 10,000 scroll like ten.
import { signal, useSignal } from '@preact/signals';
import type { TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { columnLetter, EMPTY, type Row } from '../../src/lists/table.js';
import { ColumnChoice } from './column-choice.js';
import type { View } from './controls.js';
import { fitting } from './fitting.js';
import { faultsOf, type Reading } from './reading.js';
import { chosenRow, list } from './state.js';
import { say } from './words.js';

/** In pixels, as in steps.css. */
const [ROW_HEIGHT, HEAD_HEIGHT] = [36, 72];
const ROWS_DRAWN = 48;
const ROWS_ABOVE = 8;

export const chosenColumn = signal(0);
/** Counts the times that the grid was asked to take the focus. */
const focusRequests = signal(0);

export function goTo(row: number, column: number): void {
  [chosenRow.value, chosenColumn.value] = [row, column];
  focusRequests.value++;
}

/** The index of the column that a fault names, such as `B (Lot)`. */
export function columnOfFault(name: string | undefined): number {
  return name === undefined
    ? -1
    : [...name.split(' ')[0]].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function setCell(number: number, column: number, text: string): void {
  const mended = ({ cells, isHidden }: Row): Row => ({
    number,
    isHidden,
    // What the person has typed is text, whatever the spreadsheet made of the cell.
    cells: Array.from({ length: Math.max(cells.length, column + 1) }, (_, at) =>
      at === column ? { text, isText: true } : (cells[at] ?? EMPTY),
    ),
  });
  list.value = { ...list.value!, rows: list.value!.rows.map((row) => (row.number === number ? mended(row) : row)) };
}

export function ListTable({ read }: { read: Reading }): View {
  const all = list.value!.rows;
  const rows = useMemo(
    () => all.filter(({ number, isHeader }) => number > read.headerRow && !isHeader),
    [all, read.headerRow],
  );
  const widths = useMemo(() => {
    const count = rows.reduce(
      (most, { cells }) => Math.max(most, cells.findLastIndex(({ text }) => text !== '') + 1),
      read.headers.length,
    );
    return Array.from({ length: count }, (_, column) => {
      const longest = Math.max(
        ...rows.slice(0, 200).map(({ cells }) => cells[column]?.text.length ?? 0),
        (read.headers[column] ?? '').length,
      );
      return `minmax(${Math.min(26, Math.max(read.uses.has(column) ? 8 : 6.4, 0.56 * longest + 1.8))}rem, ${Math.max(10, longest)}fr)`;
    });
  }, [rows, read.headers]);
  const [top, draft] = [useSignal(0), useSignal<string | undefined>(undefined)];
  const grid = useRef<HTMLDivElement>(null);
  const index = Math.max(
    0,
    rows.findIndex(({ number }) => number === chosenRow.value),
  );
  const column = Math.min(chosenColumn.value, widths.length - 1);
  const first = Math.max(0, Math.floor(top.value / ROW_HEIGHT) - ROWS_ABOVE);
  // The chosen row stays on the page, or scrolling would take the focus away.
  const drawn = [...new Set([...Array.from({ length: ROWS_DRAWN }, (_, at) => first + at), index])]
    .filter((at) => at < rows.length)
    .sort((a, b) => a - b);

  const handled = useRef(focusRequests.peek());
  useLayoutEffect(() => {
    if (handled.current === focusRequests.value) return;
    handled.current = focusRequests.value;
    const cell = grid.current?.querySelector<HTMLElement>('[role=gridcell][tabindex="0"]');
    (cell?.querySelector('input') ?? cell)?.focus({ preventScroll: true });
    cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [focusRequests.value]);

  const move = (down: number, across: number): void =>
    goTo(
      rows[Math.max(0, Math.min(rows.length - 1, index + down))].number,
      Math.max(0, Math.min(widths.length - 1, column + across)),
    );

  function edit(text: string | undefined): void {
    draft.value = text;
    focusRequests.value++;
  }

  function commit(row: Row, at: number): void {
    const text = draft.value;
    draft.value = undefined;
    // Passing through a doubtful cell does not vouch for it.
    if (text !== undefined && text !== (row.cells[at]?.text ?? '')) setCell(row.number, at, text);
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const moves: Record<string, [number, number] | undefined> = {
      ...{
        ArrowDown: [1, 0],
        ArrowUp: [-1, 0],
        ArrowRight: [0, 1],
        ArrowLeft: [0, -1],
        PageDown: [15, 0],
        PageUp: [-15, 0],
      },
      Home: ctrlKey ? [-Infinity, 0] : [0, -Infinity],
      End: ctrlKey ? [Infinity, 0] : [0, Infinity],
    };
    if (draft.value !== undefined) {
      if (key === 'Enter' && !event.isComposing) commit(rows[index], column);
      else if (key !== 'Escape') return;
      edit(undefined);
    } else if (moves[key]) move(...moves[key]);
    else if (key === 'Enter' || key === 'F2') edit(rows[index].cells[column]?.text ?? '');
    else if (key === 'Delete' || key === 'Backspace') edit('');
    else if (key.length === 1 && !ctrlKey && !metaKey && !altKey) edit(key);
    else return;
    event.preventDefault();
  }

  function rowView(at: number): View {
    const row = rows[at];
    const entry = read.entries.get(row.number);
    const faults = entry ? faultsOf(entry) : [];
    const isBad = faults.length > 0 || fitting.result.value?.faults.has(row.number);
    const faulty = faults.map(({ column: name }) => columnOfFault(name));
    return (
      <div
        key={row.number}
        role="row"
        aria-rowindex={at + 2}
        class={at === index ? 'chosen' : undefined}
        style={{ top: `${HEAD_HEIGHT + at * ROW_HEIGHT}px` }}
      >
        <div role="rowheader" class={isBad ? 'bad' : entry ? 'good' : undefined}>
          {row.number}
          <span class="unseen">{isBad ? `, ${say('cannot be printed')}` : ''}</span>
        </div>
        {widths.map((_, own) => {
          const isChosen = at === index && own === column;
          const text = row.cells[own]?.text ?? '';
          return (
            <div
              role="gridcell"
              tabIndex={isChosen ? 0 : -1}
              aria-invalid={faulty.includes(own) || undefined}
              aria-describedby={isChosen ? 'row-faults' : undefined}
              class={read.uses.has(own) ? 'used' : undefined}
              onClick={() => (isChosen && draft.value === undefined ? edit(text) : goTo(row.number, own))}
              onKeyDown={onKeyDown}
            >
              {isChosen && draft.value !== undefined ? (
                <input
                  aria-label={`${read.headers[own] || columnLetter(own)}, ${say('row {row}', { row: row.number })}`}
                  value={draft.value}
                  spellcheck={false}
                  onInput={(event) => (draft.value = event.currentTarget.value)}
                  onBlur={() => commit(row, own)}
                />
              ) : (
                text
              )}
            </div>
          );
        })}
      </div>
    );
  }

  return (
    <div class="grid" ref={grid} onScroll={(event) => (top.value = event.currentTarget.scrollTop)}>
      <div
        role="grid"
        aria-label={say('The list')}
        aria-rowcount={rows.length + 1}
        style={{ '--columns': `4.4rem ${widths.join(' ')}`, height: `${HEAD_HEIGHT + rows.length * ROW_HEIGHT}px` }}
      >
        <div role="row" aria-rowindex={1} class="head">
          <div role="columnheader">{say('Row')}</div>
          {widths.map((_, own) => (
            <div role="columnheader">
              <ColumnChoice read={read} column={own} />
            </div>
          ))}
        </div>
        {drawn.map(rowView)}
      </div>
    </div>
  );
}
