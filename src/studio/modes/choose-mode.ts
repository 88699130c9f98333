import type { Scenario } from '../../scenario/scenario';
import { modeSchema, type ModeType } from '../../scenario/sections/mode';
import { namesOfChanges, replacementsBetween } from '../state/changes';
import { notify } from '../state/notices';
import { currentScenario, editScenario } from '../state/scenario-store';
import { flyTo, setView } from '../state/view-store';
import { ask } from '../ui/Confirmation';
import { KEPT_NOTE, lastVersionIn } from './mode-history';
import { modeNames } from './names';

/** A paper's example brings a made-up orbit, along with its radar or its strip. Ordinary edits follow the user from mode to mode. */
function hasGivenWayToExample(earlier: Scenario, now: Scenario): boolean {
  const changes = namesOfChanges(earlier, now);
  return (
    now.satellites.every(({ orbit }) => orbit.type === 'kepler') &&
    changes.includes('Satellites') &&
    changes.some((name) => name === 'Radar' || name === 'Target')
  );
}

/** What no example touches stays as it is now: the name, the stations, the ground and the imaging settings. */
const broughtBack = ({ name, stations, scene, imaging }: Scenario, earlier: Scenario): Scenario => ({
  ...earlier,
  name,
  stations,
  imaging: { ...imaging, algorithm: earlier.imaging.algorithm },
  scene: { ...scene, reflectorDbsm: earlier.scene.reflectorDbsm },
});

/**
 * Changes the mode alone, to its own settings as they last were. If a paper's example has replaced the user's inputs
 * since they were last in that mode, they are offered back.
 */
export async function chooseMode(type: ModeType): Promise<void> {
  const from = currentScenario();
  if (type === from.mode.type) return;
  setView({ tool: undefined, vertex: undefined, isPlaying: false });
  const earlier = lastVersionIn(type);
  const onlyMode = { ...from, mode: earlier?.mode ?? modeSchema.parse({ type }) };
  if (!earlier || !hasGivenWayToExample(earlier, from)) return editScenario(() => onlyMode);

  const whole = broughtBack(from, earlier);
  const answer = await ask({
    title: `Switch to ${modeNames[type]}?`,
    text: 'You have used this mode in this scenario before. Your requests and satellites can come back as they were then.',
    replacements: replacementsBetween(onlyMode, whole),
    note: KEPT_NOTE,
    choices: [
      { value: 'all', label: 'Bring them back' },
      { value: 'mode', label: 'Change only the mode' },
    ],
  });
  if (!answer) return;
  if (currentScenario() !== from) return notify('The scenario changed meanwhile, so its mode stays. Choose it again.');
  editScenario(() => (answer === 'all' ? whole : onlyMode));
  flyTo({ kind: 'target' });
}
