import type { Scenario } from '../../scenario/scenario';
import { tryEdit, useScenario } from '../state/scenario-store';
import { NumberField } from '../ui/fields';

type SectionName = 'window' | 'planning';
type NumberKey<Section> = { [Key in keyof Section]: Section[Key] extends number ? Key : never }[keyof Section] & string;

/** The key in the scenario, the label, the shown unit, and the stored value for each shown unit. */
type NumberRow<Name extends SectionName> = readonly [NumberKey<Scenario[Name]>, string, string, number?];

interface Props<Name extends SectionName> {
  readonly section: Name;
  readonly rows: readonly NumberRow<Name>[];
}

/** Fields for numbers that lie directly in one section of the scenario. */
export function SectionFields<Name extends SectionName>({ section, rows }: Props<Name>) {
  const values = useScenario((scenario) => scenario[section]);
  return rows.map(([key, label, unit, scale]) => (
    <NumberField
      key={key}
      {...{ label, unit, scale }}
      value={Number(values[key])}
      onChange={(value) => tryEdit((draft) => void Object.assign(draft[section], { [key]: value }))}
    />
  ));
}

export const useIsTerrainMatching = (): boolean => useScenario(({ mode }) => mode.type === 'terrain-matching');
