import { switchMode } from '../../planning/modes/switch';
import { exampleScenario } from '../../scenario/examples';
import type { Scenario } from '../../scenario/scenario';
import type { ModeType } from '../../scenario/sections/mode';
import type { Target } from '../../scenario/sections/target';
import { notify } from '../state/notices';
import { placeOrbitForLine } from '../state/plan-store';
import { beginGesture, currentScenario, editScenario, endGesture } from '../state/scenario-store';
import { flyTo, setView } from '../state/view-store';
import { modeNames } from './names';

/** What was there before a mode cut its strip from the line. It holds until the user edits that strip. */
const origins = new WeakMap<Target['lines'], Scenario>();

async function returnToTerrainMatching(from: Scenario, origin: Scenario): Promise<void> {
  if (origin.mode.type === 'terrain-matching') {
    editScenario(() => ({ ...origin, name: from.name }));
    notify('Your line, radar and orbit for terrain matching are back.');
    return;
  }
  const { mode, radar, agility, budgets, satellites, target, imaging } = exampleScenario('lj2-01');
  const { lines, smooth, kind } = origin.target;
  beginGesture();
  try {
    editScenario(() => ({
      ...from,
      mode,
      radar,
      agility,
      budgets,
      satellites,
      target: { ...target, lines, smooth, kind },
      imaging: { ...from.imaging, algorithm: imaging.algorithm },
    }));
    await placeOrbitForLine();
  } finally {
    endGesture();
  }
}

/** Switches mode as one undo step, with whatever else must change for the new mode to have a plan. */
export async function chooseMode(type: ModeType): Promise<void> {
  const from = currentScenario();
  const origin = origins.get(from.target.lines) ?? from;
  setView({ tool: undefined, vertex: undefined, isPlaying: false });
  if (type === 'terrain-matching') await returnToTerrainMatching(from, origin);
  else {
    const switched = switchMode({ ...from, target: origin.target }, type);
    const isCut = switched.target.lines !== origin.target.lines;
    const lines = [...switched.target.lines];
    origins.set(lines, origin);
    editScenario(() => ({ ...switched, target: { ...switched.target, lines } }));
    const strip = isCut ? 'a strip from the middle of your line' : 'your line';
    notify(`${modeNames[type]} now images ${strip}, with its example’s radar and an orbit to suit. Undo goes back.`);
  }
  flyTo({ kind: 'target' });
}
