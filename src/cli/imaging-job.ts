import type { BackendChoice } from '../compute/open';
import { algorithmOf, focuserFor } from '../focus/focusers';
import { idealised, imagingJobOf, type ImagingJob } from '../imagery/job';
import type { ImagingPool } from '../imagery/pool';
import { InputError } from '../math/errors';
import { ALGORITHMS, type AlgorithmName } from '../scenario/sections/imaging';
import { EXIT, type Arguments, type Flag } from './command';
import { DEFAULT_WORKERS, withPool } from './imaging-pool';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { rerunOnSoftwareGpu } from './software-gpu';

export const BACKENDS: readonly BackendChoice[] = ['auto', 'webgpu', 'wasm', 'reference'];
const MOST_WORKERS = 256;

export const imagingFlags: Record<string, Flag> = {
  backend: { value: BACKENDS.join('|'), help: 'What computes; auto takes a GPU where there are few CPU threads' },
  algorithm: { value: 'NAME', help: ALGORITHMS.join(', ') },
  ideal: { help: 'The design beam law, with no lost pulses, no noise and no clutter' },
  workers: { value: 'N', help: `CPU threads (${DEFAULT_WORKERS} here)` },
  ...scenarioFlags,
};

export interface ImagingRun {
  readonly job: ImagingJob;
  readonly pool: ImagingPool;
  readonly algorithm: AlgorithmName;
  readonly description: string;
}

/** Plans the scenario as the flags ask, runs `work` on it, and returns the exit status. */
export async function withImaging(args: Arguments, work: (run: ImagingRun) => Promise<void>): Promise<number> {
  const [backend, workers] = [args.choice('backend', BACKENDS) ?? 'auto', args.number('workers') ?? DEFAULT_WORKERS];
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS) {
    throw new InputError(`--workers must be a whole number from 1 to ${MOST_WORKERS}.`);
  }
  const loaded = await loadScenario(args);
  const chosen = {
    ...loaded,
    imaging: { ...loaded.imaging, algorithm: args.choice('algorithm', ALGORITHMS) ?? loaded.imaging.algorithm },
  };
  const rerun = backend === 'webgpu' ? await rerunOnSoftwareGpu() : undefined;
  if (rerun !== undefined) return rerun;

  const { plan, flyable } = await planAloud(chosen);
  if (plan.acquisitions.length === 0) return EXIT.unflyable;
  const job = imagingJobOf(args.has('ideal') ? idealised(chosen) : chosen, plan);
  const algorithm = algorithmOf(job.scenario, job.design);
  const { label } = focuserFor(algorithm, job.design);
  await withPool(backend, workers, (pool, description) => {
    console.error(`${label} on ${description}`);
    return work({ job, pool, algorithm, description });
  });
  return flyable ? EXIT.done : EXIT.unflyable;
}
