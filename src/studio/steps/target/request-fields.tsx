import { atHeight, levelOf } from '../../../scenario/heights';
import { requestName } from '../../../scenario/requests';
import type { Constraints, Target } from '../../../scenario/sections/target';
import { useScenario } from '../../state/scenario-store';
import { tryEditRequest, useRequestIndex, useShownRequest } from '../../state/shown-request';
import { UtcField } from '../../ui/UtcField';
import { NumberField, OptionalNumberField, SelectField, SwitchField, TextField } from '../../ui/fields';
import { Note } from '../../ui/layout';

type NumberKey = 'priority' | 'resolutionM' | 'corridorWidthM' | 'sceneM' | 'repeats' | 'repeatToleranceDeg';

/** Sets parts of an object, and removes those that are given as `undefined`. */
function assign<Whole extends object>(whole: Whole, change: Partial<Whole>): void {
  Object.assign(whole, change);
  for (const [key, value] of Object.entries(change)) if (value === undefined) Reflect.deleteProperty(whole, key);
}

export const changeRequest = (change: Partial<Target>) => tryEditRequest((request) => assign(request, change));
const constrain = (change: Constraints) => tryEditRequest(({ constraints }) => assign(constraints, change));

export function RequestNumber({ name, ...field }: { name: NumberKey; label: string; unit?: string; scale?: number }) {
  const value = useShownRequest()[name];
  return <NumberField {...field} value={value} onChange={(typed) => changeRequest({ [name]: typed })} />;
}

export function NameAndPriority() {
  const name = requestName(useShownRequest(), useRequestIndex());
  return (
    <>
      <TextField label="Name" value={name} onChange={(text) => changeRequest({ name: text.trim() })} />
      <RequestNumber name="priority" label="Priority" />
    </>
  );
}

export function LevelHeightField() {
  const request = useShownRequest();
  return (
    <OptionalNumberField
      label="Level ground at"
      unit="m"
      usual="varies"
      value={levelOf(request)}
      onChange={(value) => changeRequest(atHeight(request, value))}
    />
  );
}

export function DateFields() {
  const { dates } = useShownRequest();
  const window = useScenario((scenario) => scenario.window);
  return (
    <>
      <SwitchField
        label="Own dates"
        value={!!dates}
        onChange={(isOn) => changeRequest({ dates: isOn ? { ...window } : undefined })}
      />
      {dates && (
        <>
          <UtcField
            label="From (UTC)"
            value={dates.startUtc}
            onChange={(startUtc) => changeRequest({ dates: { ...dates, startUtc } })}
          />
          <NumberField
            label="For"
            unit="days"
            value={dates.days}
            onChange={(days) => changeRequest({ dates: { ...dates, days } })}
          />
        </>
      )}
    </>
  );
}

type Span = [number, number];

interface SpanProps {
  readonly label: string;
  readonly ends: readonly [string, string];
  readonly unit: string;
  readonly span: Span | undefined;
  /** What it is when first turned on. */
  readonly usual: Span;
  readonly onChange: (span: Span | undefined) => string | undefined;
}

function OptionalSpan({ label, ends, unit, span, usual, onChange }: SpanProps) {
  return (
    <>
      <SwitchField label={label} value={!!span} onChange={(isOn) => onChange(isOn ? usual : undefined)} />
      {span && (
        <>
          <NumberField label={ends[0]} unit={unit} value={span[0]} onChange={(from) => onChange([from, span[1]])} />
          <NumberField label={ends[1]} unit={unit} value={span[1]} onChange={(to) => onChange([span[0], to])} />
        </>
      )}
    </>
  );
}

const directions = { either: 'Either', ascending: 'Ascending', descending: 'Descending' };
const sides = { either: 'Either', left: 'Left', right: 'Right' };

export function ConstraintFields() {
  const { incidenceDeg, maxSquintDeg, direction, side, localTime } = useShownRequest().constraints;
  return (
    <>
      <SelectField<keyof typeof directions>
        label="Direction"
        options={directions}
        value={direction ?? 'either'}
        onChange={(value) => constrain({ direction: value === 'either' ? undefined : value })}
      />
      <SelectField<keyof typeof sides>
        label="Side"
        options={sides}
        value={side ?? 'either'}
        onChange={(value) => constrain({ side: value === 'either' ? undefined : value })}
      />
      <OptionalSpan
        label="Limit the incidence"
        ends={['Least incidence', 'Greatest incidence']}
        unit="°"
        span={incidenceDeg}
        usual={[20, 50]}
        onChange={(span) =>
          span && span[0] >= span[1] ? 'The least must be below the greatest.' : constrain({ incidenceDeg: span })
        }
      />
      <SwitchField
        label="Limit the squint"
        value={maxSquintDeg !== undefined}
        onChange={(isOn) => constrain({ maxSquintDeg: isOn ? 10 : undefined })}
      />
      {maxSquintDeg !== undefined && (
        <NumberField
          label="Greatest squint"
          unit="°"
          value={maxSquintDeg}
          onChange={(value) => constrain({ maxSquintDeg: value })}
        />
      )}
      <OptionalSpan
        label="Limit the local time"
        ends={['From hour', 'To hour']}
        unit="h"
        span={localTime}
        usual={[6, 18]}
        onChange={(span) => constrain({ localTime: span })}
      />
      {localTime && <Note>In mean solar time on the ground. From 22 to 4 runs over midnight.</Note>}
    </>
  );
}
