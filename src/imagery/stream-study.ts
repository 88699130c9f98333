import { subapertureWorkload } from '../focus/modes/subaperture-workload';
import { InputError } from '../math/errors';
import { interpolate, maxOf, tabulate } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import { groundAxes } from '../radar/resolution';
import type { Imager, Work } from './imager';
import { patchAround } from './patches';

/** What adding one more subaperture of a streaming spotlight did, and what it cost. */
export interface StreamStep {
  /** The middle reflector's half-power width in azimuth, with this subaperture and all before it. */
  readonly widthM: number;
  /** To focus this subaperture over the whole scene, from raw samples. It leaves out most of the accumulation. */
  readonly seconds: number;
  readonly columns: number;
}

/** Samples in one expected width. The cut reaches a width either side of the target. */
const STEPS = 32;

/** A chip is too small for the first few subapertures' response, so this takes one cut, as long as it needs to be. */
async function widthOf(imager: Imager, work: Work, target: Vec3, expected: number): Promise<number> {
  const [pass] = imager.passes;
  const { trajectory, duration } = pass.acquisition;
  const { isoRange } = groundAxes(trajectory, (work.until ?? duration) / 2, target);
  const offsets = tabulate(2 * STEPS + 1, (i) => (i / STEPS - 1) * expected);
  const points = Float64Array.from(offsets.flatMap((offset) => addScaled(target, isoRange, offset)));
  const patch = patchAround(pass.acquisition, { start: 0, end: duration }, target, points, 1);
  const wide = {
    ...patch,
    halfWidth: Math.max(patch.halfWidth, 10 * expected),
    halfDepth: Math.max(patch.halfDepth, 20),
  };
  const samples = await imager.focusPatch(work, pass, wide, points);
  const powers = offsets.map((_, i) => samples[2 * i] ** 2 + samples[2 * i + 1] ** 2);
  const top = powers.indexOf(maxOf(powers));
  const edge = (step: number) => {
    let i = top;
    while (powers[i + step] > powers[top] / 2) i += step;
    return interpolate([powers[i + step], powers[i]], [offsets[i + step], offsets[i]], powers[top] / 2);
  };
  return edge(1) - edge(-1);
}

export async function streamStep(imager: Imager, work: Work, subaperture: number): Promise<StreamStep> {
  const { design } = imager.job;
  if (design?.type !== 'streaming-spotlight')
    throw new InputError('Only a streaming spotlight has subapertures to time.');
  const middle = design.reflectors[design.reflectors.length >> 1];
  const until = ((subaperture + 1) * design.subaperturePulses) / design.prf;
  const widthM = await widthOf(imager, { ...work, until }, middle.position, design.resolutions[subaperture]);
  const { run, columns } = subapertureWorkload(imager.passes[0].acquisition, design, subaperture, [middle]);
  const start = performance.now();
  await run(work.backend);
  return { widthM, seconds: (performance.now() - start) / 1000, columns };
}
