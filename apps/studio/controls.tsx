// The small parts that every step uses.
import { useSignal, useSignalEffect, type ReadonlySignal } from '@preact/signals';
import type { ComponentChildren, JSX, TargetedEvent } from 'preact';
import { useRef } from 'preact/hooks';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { mishap, ownSchemes, step, type Step } from './state.js';
import { explained, say } from './words.js';

export type View = JSX.Element | null;
type Children = { readonly children?: ComponentChildren };

/** What a label user comes for, first. */
const USUAL_SCHEMES = ['gs1', 'gtin', 'hibc', 'grid', 'isbt128', 'imei', 'plain'];

/** Runs what the person asked for, and says so if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  mishap.value = undefined;
  try {
    await work();
  } catch (error) {
    mishap.value = explained(error);
  }
}

/** The result of work that reads signals before its first `await`. A slow result never replaces a later one. */
export function useResult<Result>(work: () => Promise<Result>): ReadonlySignal<Result | undefined> {
  const result = useSignal<Result | undefined>(undefined);
  useSignalEffect(() => {
    let isCurrent = true;
    void work().then((value) => isCurrent && (result.value = value));
    return () => void (isCurrent = false);
  });
  return result;
}

export function Field({ label, hint, children }: Children & { label: string; hint?: string }): View {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
      {hint && <small>{hint}</small>}
    </label>
  );
}

export function Tick({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked?: boolean;
  onChange(checked: boolean): void;
}): View {
  return (
    <label class="tick">
      <input type="checkbox" checked={checked ?? false} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Note({ kind = 'info', children }: Children & { kind?: 'info' | 'good' | 'bad' | 'warning' }): View {
  return <p class={`note ${kind}`}>{children}</p>;
}

export function NextButton({ to, children }: Children & { to: Step }): View {
  return (
    <button type="button" class="primary" onClick={() => (step.value = to)}>
      {children}
    </button>
  );
}

interface FileProps extends Children {
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly class?: string;
  onFiles(files: File[]): unknown;
}

export function FileButton({ accept, multiple, onFiles, children, class: kind }: FileProps): View {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (files.length > 0) void attempt(() => onFiles(files));
  };
  return (
    <>
      <button type="button" class={kind} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" hidden accept={accept} multiple={multiple} onChange={take} />
    </>
  );
}

export function SchemeSelect({
  value,
  detects,
  onChange,
}: {
  value?: string;
  detects?: string;
  onChange(id: string | undefined): void;
}): View {
  const usual = USUAL_SCHEMES.flatMap((id) => SCHEMES.filter((scheme) => scheme.id === id));
  const groups = {
    [say('Your own')]: ownSchemes.value,
    [say('Usual')]: usual,
    [say('Others')]: SCHEMES.filter((scheme) => !usual.includes(scheme)),
  };
  return (
    <select value={value ?? ''} onChange={(event) => onChange(event.currentTarget.value || undefined)}>
      {detects && <option value="">{detects}</option>}
      {Object.entries(groups).map(
        ([label, schemes]) =>
          schemes.length > 0 && (
            <optgroup label={label}>
              {schemes.map(({ id, title }) => (
                <option value={id}>{id === 'gs1' ? say('GS1 (UDI, with lot and expiry)') : title}</option>
              ))}
            </optgroup>
          ),
      )}
    </select>
  );
}

/** A whole number that is taken only while it is one. */
export function Count({ value, max, onChange }: { value: number; max: number; onChange(value: number): void }): View {
  const take = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    if (currentTarget.validity.valid) onChange(currentTarget.valueAsNumber);
    else currentTarget.value = String(value);
  };
  return <input type="number" required min={1} max={max} value={value} onChange={take} />;
}
