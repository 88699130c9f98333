import { planApertureTree } from './aperture-tree';
import { backproject } from './levels';
import { gateFor, heardCount, type EchoGate } from '../../recording/gate';
import { type Focuser, type FocusTask } from '../focuser';
import { geocode } from './geocode';
import { pulseLogGains, windowRange } from '../weighting';

const heardUntil = (gate: EchoGate, until: number): EchoGate => ({
  ...gate,
  pulses: gate.pulses.map((pulse) => (pulse.time > until ? { ...pulse, recorded: false } : pulse)),
});

async function focus(task: FocusTask, merges?: number): Promise<void> {
  const { backend, recording, options, patch, places, output, until } = task;
  const gate = gateFor(recording, patch);
  const heard = until === undefined ? gate : heardUntil(gate, until);
  if (heardCount(heard) < 2) return;
  const block = windowRange(backend, await recording.read(backend, heard), options.window);
  const tree = planApertureTree(heard, patch, { logGains: pulseLogGains(heard, options), merges });
  const image = backproject(backend, tree, block.data);
  backend.run(geocode, { image, grid: tree.levels[0], places, output });
}

export const directFocuser: Focuser = { label: 'Direct backprojection', focus: (task) => focus(task, 0) };
export const subapertureFocuser: Focuser = { label: 'Subaperture merging', focus: (task) => focus(task) };
