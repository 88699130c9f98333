import { idealised, type SimulationJob } from '../../imagery/job';

const idealJobs = new WeakMap<SimulationJob, SimulationJob>();

/** The same plan under its mode's own processor, unweighted and with nothing but the reflectors in view. */
export function idealJobOf(job: SimulationJob): SimulationJob {
  const scenario = idealised(job.scenario);
  const imaging = { ...scenario.imaging, algorithm: 'auto', window: 'none', compensatePattern: true } as const;
  const ideal = idealJobs.get(job) ?? { ...job, scenario: { ...scenario, imaging } };
  idealJobs.set(job, ideal);
  return ideal;
}
