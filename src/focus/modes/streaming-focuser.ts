import type { Samples } from '../../compute/backend';
import { gateFor, presumFor, pulsesWithin, type EchoBlock, type EchoGate } from '../../echo/block';
import { rawSource } from '../../echo/raw';
import { clamp, sum } from '../../math/scalar';
import { clockedModel } from '../../planning/modes/streaming';
import type { Focuser, FocusTask } from '../focuser';
import { windowRange } from '../weighting';
import { centreWeights, designFor, isSilent, pointGains, silence, stretchOf } from './recording';
import { observed } from './stages';
import { focusSubaperture, GrowingImage } from './streaming';
import { geocodeWindow, windowOver } from './window';

/** A patch that is part way through the pass. */
interface Progress {
  /** The simulator's side: what the ground will go on returning. It is dropped once the patch is whole. */
  readonly ground?: { readonly gate: EchoGate; readonly lines: Samples };
  /** The processor's side: the sum of the pulses before `end`. */
  readonly end: number;
  readonly total: Float32Array;
}

/** As the pass plays, patches carry on from where they were, up to this many bytes of them in each worker. */
const REMEMBERED_BYTES = 128e6;
/** The simulator presums an aperture down to this many lines, where a patch's Doppler band allows it. */
const SIMULATED_LINES = 1500;

/** The ground's speckle must be the same in every subaperture, so the simulator sees the whole aperture at once. */
function simulate({ backend, acquisition, patch, scenario, echoes }: FocusTask): EchoBlock | undefined {
  const gate = gateFor(acquisition, patch, presumFor(acquisition, patch, SIMULATED_LINES));
  return isSilent(gate) ? undefined : windowRange(backend, echoes(gate), scenario.imaging.window);
}

/** The sum of the subapertures that hold the pulses `from` up to `to`. Each is focused, added and let go. */
function sumSubapertures(task: FocusTask, block: EchoBlock, from: number, to: number): Promise<Float32Array> {
  const { backend, acquisition, patch } = task;
  const { model: orbit, subaperturePulses, prf } = designFor(task, 'streaming-spotlight');
  const model = clockedModel(orbit);
  const record = rawSource(backend, block, patch.frame.centre, centreWeights(block, task), subaperturePulses / prf);
  const window = windowOver(acquisition, patch);
  return observed(task, async (observe) => {
    const image = new GrowingImage(backend, model, window, patch.aperture, record.sampling);
    for (let first = from; first < to;) {
      const end = Math.min(to, subaperturePulses * (Math.floor(first / subaperturePulses) + 1));
      image.add(focusSubaperture(backend, model, record(stretchOf(acquisition, first, end)), window, observe));
      await backend.finish();
      first = end;
    }
    return geocodeWindow(task, image.focused(acquisition.trajectory), record.sampling.carrier, pointGains(block, task));
  });
}

/** Adds only the subapertures that have arrived since this patch was last asked for. */
async function carryOn(task: FocusTask, first: number, end: number, last: number): Promise<Float32Array> {
  const { backend, patch, points, memory } = task;
  const patches = (memory.get('streaming') as Map<string, Progress> | undefined) ?? new Map<string, Progress>();
  memory.set('streaming', patches);
  const key = [...patch.frame.centre, patch.bandShare, points.length, points[0]].join();
  const known = patches.get(key);
  if (known?.end === end) return known.total;

  const block = known?.ground ? { ...known.ground.gate, data: backend.upload(known.ground.lines) } : simulate(task);
  if (!block) return silence(task);
  const ground = end < last ? (known?.ground ?? { gate: block, lines: await backend.read(block.data) }) : undefined;
  const before = known && known.end < end ? known : { end: first, total: silence(task) };
  const total = (await sumSubapertures(task, block, before.end, end)).map((value, i) => value + before.total[i]);

  patches.delete(key);
  patches.set(key, { ground, end, total });
  const bytesOf = (progress: Progress) => progress.total.byteLength + (progress.ground?.lines.byteLength ?? 0);
  for (const oldest of patches.keys())
    if (sum([...patches.values()].map(bytesOf)) > REMEMBERED_BYTES) patches.delete(oldest);
  return total;
}

async function focus(task: FocusTask): Promise<Float32Array> {
  const { acquisition, patch, until, report } = task;
  const { subaperturePulses, prf } = designFor(task, 'streaming-spotlight');
  const [first, last] = pulsesWithin(acquisition, patch.aperture);
  const arrived = until === undefined ? last : subaperturePulses * Math.floor((until * prf + 1) / subaperturePulses);
  const end = clamp(arrived, first, last);
  if (end === first) return silence(task);
  const afresh = () => {
    const block = simulate(task);
    return block ? sumSubapertures(task, block, first, end) : silence(task);
  };
  const total = await (until === undefined || report ? afresh() : carryOn(task, first, end, last));
  // A part of the aperture gathers that part of the energy. Making it up keeps the ground as bright all through the pass.
  const gain = Math.sqrt((last - first) / (end - first));
  return total.map((value) => gain * value);
}

export const streamingFocuser: Focuser = {
  label: 'Streaming subapertures',
  mostCells: [1024, 280],
  fromStart: true,
  focus,
};
