import type { BackendChoice } from '../compute/open';
import { ALGORITHMS, type AlgorithmName } from '../focus/options';
import { checkedMap } from '../formats/tiles/any-map';
import { algorithmOf, idealised, simulationJobOf, type SimulationJob } from '../imagery/job';
import { parseScenario } from '../scenario/scenario';
import { focuserLabel, formsWholeScene, type ImagingJob } from '../workers/imaging-job';
import type { ImagingPool } from '../workers/imaging-pool';
import { EXIT, type Arguments, type Flag } from './command';
import { compileBriefly, optimiseKernelsAtOnce } from './compiler-settings';
import { tellMapUse } from './ground-flags';
import { withPool } from './imaging-pool';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { rerunOnSoftwareGpu } from './software-gpu';
import { workersFlag, workersOf } from './workers-flag';

const BACKENDS: readonly BackendChoice[] = ['auto', 'webgpu', 'wasm', 'reference'];

export const backendFlag = {
  backend: {
    value: BACKENDS.join('|'),
    help: 'What computes; auto times a GPU against the CPU once, and keeps the faster',
  },
};
export const idealFlag = {
  ideal: { help: 'The design beam law, with no lost pulses, noise, clutter, ghosts or quantisation' },
};
export const prfFlag = {
  'force-prf': { value: 'HZ', help: 'One PRF in place of the plan’s pulses, with nothing planned again' },
};
export const autofocusFlag = { autofocus: { help: 'Find the phase error from the echoes, and take it out' } };

export const focusingFlags: Record<string, Flag> = {
  ...backendFlag,
  algorithm: { value: 'NAME', help: ALGORITHMS.join(', ') },
  ...workersFlag,
};

export const imagingFlags: Record<string, Flag> = {
  ...focusingFlags,
  ...autofocusFlag,
  ...idealFlag,
  ...prfFlag,
  ...scenarioFlags,
};

export interface ImagingRun<Job extends ImagingJob = ImagingJob> {
  readonly job: Job;
  /** All that its image depends on, for telling two images apart. */
  readonly identity: unknown;
  readonly algorithm: AlgorithmName;
  readonly pool: ImagingPool;
  readonly description: string;
}

export interface Machine {
  readonly backend: BackendChoice;
  readonly workers: number;
}

export const machineOf = (args: Arguments): Machine => ({
  workers: workersOf(args),
  backend: args.choice('backend', BACKENDS) ?? 'auto',
});

export function runOn<Job extends ImagingJob>(
  { backend, workers }: Machine,
  order: Omit<ImagingRun<Job>, 'pool' | 'description'>,
  work: (run: ImagingRun<Job>) => Promise<void>,
): Promise<void> {
  optimiseKernelsAtOnce();
  return withPool(backend, formsWholeScene(order.job) ? 1 : workers, (pool, description) => {
    console.error(`${focuserLabel(order.job)} on ${description}`);
    return work({ ...order, pool, description });
  });
}

/** Plans the scenario as the flags ask, runs `work` on it, and returns the exit status. */
export async function withSimulation(
  args: Arguments,
  work: (job: SimulationJob, machine: Machine) => Promise<void>,
): Promise<number> {
  const machine = machineOf(args);
  // The float64 kernels are JavaScript, and repay all the compiling that they get.
  if (machine.backend !== 'reference') compileBriefly();
  const map = await checkedMap(args.text('map'));
  const loaded = await loadScenario(args);
  const { imaging } = loaded;
  const chosen = parseScenario({
    ...loaded,
    imaging: {
      ...imaging,
      algorithm: args.choice('algorithm', ALGORITHMS) ?? imaging.algorithm,
      forcedPrfHz: args.number('force-prf') ?? imaging.forcedPrfHz,
      autofocus: args.has('autofocus') || imaging.autofocus,
    },
  });
  const rerun = machine.backend === 'webgpu' ? await rerunOnSoftwareGpu() : undefined;
  if (rerun !== undefined) return rerun;

  const { plan, flyable } = await planAloud(chosen, machine.workers);
  if (plan.acquisitions.length === 0) return EXIT.unflyable;
  await work({ ...simulationJobOf(args.has('ideal') ? idealised(chosen) : chosen, plan), map }, machine);
  return flyable ? EXIT.done : EXIT.unflyable;
}

/** The same with a pool of threads. */
export const withImaging = (
  args: Arguments,
  work: (run: ImagingRun<SimulationJob>) => Promise<void>,
): Promise<number> =>
  withSimulation(args, (job, machine) =>
    runOn(
      machine,
      { job, identity: job.map ? [job.scenario, job.map] : job.scenario, algorithm: algorithmOf(job) },
      async (run) => {
        await work(run);
        if (job.map) tellMapUse(await run.pool.onEach(job, (worker, ticket) => worker.mapUse(ticket)));
      },
    ),
  );
