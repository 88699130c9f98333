import { fitPolynomial, polynomialAt, type Polynomial } from '../../math/polynomial';
import {
  evenRateClock,
  fitSceneModel,
  historyInScene,
  historyOnClock,
  hyperbola,
  PLAIN_CLOCK,
  type Approach,
  type ClockedModel,
  type SceneRangeModel,
} from '../../radar/range-model';
import { middleOf } from '../../radar/resolution';
import { sceneOf, type Recording } from '../../recording/recording';
import { does, type ProcessorOptions } from '../options';

/**
 * The equivalent-acceleration range model [Liu-streaming, eqs. 4 and 9]: on the scaled `clock`, a hyperbola whose speed
 * varies with range, plus a cubic and a quartic residual.
 */
export interface OrbitModel {
  readonly centre: Approach;
  /** Against time from the centre's closest approach. */
  readonly clock: Polynomial;
  /** Against range from the centre's. */
  readonly speed: Polynomial;
  readonly cubic: number;
  readonly quartic: number;
}

export function historyAtRange({ centre, speed, cubic, quartic }: OrbitModel, r: number): Polynomial {
  const history = hyperbola(centre.range + r, polynomialAt(speed, r));
  history[3] += cubic;
  history[4] += quartic;
  return history;
}

const clockedModel = (model: OrbitModel): ClockedModel => ({
  ...model,
  historyAt: (r) => historyAtRange(model, r),
});

export function curvedModel(scene: SceneRangeModel): OrbitModel {
  const { centre } = scene;
  const clock = evenRateClock(scene).slice(0, 3);
  const kilometres = [-1, 0, 1];
  const speeds = kilometres.map((km) =>
    Math.sqrt(2 * (centre.range + 1000 * km) * historyInScene(scene, 1000 * km, 0)[2]),
  );
  const speed = fitPolynomial(kilometres, speeds, 2).map((coefficient, power) => coefficient / 1000 ** power);
  const [, , , cubic, quartic] = historyOnClock(historyInScene(scene, 0, 0), clock, 0);
  return { centre, clock, speed, cubic, quartic: quartic - hyperbola(centre.range, speed[0])[4] };
}

/** A straight flight at the one speed that suits the centre. */
export const straightModel = ({ centre, speed }: OrbitModel): OrbitModel => ({
  centre,
  clock: PLAIN_CLOCK,
  speed: [speed[0]],
  cubic: 0,
  quartic: 0,
});

export function streamingModelOf(recording: Recording, options: ProcessorOptions): ClockedModel {
  const { trajectory, span } = recording;
  const curved = curvedModel(fitSceneModel(trajectory, sceneOf(recording), span.end - span.start, middleOf(span)));
  return clockedModel(does(options, 'curved-orbit') ? curved : straightModel(curved));
}
