import { examples, exampleScenario } from '../../../scenario/examples';
import { freeName, soloOf } from '../../../scenario/platforms/fleet';
import { withRequests } from '../../../scenario/requests';
import type { Scenario } from '../../../scenario/scenario';
import { MAX_SATELLITES, type Satellite } from '../../../scenario/sections/satellite';
import { shapeOf } from '../../../scenario/sections/target';
import { describeOrbit, replacementsBetween } from '../../state/changes';
import { notify, notifyError } from '../../state/notices';
import { isSame } from '../../state/patch';
import { sidePlanner } from '../../state/plan-store';
import { currentScenario, editScenario } from '../../state/scenario-store';
import { shownRequest } from '../../state/shown-request';
import { setView } from '../../state/view-store';
import { ask } from '../../ui/Confirmation';

/** The result of the last placing, whose orbit and window the user did not give either. */
let lastPlaced: Scenario | undefined;

/** Whether the change touches only what an example or an earlier placing made up. */
function costsNothing(before: Scenario, after: Scenario, { orbit }: Satellite): boolean {
  const madeUp = [...examples.map(({ id }) => exampleScenario(id)), ...(lastPlaced ? [lastPlaced] : [])];
  return (
    orbit.type === 'kepler' &&
    madeUp.some(({ satellites }) => satellites.some((other) => isSame(other.orbit, orbit))) &&
    [after, ...madeUp].some(({ window }) => isSame(window, before.window)) &&
    isSame(before.planning, after.planning)
  );
}

/** The two ways to take a placed orbit: in place of the satellite's own, or as one more satellite on its platform. */
function outcomesOf(before: Scenario, index: number, { satellites: [placed], window }: Scenario) {
  const { satellites, planning } = before;
  const old = satellites[index];
  const newName = freeName(
    'Placed orbit',
    satellites.map(({ name }) => name),
  );
  const ofOthers = (passes: Scenario['planning']['pinned']) => passes.filter(({ satellite }) => satellite !== old.name);
  return {
    replace: {
      ...before,
      window,
      satellites: satellites.with(index, {
        ...old,
        name: old.orbit.type === 'kepler' ? old.name : newName,
        orbit: placed.orbit,
      }),
      planning: { ...planning, pinned: ofOthers(planning.pinned), dropped: ofOthers(planning.dropped) },
    },
    add: { ...before, window, satellites: [...satellites, { ...old, name: newName, orbit: placed.orbit }] },
  };
}

function askHow(before: Scenario, replaced: Scenario, index: number) {
  const { name, orbit } = before.satellites[index];
  const made = describeOrbit(replaced.satellites[index].orbit);
  const add = { value: 'add', label: 'Add it as another satellite' } as const;
  const replace = { value: 'replace', label: 'Replace the orbit' } as const;
  const choices = orbit.type === 'kepler' ? [replace, add] : [add, replace];
  return ask({
    title: 'Use a made-up orbit?',
    text: `Meander has made up an orbit that passes your ${shapeOf(shownRequest())} soon after the window opens. No real satellite flies it.`,
    replacements: [
      {
        what: `Orbit of ${name}`,
        from: describeOrbit(orbit),
        to: orbit.type === 'kepler' ? `${made}, with another node and phase` : `Made up: ${made}`,
      },
      ...replacementsBetween({ ...before, satellites: replaced.satellites }, replaced),
    ],
    choices: before.satellites.length < MAX_SATELLITES ? choices : [replace],
  });
}

/** Makes up an orbit for the shown request, for a satellite's platform. It asks before it replaces anything that the user gave. */
export async function placeOrbitForRequest(index: number): Promise<void> {
  const before = currentScenario();
  const satellite = before.satellites[index];
  const alone = withRequests(soloOf(before, satellite), [shownRequest()]);
  const placed = await sidePlanner((api) => api.placeOrbit(alone)).catch(notifyError);
  if (!placed) return;
  const outcomes = outcomesOf(before, index, placed);
  const answer = costsNothing(before, outcomes.replace, satellite)
    ? 'replace'
    : await askHow(before, outcomes.replace, index);
  if (!answer) return;
  if (currentScenario() !== before) return notify('The scenario changed meanwhile, so its orbits stay. Try again.');
  lastPlaced = placed;
  editScenario(() => outcomes[answer]);
  setView({ satellite: answer === 'add' ? before.satellites.length : index });
  const [old, now] = [satellite, placed.satellites[0]].map(({ orbit }) =>
    orbit.type === 'kepler' ? orbit.inclinationDeg : NaN,
  );
  const tilt = old === now ? '' : ` at ${now.toFixed(1)}° of inclination`;
  const days = placed.window.days > before.window.days ? `, and the window is now ${placed.window.days} days long` : '';
  notify(`An orbit is placed for this ${shapeOf(alone.target)}${tilt}${days}.`);
}
