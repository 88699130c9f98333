import { useMemo } from 'react';
import { turnsFreely } from '../../../planning/limits';
import { ASSUMED, provenanceOf } from '../../../scenario/platforms/catalogue';
import { NumberField, SelectField, SwitchField } from '../../ui/fields';
import { Note, Section } from '../../ui/layout';
import {
  agilityRows,
  allRows,
  budgetRows,
  furtherAxisRows,
  pulseRows,
  radarRows,
  type FieldRow,
  type PlatformPart,
} from '../../../scenario/platforms/field-labels';
import { PlatformChooser } from './PlatformChooser';
import { useShownPlatform } from './shown-satellite';

function useSources() {
  const { platform } = useShownPlatform();
  return useMemo(() => provenanceOf(platform).sources, [platform]);
}

function PlatformFields<Part extends PlatformPart>({ part, rows }: { part: Part; rows: readonly FieldRow<Part>[] }) {
  const { platform, edit } = useShownPlatform();
  const sources = useSources();
  return rows.map((row) => {
    const { key, label } = row;
    const value: unknown = Reflect.get(platform[part], key);
    const field = {
      label,
      assumed: sources[key] === ASSUMED,
      onChange: (changed: unknown) => edit((draft) => void Object.assign(draft[part], { [key]: changed })),
    };
    if ('unit' in row)
      return <NumberField key={key} {...field} unit={row.unit} scale={row.scale} value={Number(value)} />;
    if ('options' in row) return <SelectField key={key} {...field} options={row.options} value={String(value)} />;
    return <SwitchField key={key} {...field} value={value === true} />;
  });
}

export const PulseLimits = () => <PlatformFields part="radar" rows={pulseRows} />;

export function AgilityLimits() {
  const { agility } = useShownPlatform().platform;
  return <PlatformFields part="agility" rows={agilityRows(turnsFreely(agility) ? 'Body' : 'Roll')} />;
}

export const FurtherAxes = () => (
  <Section title="Pitch, yaw and elevation scan" folded>
    <PlatformFields part="agility" rows={furtherAxisRows} />
  </Section>
);

function Sources() {
  const sources = useSources();
  const labelsOf = (source?: string) => allRows.filter(({ key }) => sources[key] === source).map(({ label }) => label);
  const groups = [...new Set(allRows.map(({ key }) => sources[key]))].sort(
    (a, b) => Number(a === ASSUMED) - Number(b === ASSUMED),
  );
  return (
    <Section title="Sources" folded>
      {groups.map((source) => (
        <Note key={source ?? ''}>
          <strong>{source === ASSUMED ? 'Assumed' : (source ?? 'Your own')}:</strong> {labelsOf(source).join(', ')}.
        </Note>
      ))}
    </Section>
  );
}

export function PlatformControls() {
  const hasAssumptions = Object.values(useSources()).includes(ASSUMED);
  return (
    <>
      <PlatformChooser />
      <Section title="Radar">
        <PlatformFields part="radar" rows={radarRows} />
        {hasAssumptions && <Note>A star marks a value that is assumed, not published.</Note>}
      </Section>
      <Section title="Pulse limits" folded>
        <PulseLimits />
      </Section>
      <Section title="Agility limits" folded>
        <AgilityLimits />
      </Section>
      <FurtherAxes />
      <Section title="Budgets" folded>
        <PlatformFields part="budgets" rows={budgetRows} />
      </Section>
      <Sources />
    </>
  );
}
