import { create } from 'zustand';
import type { RecordingImager, RecordingJob } from '../../formats/recordings/imager';
import type { Reflector } from '../../radar/scatterer';
import { useView } from './view-store';

/** A file of echoes that is open. It is no part of the scenario, so it is not saved or shared. */
export interface OpenRecording {
  readonly job: RecordingJob;
  readonly summary: RecordingImager['summary'];
  /** The median power of its image, which is not calibrated. */
  readonly typicalPower: number;
  /** Bright points whose responses are measured. */
  readonly places: readonly Reflector[];
}

export const useRecording = create<{ open?: OpenRecording }>(() => ({}));

/** While a recording is open, the Image step shows it in place of the plan's image. */
export function useShownRecording(): OpenRecording | undefined {
  const isShown = useView(({ step, isInLesson }) => step === 'image' && !isInLesson);
  return useRecording(({ open }) => (isShown ? open : undefined));
}
