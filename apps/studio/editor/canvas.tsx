// The label, with a box over each element that the mouse or the keys can move and resize.
import type { CSSProperties, TargetedKeyboardEvent, TargetedPointerEvent } from 'preact';
import { useRef } from 'preact/hooks';
import type { Placement } from '../../../src/label/layout/layout.js';
import type { Box } from '../../../src/label/units.js';
import { SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import type { View } from '../controls.js';
import type { Json } from '../state.js';
import { nameOf, say } from '../words.js';
import type { Inspection } from './inspection.js';
import {
  change,
  elementAt,
  pathOf,
  pathText,
  remove,
  selection,
  setMembers,
  shifted,
  template,
  withEdgesMoved,
  type Edges,
} from './model.js';

/** In millimetres. */
const [STEP, FINE_STEP] = [0.5, 0.1];
const HANDLES = ['left top', 'top', 'right top', 'right', 'right bottom', 'bottom', 'left bottom', 'left'];
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function titleOf({ type, text, symbology, name }: Json): string {
  const bare =
    typeof text === 'string'
      ? text.replace(/\{(?:\w+\.)?([^{}|:]*)[^{}]*\}/g, (_, own: string) => `[${nameOf(own)}]`)
      : undefined;
  const detail = type === 'symbol' ? SYMBOLOGIES[[symbology].flat()[0] as BarcodeSymbology]?.title : (bare ?? name);
  const kind =
    { symbol: say('Barcode'), image: say('Picture'), path: say('Drawing') }[String(type)] ?? nameOf(String(type));
  return detail ? `${kind}: ${String(detail).slice(0, 40)}` : kind;
}

/** The keys that act on the selected element, wherever it has the focus. */
export function onElementKey(event: TargetedKeyboardEvent<HTMLElement>, placement: Placement | undefined): void {
  const [path, arrow] = [selection.value, ARROWS[event.key]];
  if (!path) return;
  if (arrow && placement) {
    const [x, y] = arrow.map((sign) => sign * (event.ctrlKey || event.metaKey ? FINE_STEP : STEP));
    const edges = event.shiftKey ? { right: x, bottom: y } : shifted(x, y);
    setMembers(path, withEdgesMoved(elementAt(template.value, path)!, placement, edges), event.repeat);
  } else if (event.key === 'Delete' || event.key === 'Backspace') {
    event.currentTarget.closest('.editor')?.querySelector('h2')?.focus();
    remove(path);
  } else return;
  event.preventDefault();
}

export function Canvas({ shown }: { shown: Inspection }): View {
  const { width, height, picture, placements, quietZones } = shown;
  const surface = useRef<HTMLDivElement>(null);
  const styleOf = (box: Box): CSSProperties => ({
    left: `${(100 * box.x) / width}%`,
    top: `${(100 * box.y) / height}%`,
    width: `${(100 * box.width) / width}%`,
    height: `${(100 * box.height) / height}%`,
  });

  function drag(down: TargetedPointerEvent<HTMLElement>, placement: Placement, sides?: string): void {
    if (down.button !== 0) return;
    down.stopPropagation();
    const path = (selection.value = pathOf(placement.path));
    const [element, scale] = [elementAt(template.value, path)!, width / surface.current!.getBoundingClientRect().width];
    const gesture = new AbortController();
    let isContinued = false;
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const [x, y] = [clientX - down.clientX, clientY - down.clientY].map(
        (pixels) => Math.round((pixels * scale) / FINE_STEP) * FINE_STEP,
      );
      // A click that trembles moves nothing.
      if (!isContinued && Math.hypot(x, y) < 3 * scale) return;
      const edges: Edges = Object.fromEntries(
        Object.entries(shifted(x, y)).filter(([side]) => sides?.includes(side) ?? true),
      );
      change(path, () => ({ ...element, ...withEdgesMoved(element, placement, edges) }), isContinued);
      isContinued = true;
    };
    addEventListener('pointermove', follow, { signal: gesture.signal });
    for (const end of ['pointerup', 'pointercancel'])
      addEventListener(end, () => gesture.abort(), { signal: gesture.signal });
  }

  const selected = selection.value && pathText(selection.value);
  // A group lies under its elements, and a small element over a large one.
  const boxes = placements
    .filter(({ path }) => elementAt(template.value, pathOf(path)))
    .toSorted((a, b) => b.area.width * b.area.height - a.area.width * a.area.height);
  return (
    <div class="stage" onPointerDown={() => (selection.value = undefined)}>
      <div
        ref={surface}
        class="surface"
        role="group"
        aria-label={say('The label')}
        style={{ aspectRatio: `${width} / ${height}`, '--shape': width / height }}
      >
        {picture && <img src={picture} alt="" draggable={false} />}
        {quietZones.map((zone) => (
          <span class="quiet-zone" style={styleOf(zone)} />
        ))}
        {placements
          .filter((placement) => boxes.includes(placement))
          .map((placement) => {
            const { path, area, fault } = placement;
            const element = elementAt(template.value, pathOf(path))!;
            return (
              <button
                key={path}
                type="button"
                tabIndex={-1}
                class={`element ${element.type === 'group' ? 'group' : ''} ${fault ? 'misfit' : ''}`}
                style={{ ...styleOf(area), zIndex: 1 + boxes.indexOf(placement) }}
                aria-label={titleOf(element)}
                aria-pressed={path === selected}
                onPointerDown={(event) => drag(event, placement)}
                onClick={() => (selection.value = pathOf(path))}
                onKeyDown={(event) => onElementKey(event, placement)}
              />
            );
          })}
        {boxes
          .filter(({ path }) => path === selected)
          .map((placement) => (
            <div class="handles" style={styleOf(placement.area)}>
              {HANDLES.map((sides) => (
                <span class={sides} onPointerDown={(event) => drag(event, placement, sides)} />
              ))}
            </div>
          ))}
      </div>
    </div>
  );
}
