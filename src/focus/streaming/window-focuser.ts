import type { DeviceArray, Samples } from '../../compute/backend';
import { clamp, sum } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { gateFor, presumFor, pulsesWithin, type EchoBlock, type EchoGate } from '../../recording/gate';
import { evenPulsesOf, meanInterval } from '../echo-layout';
import { recall, type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, windowOver, type FocusedWindow } from '../image-window';
import { observed } from '../stages';
import { centreWeights, pointGains, windowRange } from '../weighting';
import { isSilent, rawSource } from '../window-echoes';
import { GrowingWindow } from './growing-image';
import { streamingModelOf } from './model';
import { focusSubaperture } from './processor';

/** A patch that is part way through the pass. Its arrays are on their way from the device, and nothing waits for them. */
interface PartialSum {
  /** The recording's side: what the ground will go on returning. It is dropped once the patch is whole. */
  readonly ground?: { readonly gate: EchoGate; readonly lines: Promise<Samples> };
  /** The processor's side: the image of the pulses before `end`. */
  readonly end: number;
  readonly image: Promise<Samples>;
  readonly focused: FocusedWindow;
  readonly gainAt: (point: Vec3) => number;
  readonly bytes: number;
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

/** Adds the subapertures that hold the pulses `from` up to `to` to an earlier sum, if any. Each is focused, added and let go. */
function sumSubapertures(
  task: FocusTask,
  block: EchoBlock,
  from: number,
  to: number,
  earlier?: Samples,
): Promise<FocusedWindow> {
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
    if (earlier) image.resume(earlier);
    for (let first = from; first < to;) {
      const end = Math.min(to, pulses * (Math.floor(first / pulses) + 1));
      await image.add(focusSubaperture(task, model, record(evenPulsesOf(recording, first, end)), window, observe));
      first = end;
    }
    return image.focused(recording.trajectory);
  });
}

type PatchSum = Pick<PartialSum, 'focused' | 'gainAt'>;

async function sumAfresh(task: FocusTask, first: number, end: number): Promise<PatchSum | undefined> {
  const block = await readAperture(task);
  return block && { focused: await sumSubapertures(task, block, first, end), gainAt: pointGains(block, task.options) };
}

/** Adds only the subapertures that have arrived since this patch was last asked for. */
async function carryOn(task: FocusTask, first: number, end: number, last: number): Promise<PatchSum | undefined> {
  const { backend, patch } = task;
  const patches = recall(task, noPartialSums);
  const key = [...patch.frame.centre, patch.bandShare, patch.halfWidth, patch.halfDepth].join();
  const known = patches.get(key);
  if (known?.end === end) {
    const image = { ...known.focused.image, data: backend.upload(await known.image) };
    return { ...known, focused: { ...known.focused, image } };
  }

  const block = known?.ground
    ? { ...known.ground.gate, data: backend.upload(await known.ground.lines) }
    : await readAperture(task);
  if (!block) return undefined;
  const keep = (array: DeviceArray) => {
    const reading = backend.read(array);
    reading.catch(() => patches.delete(key));
    return reading;
  };
  const ground = end < last ? (known?.ground ?? { gate: block, lines: keep(block.data) }) : undefined;
  const before = known && known.end < end ? known : undefined;
  const focused = await sumSubapertures(task, block, before?.end ?? first, end, await before?.image);
  const bytes = 4 * (focused.image.data.length + (ground ? block.data.length : 0));
  const progress = {
    ground,
    end,
    image: keep(focused.image.data),
    focused,
    gainAt: pointGains(block, task.options),
    bytes,
  };

  patches.delete(key);
  patches.set(key, progress);
  for (const oldest of patches.keys())
    if (sum([...patches.values()].map((each) => each.bytes)) > REMEMBERED_BYTES) patches.delete(oldest);
  return progress;
}

async function focus(task: FocusTask): Promise<void> {
  const { recording, patch, until, report } = task;
  const pulses = pulsesInEach(task);
  const [first, last] = pulsesWithin(recording, patch.aperture);
  const arrived = until === undefined ? last : pulses * Math.floor((until / meanInterval(recording) + 1) / pulses);
  const end = clamp(arrived, first, last);
  if (end === first) return;
  const total = await (until === undefined || report ? sumAfresh(task, first, end) : carryOn(task, first, end, last));
  if (!total) return;
  // A part of the aperture gathers that part of the energy. Making it up keeps the ground as bright all through the pass.
  const gain = total.focused.gain * Math.sqrt((last - first) / (end - first));
  geocodeWindow(task, { ...total.focused, gain }, total.gainAt);
}

export const streamingFocuser: Focuser = {
  label: 'Streaming subapertures, in windows',
  mostCells: [1024, 280],
  fromStart: true,
  focus,
};
