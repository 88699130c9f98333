import { useShallow } from 'zustand/react/shallow';
import { platformOf } from '../../../scenario/platforms/fleet';
import type { Platform } from '../../../scenario/sections/platform';
import { usePlanned } from '../../state/plan-store';
import { tryEdit, useScenario } from '../../state/scenario-store';
import { setView, useView } from '../../state/view-store';
import { SelectField } from '../../ui/fields';

/** The place of the satellite whose orbit and platform the controls show. */
export function useSatelliteIndex(): number {
  const chosen = useView(({ satellite }) => satellite);
  const flying = usePlanned()?.acquisition.satellite;
  return useScenario(({ satellites }) =>
    Math.max(0, Math.min(chosen ?? satellites.findIndex(({ name }) => name === flying), satellites.length - 1)),
  );
}

/** Changes the shown satellite's platform, for all that share it. Returns why not, if the change is refused. */
export type PlatformEdit = (change: (draft: Omit<Platform, 'name'>) => void) => string | undefined;

export function useShownPlatform(): { platform: Platform; edit: PlatformEdit } {
  const index = useSatelliteIndex();
  const platform = useScenario(useShallow((scenario) => platformOf(scenario, scenario.satellites[index])));
  const edit: PlatformEdit = (change) => {
    // The new plan may use another satellite, and the controls must not follow it there in mid-edit.
    setView({ satellite: index });
    return tryEdit((draft) => {
      change(platformOf(draft, draft.satellites[index]));
    });
  };
  return { platform, edit };
}

/** Nothing where there is only one satellite. */
export function SatelliteChooser() {
  const satellites = useScenario((scenario) => scenario.satellites);
  const index = useSatelliteIndex();
  if (satellites.length === 1) return null;
  return (
    <SelectField
      label="Showing"
      help="The satellite whose orbit and platform these controls change."
      options={Object.fromEntries(satellites.map(({ name }, i) => [i, name]))}
      value={String(index)}
      onChange={(value) => setView({ satellite: Number(value) })}
    />
  );
}
