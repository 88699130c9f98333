import { withScratch } from '../compute/backend';
import { streamInto } from '../focus/streaming/scene-focuser';
import { exactRecording } from '../simulation/exact-recording';
import { InputError } from '../math/errors';
import { interpolate, maxOf, tabulate } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import { groundAxes } from '../radar/resolution';
import type { Imager } from '../imagery/imager';
import type { FocusRunner } from '../focus/focuser';
import type { SimulatedImager } from '../imagery/simulated';
import { patchAround } from '../imagery/patches';

/** What adding one more subaperture of a streaming spotlight did, and what it cost. */
export interface StreamStep {
  /** The middle reflector's half-power width in azimuth, with this subaperture and all before it. */
  readonly widthM: number;
  /** To focus this subaperture from raw samples, and add it into the whole scene's image. */
  readonly seconds: number;
  readonly columns: number;
}

/** Samples in one expected width. The cut reaches a width either side of the target. */
const STEPS = 32;

/** A chip is too small for the first few subapertures' response, so this takes one cut, as long as it needs to be. */
async function widthOf(imager: Imager, runner: FocusRunner, target: Vec3, expected: number): Promise<number> {
  const [shot] = imager.shots;
  const { trajectory, span } = shot.recording;
  const { isoRange } = groundAxes(trajectory, (runner.until ?? span.end) / 2, target);
  const offsets = tabulate(2 * STEPS + 1, (i) => (i / STEPS - 1) * expected);
  const points = Float64Array.from(offsets.flatMap((offset) => addScaled(target, isoRange, offset)));
  const patch = patchAround(shot.recording, span, target, points, 1);
  const wide = {
    ...patch,
    halfWidth: Math.max(patch.halfWidth, 10 * expected),
    halfDepth: Math.max(patch.halfDepth, 20),
  };
  const samples = await imager.focusPatch(runner, shot, wide, points);
  const powers = offsets.map((_, i) => samples[2 * i] ** 2 + samples[2 * i + 1] ** 2);
  const top = powers.indexOf(maxOf(powers));
  const edge = (step: number) => {
    let i = top;
    while (powers[i + step] > powers[top] / 2) i += step;
    return interpolate([powers[i + step], powers[i]], [offsets[i + step], offsets[i]], powers[top] / 2);
  };
  return edge(1) - edge(-1);
}

export async function streamStep(
  imager: SimulatedImager,
  runner: FocusRunner,
  subaperture: number,
): Promise<StreamStep> {
  const { design } = imager.job;
  if (design?.type !== 'streaming-spotlight')
    throw new InputError('Only a streaming spotlight has subapertures to time.');
  const middle = design.reflectors[design.reflectors.length >> 1];
  const until = ((subaperture + 1) * design.subaperturePulses) / design.prf;
  const widthM = await widthOf(imager, { ...runner, until }, middle.position, design.resolutions[subaperture]);
  return { widthM, ...(await timeSubaperture(imager, runner, subaperture)) };
}

/** Whole chirps of the plan's reflectors, from the exact simulator, into the whole scene's image. */
export function timeSubaperture(
  { job, simulations, options }: SimulatedImager,
  runner: FocusRunner,
  subaperture: number,
) {
  const { design, reflectors } = job;
  if (design?.type !== 'streaming-spotlight')
    throw new InputError('Only a streaming spotlight has subapertures to time.');
  const exact = exactRecording(simulations[0].acquisition, reflectors, design.strip);
  return withScratch(runner.backend, async (backend) => {
    const lines = await exact.chirps.read(subaperture * design.subaperturePulses, design.subaperturePulses);
    const recording = { ...exact, chirps: { ...exact.chirps, read: async () => lines } };
    const { add } = streamInto({ backend, recording, options });
    const start = performance.now();
    await add(subaperture);
    return { seconds: (performance.now() - start) / 1000, columns: exact.chirps.samples };
  });
}
