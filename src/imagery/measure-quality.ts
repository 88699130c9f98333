import type { BackendChoice } from '../compute/open';
import { thinned } from '../math/scalar';
import type { Plan } from '../planning/plan';
import type { Scenario } from '../scenario/scenario';
import { Imager } from './imager';
import { idealised, imagingJobOf } from './job';
import { measureReflector, type ReflectorQuality } from './quality';
import { ResilientDevice } from './resilient-device';

export interface QualityOptions {
  readonly backend?: BackendChoice;
  /** The design beam law, with no lost pulse, no noise and no clutter. */
  readonly ideal?: boolean;
  /** At most this many reflectors, evenly chosen; by default all. */
  readonly most?: number;
}

/** Simulates and focuses each reflector that the plan lights, in this thread. */
export async function measureQuality(
  scenario: Scenario,
  plan: Plan,
  { backend: choice = 'auto', ideal = false, most = Infinity }: QualityOptions = {},
): Promise<ReflectorQuality[]> {
  const imager = await Imager.open(imagingJobOf(ideal ? idealised(scenario) : scenario, plan));
  const device = new ResilientDevice();
  await device.choose(choice);
  const found: ReflectorQuality[] = [];
  try {
    for (const reflector of thinned(imager.job.reflectors, most)) {
      const quality = await device.run((work) => measureReflector(imager, work, reflector));
      if (quality) found.push(quality);
    }
    return found;
  } finally {
    await device.close();
  }
}
