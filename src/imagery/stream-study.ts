import { subapertureWorkload } from '../focus/modes/subaperture-workload';
import { InputError } from '../math/errors';
import type { Imager, Work } from './imager';
import { measureReflector } from './quality';

/** What adding one more subaperture of a streaming spotlight did, and what it cost. */
export interface StreamStep {
  /** The middle reflector's half-power width in azimuth, with this subaperture and all before it. */
  readonly widthM: number;
  /** To focus this subaperture over the whole scene, from raw samples. */
  readonly seconds: number;
  readonly columns: number;
}

export async function streamStep(imager: Imager, work: Work, subaperture: number): Promise<StreamStep> {
  const { design, reflectors } = imager.job;
  if (design?.type !== 'streaming-spotlight')
    throw new InputError('Only a streaming spotlight has subapertures to time.');
  const middle = design.reflectors.length >> 1;
  const until = ((subaperture + 1) * design.subaperturePulses) / design.prf;
  const quality = await measureReflector(imager, { ...work, until }, reflectors[middle]);
  const { run, columns } = subapertureWorkload(imager.passes[0].acquisition, design, subaperture, [
    design.reflectors[middle],
  ]);
  const start = performance.now();
  await run(work.backend);
  return { widthM: quality?.azimuth.irwM ?? NaN, seconds: (performance.now() - start) / 1000, columns };
}
