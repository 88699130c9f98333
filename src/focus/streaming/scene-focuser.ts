import type { HostSheet } from '../../compute/spectral/sheet';
import { InputError } from '../../math/errors';
import { clamp } from '../../math/scalar';
import { middleOf } from '../../radar/resolution';
import type { Recording } from '../../recording/recording';
import { meanInterval } from '../echo-layout';
import type { FocusTask } from '../focuser';
import { wholeSceneFocuser } from '../whole-scene/focuser';
import { layoutOf, loadLines, sceneWindow, sheetFor, steadyChirpsOf } from '../whole-scene/raw-input';
import { GrowingImage } from './growing-image';
import { streamingModelOf } from './model';
import { commonRate, focusSubaperture } from './processor';

const FEWEST_PULSES = 32;
const MOST_PULSES = 1024;
/** The share of the PRF that a subaperture's Doppler band may fill, since it is resampled. */
const ROOM = 0.9;

class GrowingScene extends GrowingImage<HostSheet> {
  protected blank(rows: number, columns: number): HostSheet {
    return sheetFor(rows, columns);
  }
}

/** The largest power of two of pulses whose Doppler sweep fits in what the scene leaves of the PRF. */
function pulsesThatFit(recording: Recording, fmRate: number, sceneSeconds: number, farthest: number): number {
  const prf = 1 / meanInterval(recording);
  // Doppler scales with frequency, so the outermost subaperture's band leans across the chirp.
  const taken = fmRate * (sceneSeconds + (farthest * recording.bandwidth) / recording.carrier);
  if (taken > prf) {
    throw new InputError(
      `Streaming takes a spotlight whose Doppler band fits the PRF, and this scene spans ${Math.round(taken)} Hz for a PRF of ${Math.round(prf)}. Choose "subaperture".`,
    );
  }
  return 2 ** Math.floor(Math.log2(clamp(((ROOM * prf - taken) * prf) / fmRate, FEWEST_PULSES, MOST_PULSES)));
}

/** A whole scene's image, and the way to read, focus and add each of its subapertures. */
export function streamInto(task: Pick<FocusTask, 'backend' | 'checkpoint' | 'recording' | 'options'>) {
  const { recording, options } = task;
  const { span, times } = recording;
  const chirps = steadyChirpsOf(recording);
  const model = streamingModelOf(recording, options);
  const seconds = span.end - span.start;
  const window = sceneWindow(recording, seconds);
  const farthest = Math.abs(middleOf(span) - window.time) + seconds / 2;
  const fmRate = commonRate(model, window, recording.carrier);
  const pulses = options.subaperturePulses ?? pulsesThatFit(recording, fmRate, 2 * window.halfTime, farthest);
  const image = new GrowingScene(task, model, window, span, layoutOf(recording, chirps, 0, 1));
  return {
    image,
    subapertures: Math.ceil(times.length / pulses),
    add: async (subaperture: number): Promise<void> => {
      const first = subaperture * pulses;
      const layout = layoutOf(recording, chirps, first, Math.min(first + pulses, times.length));
      const matrix = await loadLines(task.backend, recording, chirps, layout, first, layout.lines);
      await image.add(focusSubaperture(task, model, { ...layout, matrix }, window));
    },
  };
}

/** Only one subaperture's samples are held at a time, beside the image. */
export const streamingSceneFocuser = wholeSceneFocuser('Streaming subapertures', async (task) => {
  const { image, subapertures, add } = streamInto(task);
  for (let subaperture = 0; subaperture < subapertures; subaperture++) await add(subaperture);
  return { sheet: image.sheet, ...image.geometry(task.recording.trajectory) };
});
