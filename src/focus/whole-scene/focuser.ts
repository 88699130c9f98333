import type { HostSheet } from '../../compute/spectral/sheet';
import { gateFor, pulsesWithin } from '../../recording/gate';
import { type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, type ImageGeometry } from '../image-window';
import { pointGains } from '../weighting';
import { cutOut } from './cut-out';

/** A whole scene in a processor's own coordinates, with all the Doppler band and all the chirp's that it could keep. */
export interface FocusedScene extends ImageGeometry {
  readonly sheet: HostSheet;
}

export type SceneProcessor = (task: FocusTask) => Promise<FocusedScene>;

const MEMORY_KEY = 'whole scene';

/** The scene that an earlier task has formed, if any has. */
export const formedScene = (memory: FocusTask['memory']) => memory.get(MEMORY_KEY) as Promise<FocusedScene> | undefined;

function sceneFor(task: FocusTask, process: SceneProcessor): Promise<FocusedScene> {
  const known = formedScene(task.memory);
  if (known) return known;
  const forming = process(task);
  task.memory.set(MEMORY_KEY, forming);
  forming.catch(() => task.memory.delete(MEMORY_KEY));
  return forming;
}

/** A focuser that forms the whole scene for its first patch, and reads every patch from that. */
export const wholeSceneFocuser = (name: string, process: SceneProcessor): Focuser => ({
  label: `${name}, whole scene`,
  // A patch is cut out at full resolution, however coarse it is to be.
  mostCoarsening: 8,
  async focus(task) {
    const { recording, patch, options } = task;
    const [first, end] = pulsesWithin(recording, patch.aperture);
    if (end - first < 4) return;
    const window = cutOut(task, await sceneFor(task, process));
    const someLines = gateFor(recording, patch, Math.ceil((end - first) / 32));
    geocodeWindow(task, window, pointGains(someLines, options));
  },
});
