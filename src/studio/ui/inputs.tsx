import { useEffect, useEffectEvent, useId, useState } from 'react';
import { formatNumber, parseNumber, withUnit } from './format';

/** Takes a value, or returns why it cannot. */
export type Commit<Value> = (value: Value) => string | undefined | void;

interface InputProps<Value> {
  readonly value: Value;
  readonly onChange: Commit<Value>;
  readonly id?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-description'?: string;
  readonly disabled?: boolean;
  readonly placeholder?: string;
  readonly onFocus?: () => void;
}

/** Commits on Enter, and on leaving the field or the page. A refused text stays, with the reason under it, until Escape takes it back. */
export function TextInput({ value, onChange, ...rest }: InputProps<string> & { readonly inputMode?: 'decimal' }) {
  const [draft, setDraft] = useState<{ text: string; over: string; refusal?: string }>();
  const refusalId = useId();
  const pending = draft?.over === value ? draft : undefined;
  const commit = () => {
    const refusal = pending && pending.text !== value ? onChange(pending.text) : undefined;
    setDraft(pending && refusal ? { ...pending, refusal } : undefined);
  };
  const commitUnseen = useEffectEvent(commit);
  const isTyping = pending !== undefined;
  useEffect(() => {
    if (!isTyping) return undefined;
    // A reload takes no focus away, and a phone may drop a hidden page without another word.
    const stop = new AbortController();
    addEventListener('pagehide', () => commitUnseen(), { signal: stop.signal });
    document.addEventListener('visibilitychange', () => commitUnseen(), { signal: stop.signal });
    return () => stop.abort();
  }, [isTyping]);
  return (
    <>
      <input
        className="input"
        autoComplete="off"
        spellCheck={false}
        value={pending?.text ?? value}
        aria-invalid={pending?.refusal !== undefined}
        aria-describedby={pending?.refusal && refusalId}
        onChange={(event) => setDraft({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(undefined))}
        {...rest}
      />
      {pending?.refusal && (
        <span id={refusalId} className="refusal" role="alert">
          {pending.refusal}
        </span>
      )}
    </>
  );
}

export interface NumberInputProps extends InputProps<number> {
  readonly unit?: string;
  /** The stored value for each shown unit, such as 1e9 for hertz shown as GHz. */
  readonly scale?: number;
}

const tidy = (value: number) => Number(value.toPrecision(12));

export function NumberInput({ value, onChange, unit = '', scale = 1, ...rest }: NumberInputProps) {
  const commit = (text: string) => {
    const typed = parseNumber(text);
    if (!Number.isFinite(typed)) return 'Type a number, such as 2.5.';
    const refusal = onChange(tidy(typed * scale)) ?? '';
    // The scenario states its bounds in stored units.
    const [, sense, bound] = /must be (at most|at least) ([-+\d.e]*\d)/.exec(refusal) ?? [];
    if (bound) return `This must be ${sense} ${withUnit(formatNumber(Number(bound) / scale, 6), unit)}.`;
    return refusal.endsWith('type int.') ? 'Type a whole number.' : refusal || undefined;
  };
  return <TextInput inputMode="decimal" value={String(tidy(value / scale))} onChange={commit} {...rest} />;
}
