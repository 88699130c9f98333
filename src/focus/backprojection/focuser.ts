import type { Backend, DeviceArray } from '../../compute/backend';
import { allocateLevel, planApertureTree, projectLevel, resampleColumns, type ApertureTree } from './aperture-tree';
import { gateFor, heardCount } from '../../recording/gate';
import { silence, type Focuser, type FocusTask } from '../focuser';
import { geocode } from './geocode';
import { pulseGains, windowRange } from '../weighting';

/**
 * Backprojects the pulses onto the coarse grids of the shortest subapertures, then merges four at a time, after Wang
 * et al., "First Demonstration of Spaceborne SAR Terrain Matching Curved Imaging".
 * Each image is held in range and phase from its own centre, which is the paper's filters F1 and F2; the shift
 * that F2 makes is a short convolution here, not a phase ramp between two transforms. With no merges this is direct
 * backprojection. Returns the images of level `upTo`.
 */
export function backproject(backend: Backend, tree: ApertureTree, echoes: DeviceArray, upTo = 0): DeviceArray {
  let images = echoes;
  for (let index = tree.levels.length - 1; index >= upTo; index--) {
    const level = tree.levels[index];
    const below = tree.levels.at(index + 1);
    const children = below ? resampleColumns(backend, images, below, level, 'up') : echoes;
    if (below) backend.free(images);
    images = allocateLevel(backend, level);
    projectLevel(backend, tree, index, { direction: 'back', parents: images, children });
    if (below) backend.free(children);
  }
  return images;
}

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
