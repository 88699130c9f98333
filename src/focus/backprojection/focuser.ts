import { planApertureTree } from './aperture-tree';
import { backproject } from './levels';
import { gateFor, heardCount } from '../../recording/gate';
import { silence, type Focuser, type FocusTask } from '../focuser';
import { geocode } from './geocode';
import { pulseGains, windowRange } from '../weighting';

async function focus(task: FocusTask, merges?: number): Promise<Float32Array> {
  const { backend, recording, options, patch, points, until = Infinity } = task;
  const gate = gateFor(recording, patch);
  const heard = {
    ...gate,
    pulses: gate.pulses.map((pulse) => (pulse.time > until ? { ...pulse, recorded: false } : pulse)),
  };
  if (heardCount(heard) < 2) return silence(task);
  const block = windowRange(backend, await recording.read(backend, heard), options.window);
  const tree = planApertureTree(heard, patch, { gains: pulseGains(heard, options), merges });
  const image = await backend.read(backproject(backend, tree, block.data));
  return geocode(image, tree.levels[0], patch.frame, points);
}

export const directFocuser: Focuser = { label: 'Direct backprojection', focus: (task) => focus(task, 0) };
export const subapertureFocuser: Focuser = { label: 'Subaperture merging', focus: (task) => focus(task) };
