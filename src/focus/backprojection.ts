import type { Backend, DeviceArray } from '../compute/backend';
import {
  allocateLevel,
  planApertureTree,
  projectLevel,
  resampleColumns,
  type ApertureTree,
} from '../echo/aperture-tree';
import { gateFor } from '../echo/block';
import type { Focuser, FocusTask } from './focuser';
import { geocode } from './geocode';
import { pulseGains, windowRange } from './weighting';

/**
 * Backprojects the pulses onto the coarse grids of the shortest subapertures, then merges four at a time, after Wang
 * et al. Each image is held in range and phase from its own centre, which is the paper's filters F1 and F2; the shift
 * that F2 makes is a short convolution here, not a phase ramp between two transforms. With no merges this is direct
 * backprojection. Returns the images of level `upTo`.
 */
export function backproject(backend: Backend, tree: ApertureTree, echoes: DeviceArray, upTo = 0): DeviceArray {
  let images = echoes;
  for (let index = tree.levels.length - 1; index >= upTo; index--) {
    const [level, below] = [tree.levels[index], tree.levels.at(index + 1)];
    const children = below ? resampleColumns(backend, images, below, level, 'up') : echoes;
    if (below) backend.free(images);
    images = allocateLevel(backend, level);
    projectLevel(backend, tree, index, { direction: 'back', parents: images, children });
    if (below) backend.free(children);
  }
  return images;
}

async function focus(task: FocusTask, merges?: number): Promise<Float32Array> {
  const {
    backend,
    patch,
    points,
    until = Infinity,
    scenario: { imaging },
  } = task;
  const gate = gateFor(task.acquisition, patch);
  const heard = {
    ...gate,
    pulses: gate.pulses.map((pulse) => (pulse.time > until ? { ...pulse, recorded: false } : pulse)),
  };
  if (heard.pulses.filter((pulse) => pulse.recorded).length < 2) return new Float32Array((2 * points.length) / 3);
  const block = windowRange(backend, task.echoes(heard), imaging.window);
  const tree = planApertureTree(heard, patch, { gains: pulseGains(heard, imaging), merges });
  const image = await backend.read(backproject(backend, tree, block.data));
  return geocode(image, tree.levels[0], patch.frame, points);
}

export const directFocuser: Focuser = { label: 'Direct backprojection', focus: (task) => focus(task, 0) };
export const subapertureFocuser: Focuser = { label: 'Subaperture merging', focus: (task) => focus(task) };
