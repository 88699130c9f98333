import { patchFocusers, sceneFocusers } from '../focus/focusers';
import { isProcessorName } from '../focus/options';
import type { RecordingJob } from '../formats/recordings/imager';
import { algorithmOf, type SimulationJob } from '../imagery/job';

/** What an imaging worker can be given: a plan to simulate, or a recording to read. */
export type ImagingJob = SimulationJob | RecordingJob;

export const isSimulation = (job: ImagingJob): job is SimulationJob => 'scenario' in job;

export const focuserLabel = (job: ImagingJob): string =>
  (isSimulation(job) ? patchFocusers[algorithmOf(job)] : sceneFocusers[job.settings.algorithm]).label;

/** A whole scene is formed once and then held, so one thread must serve every request for it. */
export const formsWholeScene = (job: ImagingJob): boolean =>
  !isSimulation(job) && isProcessorName(job.settings.algorithm);
