import { switchMode } from '../../planning/modes/switch';
import { exampleScenario } from '../../scenario/examples';
import { onPlatform, platformOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { ModeType } from '../../scenario/sections/mode';
import { versionsOfOpen } from '../state/autosave';
import { replacementsBetween } from '../state/changes';
import { scenarioOf } from '../state/library';
import { notify } from '../state/notices';
import { isSame } from '../state/patch';
import { sidePlanner } from '../state/plan-store';
import { currentScenario, editScenario } from '../state/scenario-store';
import { modeTypeOf } from '../state/versions';
import { flyTo, setView } from '../state/view-store';
import { ask } from '../ui/Confirmation';
import { modeNames } from './names';

/** A scenario that suits a mode, and the words in which to offer it. */
interface Proposal {
  readonly scenario: Scenario;
  readonly text: string;
  readonly label: string;
}

const exampleOf = (type: ModeType): Scenario => exampleScenario(type === 'terrain-matching' ? 'lj2-01' : type);

/** The algorithm that was chosen may belong to the mode that is being left. */
const withModeOf = (from: Scenario, { mode, imaging }: Scenario): Scenario => ({
  ...from,
  mode,
  imaging: { ...from.imaging, algorithm: imaging.algorithm },
});

/** The open scenario as it last was in a mode. */
function lastVersionIn(type: ModeType): Scenario | undefined {
  const version = versionsOfOpen().find((each) => modeTypeOf(each) === type);
  return version && scenarioOf(version);
}

/** Whether the user has changed the line since choosing the present mode. */
function hasNewLine(from: Scenario): boolean {
  const versions = versionsOfOpen();
  const arrival = versions[versions.findIndex((each) => modeTypeOf(each) !== from.mode.type) - 1];
  return arrival !== undefined && !isSame(scenarioOf(arrival)?.target.lines, from.target.lines);
}

/** What no mode touches stays as it is now: the name, the ground and the imaging settings. */
function goingBack(from: Scenario, earlier: Scenario): Proposal {
  const { name, scene, imaging } = withModeOf(from, earlier);
  return {
    scenario: { ...earlier, name, imaging, scene: { ...scene, reflectorDbsm: earlier.scene.reflectorDbsm } },
    text: 'You have used this mode in this scenario before. Your line, request and satellites can come back as they were then.',
    label: 'Bring them back',
  };
}

async function fittingTerrainMatching(from: Scenario): Promise<Proposal> {
  const example = exampleOf('terrain-matching');
  const { satellites } = example;
  const { lines, smooth, kind } = from.target;
  const target = { ...example.target, lines, smooth, kind };
  const unplaced = { ...onPlatform(withModeOf(from, example), platformOf(example), satellites), target };
  return {
    // Where no orbit can be placed, as without a line, the plan says why.
    scenario: await sidePlanner((api) => api.placeOrbit(unplaced)).catch(() => unplaced),
    text: 'This mode works best with its example’s radar, and an orbit that is made up to suit your line.',
    label: 'Replace these',
  };
}

function fittingStripMode(from: Scenario, type: Exclude<ModeType, 'terrain-matching'>): Proposal {
  const whole = lastVersionIn('terrain-matching');
  // A strip that another mode cut, and the user has left alone, is cut again from the whole line.
  const isCut =
    whole &&
    from.mode.type !== 'terrain-matching' &&
    isSame(switchMode(whole, from.mode.type).target.lines, from.target.lines);
  return {
    scenario: switchMode(isCut ? { ...from, target: whole.target } : from, type),
    text: 'This mode images one straight strip in one pass. It works best with its example’s radar and strip size, and an orbit that is made up to suit.',
    label: 'Replace these',
  };
}

async function proposalFor(from: Scenario, type: ModeType): Promise<Proposal> {
  const earlier = lastVersionIn(type);
  if (type === 'terrain-matching') return earlier ? goingBack(from, earlier) : fittingTerrainMatching(from);
  return earlier && !hasNewLine(from) ? goingBack(from, earlier) : fittingStripMode(from, type);
}

/** Switches mode as one undo step. If anything else would change with it, the user is shown what, and asked first. */
export async function chooseMode(type: ModeType): Promise<void> {
  const from = currentScenario();
  if (type === from.mode.type) return;
  setView({ tool: undefined, vertex: undefined, isPlaying: false });
  const { scenario, text, label } = await proposalFor(from, type);
  const onlyMode = withModeOf(from, scenario);
  const replacements = replacementsBetween(onlyMode, scenario);
  const choices = [
    { value: 'all', label },
    { value: 'mode', label: 'Change only the mode' },
  ] as const;
  const title = `Switch to ${modeNames[type]}?`;
  const note = 'What you have now stays in the Library, as an earlier version of this scenario.';
  const answer = replacements.length > 0 ? await ask({ title, text, replacements, note, choices }) : 'all';
  if (!answer) return;
  if (currentScenario() !== from) return notify('The scenario changed meanwhile, so its mode stays. Choose it again.');
  editScenario(() => (answer === 'all' ? scenario : onlyMode));
  flyTo({ kind: 'target' });
}
