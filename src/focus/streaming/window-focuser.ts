import type { Samples } from '../../compute/backend';
import { clamp, sum } from '../../math/scalar';
import { gateFor, presumFor, pulsesWithin, type EchoBlock, type EchoGate } from '../../recording/gate';
import { evenPulsesOf, meanInterval } from '../echo-layout';
import { recall, silence, type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, windowOver } from '../image-window';
import { observed } from '../stages';
import { centreWeights, pointGains, windowRange } from '../weighting';
import { isSilent, rawSource } from '../window-echoes';
import { GrowingWindow } from './growing-image';
import { streamingModelOf } from './model';
import { focusSubaperture } from './processor';

/** A patch that is part way through the pass. */
interface PartialSum {
  /** The recording's side: what the ground will go on returning. It is dropped once the patch is whole. */
  readonly ground?: { readonly gate: EchoGate; readonly lines: Samples };
  /** The processor's side: the sum of the pulses before `end`. */
  readonly end: number;
  readonly total: Float32Array;
}

/** As the pass plays, patches carry on from where they were, up to this many bytes of them in each worker. */
const REMEMBERED_BYTES = 128e6;
/** An aperture is presummed down to this many lines, where a patch's Doppler band allows it. */
const MOST_LINES = 1500;

const pulsesInEach = ({ options }: FocusTask): number => options.subaperturePulses ?? 512;
const noPartialSums = () => new Map<string, PartialSum>();

/** Simulated speckle must be the same in every subaperture, so the whole aperture is read at once. */
async function readAperture({ backend, recording, patch, options }: FocusTask): Promise<EchoBlock | undefined> {
  const gate = gateFor(recording, patch, presumFor(recording, patch, MOST_LINES));
  return isSilent(gate) ? undefined : windowRange(backend, await recording.read(backend, gate), options.window);
}

/** The sum of the subapertures that hold the pulses `from` up to `to`. Each is focused, added and let go. */
function sumSubapertures(task: FocusTask, block: EchoBlock, from: number, to: number): Promise<Float32Array> {
  const { backend, recording, patch, options } = task;
  const pulses = pulsesInEach(task);
  const model = recall(task, streamingModelOf);
  const record = rawSource(
    backend,
    block,
    patch.frame.centre,
    centreWeights(block, options),
    pulses * meanInterval(recording),
  );
  const window = windowOver(recording, patch);
  return observed(task, async (observe) => {
    const image = new GrowingWindow(task, model, window, patch.aperture, record.sampling);
    for (let first = from; first < to;) {
      const end = Math.min(to, pulses * (Math.floor(first / pulses) + 1));
      await image.add(focusSubaperture(task, model, record(evenPulsesOf(recording, first, end)), window, observe));
      await backend.finish();
      first = end;
    }
    return geocodeWindow(task, image.focused(recording.trajectory), pointGains(block, options));
  });
}

/** Adds only the subapertures that have arrived since this patch was last asked for. */
async function carryOn(task: FocusTask, first: number, end: number, last: number): Promise<Float32Array> {
  const { backend, patch, points } = task;
  const patches = recall(task, noPartialSums);
  const key = [...patch.frame.centre, patch.bandShare, points.length, points[0]].join();
  const known = patches.get(key);
  if (known?.end === end) return known.total;

  const block = known?.ground
    ? { ...known.ground.gate, data: backend.upload(known.ground.lines) }
    : await readAperture(task);
  if (!block) return silence(task);
  const ground = end < last ? (known?.ground ?? { gate: block, lines: await backend.read(block.data) }) : undefined;
  const before = known && known.end < end ? known : { end: first, total: silence(task) };
  const total = (await sumSubapertures(task, block, before.end, end)).map((value, i) => value + before.total[i]);

  patches.delete(key);
  patches.set(key, { ground, end, total });
  const bytesOf = (progress: PartialSum) => progress.total.byteLength + (progress.ground?.lines.byteLength ?? 0);
  for (const oldest of patches.keys())
    if (sum([...patches.values()].map(bytesOf)) > REMEMBERED_BYTES) patches.delete(oldest);
  return total;
}

async function focus(task: FocusTask): Promise<Float32Array> {
  const { recording, patch, until, report } = task;
  const pulses = pulsesInEach(task);
  const [first, last] = pulsesWithin(recording, patch.aperture);
  const arrived = until === undefined ? last : pulses * Math.floor((until / meanInterval(recording) + 1) / pulses);
  const end = clamp(arrived, first, last);
  if (end === first) return silence(task);
  const afresh = async () => {
    const block = await readAperture(task);
    return block ? sumSubapertures(task, block, first, end) : silence(task);
  };
  const total = await (until === undefined || report ? afresh() : carryOn(task, first, end, last));
  // A part of the aperture gathers that part of the energy. Making it up keeps the ground as bright all through the pass.
  const gain = Math.sqrt((last - first) / (end - first));
  return total.map((value) => gain * value);
}

export const streamingFocuser: Focuser = {
  label: 'Streaming subapertures, in windows',
  mostCells: [1024, 280],
  fromStart: true,
  focus,
};
