import { InputError } from '../../math/errors';
import type { Scenario } from '../../scenario/scenario';
import type { Satellite } from '../../scenario/sections/satellite';
import { ownNumberOf, satelliteKnownAs } from './identity';

/**
 * Gives each satellite the orbit that is offered under its name or catalogue number. It keeps its name and platform, and
 * the window stays, so a lock still holds.
 */
export function withFresherOrbits(
  scenario: Scenario,
  offered: readonly Satellite[],
): { scenario: Scenario; note: string } {
  const fresher = scenario.satellites.map((old) => satelliteKnownAs(offered, old.name, ownNumberOf(old))?.orbit);
  const missed = scenario.satellites.filter((_, i) => !fresher[i]).map(({ name }) => name);
  const names = missed.slice(0, 5).join(', ') + (missed.length > 5 ? ` and ${missed.length - 5} more` : '');
  if (missed.length === fresher.length)
    throw new InputError(
      `The plan is locked, and none of these orbits has the name or the catalogue number of ${names}. Give one that has, or unlock the plan.`,
    );
  return {
    scenario: {
      ...scenario,
      satellites: scenario.satellites.map((old, i) => ({ ...old, orbit: fresher[i] ?? old.orbit })),
    },
    note: `The locked plan is judged on the new orbits.${names && ` There was none for ${names}.`}`,
  };
}
