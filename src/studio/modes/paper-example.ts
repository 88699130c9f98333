import { loadWorldHeights } from '../../earth/world-heights';
import { switchMode, type StripMode } from '../../planning/modes/switch';
import { exampleScenario } from '../../scenario/examples';
import { onPlatform, platformOf } from '../../scenario/platforms/fleet';
import { withRequests } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { versionsOfOpen } from '../state/autosave';
import { replacementsBetween } from '../state/changes';
import { scenarioOf } from '../state/library';
import { notify } from '../state/notices';
import { isSame } from '../state/patch';
import { sidePlanner } from '../state/plan-store';
import { currentScenario, editScenario } from '../state/scenario-store';
import { shownRequest } from '../state/shown-request';
import { flyTo } from '../state/view-store';
import { ask } from '../ui/Confirmation';
import { KEPT_NOTE, lastVersionIn } from './mode-history';
import { modeNames } from './names';

function onTerrainMatchingExample(from: Scenario): Promise<Scenario> {
  const example = exampleScenario('lj2-01');
  const { lines, areas, points, smooth, kind } = from.target;
  const target = { ...example.target, lines, areas, points, smooth, kind };
  const unplaced = { ...onPlatform(from, platformOf(example), example.satellites), target };
  // Where no orbit can be placed, as without a line, the plan says why.
  return sidePlanner((api) => api.placeOrbit(unplaced)).catch(() => unplaced);
}

/** A strip that another mode's example cut, and the user has left alone, is cut again from the whole line. */
function onStripExample(from: Scenario, type: StripMode): Scenario {
  const { lines } = from.target;
  const whole = lastVersionIn('terrain-matching');
  const cutIn = versionsOfOpen()
    .map(scenarioOf)
    .findLast((version) => isSame(version?.target.lines, lines))?.mode.type;
  const isCut = whole && cutIn && cutIn !== 'terrain-matching' && isSame(switchMode(whole, cutIn).target.lines, lines);
  return switchMode(isCut ? { ...from, target: whole.target } : from, type);
}

/** Offers the open mode's example, moved to the shown request. The user is shown what it replaces, and asked first. */
export async function offerPaperExample(): Promise<void> {
  const from = currentScenario();
  const { type } = from.mode;
  const alone = withRequests(from, [shownRequest()]);
  await loadWorldHeights();
  const example = type === 'terrain-matching' ? await onTerrainMatchingExample(alone) : onStripExample(alone, type);
  const answer = await ask({
    title: `Use the example of ${modeNames[type]}?`,
    text:
      type === 'terrain-matching'
        ? 'It has the paper’s radar, and an orbit that is made up to suit your request.'
        : 'It images one straight strip in one pass, with the example’s radar and strip size, and an orbit that is made up to suit.',
    replacements: replacementsBetween(from, example),
    note: KEPT_NOTE,
    choices: [{ value: 'all', label: 'Replace these' }],
  });
  if (!answer) return;
  if (currentScenario() !== from) return notify('The scenario changed meanwhile, so it stays as it is. Try again.');
  editScenario(() => example);
  flyTo({ kind: 'target' });
}
