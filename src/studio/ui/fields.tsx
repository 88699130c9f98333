import { useEffect, useId, useRef, type ReactNode } from 'react';
import { beginGesture, endGesture } from '../state/scenario-store';
import { useView } from '../state/view-store';
import { Hint, meaningOf, Term } from './Term';
import { formatQuantity, parseNumber } from './format';
import { NumberInput, TextInput, type Commit, type NumberInputProps } from './inputs';

interface FieldProps<Value> {
  readonly label: string;
  /** One sentence; by default the glossary's for the label. */
  readonly help?: string;
  readonly value: Value;
  readonly onChange: Commit<Value>;
  readonly disabled?: boolean;
  /** Marks a value that has no published source. */
  readonly assumed?: boolean;
}

type Control = (link: { id: string; 'aria-description'?: string }) => ReactNode;

/** Opens a field's section, and scrolls the column of controls to it. The page itself stays, so a phone keeps its place. */
function reveal(field: HTMLElement): void {
  field.closest('details')?.setAttribute('open', '');
  const column = field.closest('.controls');
  if (!column) return;
  const { top, height } = column.getBoundingClientRect();
  column.scrollTop += field.getBoundingClientRect().top - top - height / 3;
}

function Field({
  label,
  help,
  assumed,
  kind,
  control,
}: Pick<FieldProps<never>, 'label' | 'help' | 'assumed'> & { kind: string; control: Control }) {
  const id = useId();
  const field = useRef<HTMLDivElement>(null);
  const isAsked = useView((view) => view.askedControl === label);
  useEffect(() => (isAsked && field.current ? reveal(field.current) : undefined), [isAsked]);
  return (
    <div ref={field} className={`field ${kind}${isAsked ? ' asked' : ''}`}>
      <span className="field-label">
        <label htmlFor={id}>
          <Term help={help}>{label}</Term>
        </label>
        {assumed && (
          <Hint text="Assumed: this value has no published source." isDefinition>
            <span className="assumed">*</span>
          </Hint>
        )}
      </span>
      {control({ id, 'aria-description': help ?? meaningOf(label) })}
    </div>
  );
}

export function NumberField({
  label,
  help,
  assumed,
  ...input
}: FieldProps<number> & Pick<NumberInputProps, 'unit' | 'scale'>) {
  const control: Control = (link) => (
    <>
      <NumberInput {...link} {...input} />
      <span className="unit">{input.unit}</span>
    </>
  );
  return <Field {...{ label, help, assumed, control }} kind="number" />;
}

/** A number that may be left empty. `usual` says what holds then, such as "0.15". */
export function OptionalNumberField({
  label,
  help,
  unit,
  usual,
  value,
  onChange,
}: FieldProps<number | undefined> & { unit: string; usual: string }) {
  const commit = (text: string) => {
    if (text.trim() === '') return onChange(undefined);
    const typed = parseNumber(text);
    return Number.isFinite(typed) ? onChange(typed) : 'Type a number, such as 2.5, or nothing.';
  };
  const control: Control = (link) => (
    <>
      <TextInput {...link} inputMode="decimal" placeholder={usual} value={String(value ?? '')} onChange={commit} />
      <span className="unit">{unit}</span>
    </>
  );
  return <Field {...{ label, help, control }} kind="number" />;
}

export function TextField({ label, help, assumed, ...input }: FieldProps<string>) {
  return <Field {...{ label, help, assumed }} kind="wide" control={(link) => <TextInput {...link} {...input} />} />;
}

/** `options` gives each value's name, in order. */
export function SelectField<Value extends string>({
  label,
  help,
  assumed,
  options,
  onChange,
  ...select
}: FieldProps<Value> & { options: Readonly<Partial<Record<Value, string>>> }) {
  const control: Control = (link) => (
    <select className="input" {...link} {...select} onChange={(event) => onChange(event.target.value as Value)}>
      {Object.entries<string | undefined>(options).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
  return <Field {...{ label, help, assumed, control }} kind="wide" />;
}

export function SwitchField({ label, help, assumed, value, onChange, disabled }: FieldProps<boolean>) {
  const control: Control = (link) => (
    <input
      type="checkbox"
      className="switch"
      {...link}
      checked={value}
      disabled={disabled}
      onChange={(event) => onChange(event.target.checked)}
    />
  );
  return <Field {...{ label, help, assumed, control }} kind="toggle" />;
}

/** One drag is one undo step. */
export function SliderField({
  label,
  help,
  assumed,
  onChange,
  unit = '',
  ...slider
}: FieldProps<number> & { min: number; max: number; step: number; unit?: string }) {
  const control: Control = (link) => (
    <>
      <input
        type="range"
        {...link}
        {...slider}
        onPointerDown={beginGesture}
        onPointerUp={endGesture}
        onPointerCancel={endGesture}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span className="reading">{formatQuantity(slider.value, unit, 4)}</span>
    </>
  );
  return <Field {...{ label, help, assumed, control }} kind="slider" />;
}
