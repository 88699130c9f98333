import type { Polynomial } from '../../math/polynomial';
import { bestDwell } from '../../radar/dwell';
import { evenRateClock, fitSceneModel, PLAIN_CLOCK, type SceneRangeModel } from '../../radar/range-model';
import { middleOf } from '../../radar/resolution';
import { dwellsIn } from '../../recording/dwells';
import { sceneOf, type Recording } from '../../recording/recording';
import { does, type ProcessorOptions } from '../options';

export interface TwoStepModel {
  readonly model: SceneRangeModel;
  /** Against time from the centre's closest approach; the plain clock without time resampling. */
  readonly clock: Polynomial;
  /** Seconds for which the scene's centre is lit. */
  readonly aperture: number;
  readonly options: ProcessorOptions;
}

/** One range model for the whole scene, from the recording's own orbit. */
export function twoStepModelOf(recording: Recording, options: ProcessorOptions): TwoStepModel {
  const scene = sceneOf(recording);
  const dwell =
    bestDwell(dwellsIn(recording, scene.centre, Math.ceil(recording.times.length / 4096))) ?? recording.span;
  const aperture = dwell.end - dwell.start;
  const model = fitSceneModel(recording.trajectory, scene, aperture, middleOf(dwell));
  return { model, clock: does(options, 'time-resampling') ? evenRateClock(model) : PLAIN_CLOCK, aperture, options };
}
