import { gateFor, pulsesWithin } from '../../echo/block';
import { rawSource } from '../../echo/raw';
import { clamp } from '../../math/scalar';
import { clockedModel } from '../../planning/modes/streaming';
import type { Focuser, FocusTask } from '../focuser';
import { windowRange } from '../weighting';
import { centreWeights, designFor, isSilent, pointGains, silence, stretchOf } from './recording';
import { observed } from './stages';
import { focusSubaperture, GrowingImage } from './streaming';
import { geocodeWindow, windowOver } from './window';

/** What a patch has summed so far: the pulses before `end`. */
interface Progress {
  readonly end: number;
  readonly sum: Float32Array;
}

/** As the pass plays, this many patches carry on from where they were. */
const REMEMBERED_PATCHES = 48;

function progressOf({ memory }: FocusTask): Map<string, Progress> {
  if (!memory.has('streaming')) memory.set('streaming', new Map());
  return memory.get('streaming') as Map<string, Progress>;
}

/** The sum of the subapertures that hold the pulses `from` up to `to`. Each is focused, added and let go. */
async function sumSubapertures(task: FocusTask, from: number, to: number): Promise<Float32Array> {
  const { backend, acquisition, patch, scenario } = task;
  const { model: orbit, subaperturePulses, prf } = designFor(task, 'streaming-spotlight');
  const model = clockedModel(orbit);
  const gate = gateFor(acquisition, patch);
  if (isSilent(gate)) return silence(task);
  // The ground's speckle must be the same in every subaperture, so the simulator sees the whole aperture, presummed.
  const block = windowRange(backend, task.echoes(gate), scenario.imaging.window);
  const record = rawSource(backend, block, patch.frame.centre, centreWeights(gate, task), subaperturePulses / prf);
  const window = windowOver(acquisition, patch);
  return observed(task, async (observe) => {
    const sum = new GrowingImage(backend, model, window, patch.aperture, record.sampling);
    for (let first = from; first < to;) {
      const end = Math.min(to, subaperturePulses * (Math.floor(first / subaperturePulses) + 1));
      const echoes = record(stretchOf(acquisition, first, end));
      sum.add(focusSubaperture(backend, model, echoes, window, observe));
      await backend.finish();
      first = end;
    }
    const focused = sum.focused(acquisition.trajectory);
    return geocodeWindow(task, focused, acquisition.radar.carrierHz, pointGains(gate, task));
  });
}

async function focus(task: FocusTask): Promise<Float32Array> {
  const { acquisition, patch, points, until, report } = task;
  const { subaperturePulses, prf } = designFor(task, 'streaming-spotlight');
  const [first, last] = pulsesWithin(acquisition, patch.aperture);
  const arrived = until === undefined ? last : subaperturePulses * Math.floor((until * prf + 1) / subaperturePulses);
  const end = clamp(arrived, first, last);
  if (end === first) return silence(task);
  if (until === undefined || report)
    return brightened(await sumSubapertures(task, first, end), (last - first) / (end - first));

  const patches = progressOf(task);
  const key = [...patch.frame.centre, patch.bandShare, points.length, points[0]].join();
  const known = patches.get(key);
  const before = known && known.end <= end ? known : { end: first, sum: silence(task) };
  const added = before.end < end ? await sumSubapertures(task, before.end, end) : silence(task);
  const sum = added.map((value, i) => value + before.sum[i]);
  patches.delete(key);
  patches.set(key, { end, sum });
  for (const oldest of [...patches.keys()].slice(0, -REMEMBERED_PATCHES)) patches.delete(oldest);
  return brightened(sum, (last - first) / (end - first));
}

/** A part of the aperture gathers that part of the energy. Making it up keeps the ground as bright all through the pass. */
const brightened = (sum: Float32Array, wholeOverPart: number): Float32Array =>
  sum.map((value) => value * Math.sqrt(wholeOverPart));

export const streamingFocuser: Focuser = {
  label: 'Streaming subapertures',
  mostCells: [1024, 280],
  fromStart: true,
  focus,
};
