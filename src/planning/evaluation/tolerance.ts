import { maxOf, mean, minOf, thinned } from '../../math/scalar';
import { norm } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Acquisition, Margins } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { NO_MARGINS } from '../margins';
import type { Plan } from '../plan';
import type { Work } from '../progress';
import { deliveryJudge } from './delivery';

/** Coverage against one kind of error, in radians or in seconds, with none of the other kind. */
export interface ErrorCurve {
  readonly errors: readonly number[];
  readonly coverages: readonly number[];
  /** The greatest error that is known to cost at most `TOLERATED_LOSS` of the coverage. */
  readonly survived: number;
}

export interface ErrorTolerance {
  readonly pointing: ErrorCurve;
  readonly timing: ErrorCurve;
}

export const TOLERATED_LOSS = 0.01;
const PROBES = 200;
const MOST_ACQUISITIONS = 24;
/** The errors that are tried, in half beamwidths of the beam's narrower axis. */
const LADDER = [0.1, 0.2, 0.4, 0.7, 1, 1.5, 2.2, 3.2, 4.5];
const BISECTIONS = 3;

/** Returns the share of a plan's covered points that are still delivered within given margins, by any acquisition of their request. */
export function survivalMeter({
  acquisitions,
  requests,
}: Plan): (marginsFor: (take: Acquisition) => Margins) => number {
  const fellowsOf = (owner: number) =>
    requests.find((request) => request.acquisitions.includes(owner))?.acquisitions.filter((other) => other !== owner) ??
    [];
  const covered = thinned([...acquisitions.entries()], MOST_ACQUISITIONS).flatMap(([owner, { points, evaluation }]) =>
    points.flatMap((point, i) =>
      evaluation.flown.dwells[i]?.covered && !evaluation.hiding[i] ? [{ point, owner }] : [],
    ),
  );
  const probes = thinned(covered, PROBES);
  const owners = [...new Set(probes.map(({ owner }) => owner))];
  return (marginsFor) => {
    const judges = new Map(
      owners.map((owner) => [
        owner,
        deliveryJudge(
          acquisitions[owner].acquisition,
          acquisitions[owner].allowsCutDwells,
          marginsFor(acquisitions[owner].acquisition),
        ),
      ]),
    );
    const survives = probes.map(({ point, owner }) =>
      [owner, ...fellowsOf(owner)].some((each) => judges.get(each)?.(point)?.covered),
    );
    return mean(survives.map(Number));
  };
}

function* curveOf(plan: Plan, unit: number, margin: number, survivalAt: (error: number) => number): Work<ErrorCurve> {
  const tried = new Map([[0, 1]]);
  const holds = (error: number) => (tried.get(error) ?? 0) >= 1 - TOLERATED_LOSS;
  const attempt = (error: number) => tried.set(error, survivalAt(error));
  if (margin > 0) attempt(margin);
  for (const error of LADDER.map((rung) => margin + rung * unit)) {
    attempt(error);
    yield { stage: 'Trying errors' };
    if ((tried.get(error) ?? 0) < 0.3) break;
  }
  const firstFailure = () => minOf([...tried.keys()].filter((error) => !holds(error)));
  const survived = () => maxOf([...tried.keys()].filter((error) => error < firstFailure()));
  for (let step = 0; step < BISECTIONS && firstFailure() < Infinity; step++) attempt((survived() + firstFailure()) / 2);
  const errors = [...tried.keys()].sort((a, b) => a - b);
  return {
    errors,
    coverages: errors.map((error) => plan.relaxedCoverage * (tried.get(error) ?? 0)),
    survived: survived(),
  };
}

/** How much error a plan survives. Nothing if it delivers nothing. */
export function* errorToleranceOf(plan: Plan): Work<ErrorTolerance | undefined> {
  if (!plan.acquisitions.some(({ evaluation }) => evaluation.flown.coveredShare > 0)) return undefined;
  const [{ acquisition, evaluation }] = plan.acquisitions;
  const widths = beamwidthsOf(acquisition.radar);
  const angle = Math.min(widths.azimuth, widths.elevation) / 2;
  const seconds = (angle * evaluation.motion[0].slantRange) / norm(velocityAt(acquisition.trajectory, 0));
  const { pointingError, timingError } = acquisition.requested;
  const survival = survivalMeter(plan);
  return {
    pointing: yield* curveOf(plan, angle, pointingError, (error) =>
      survival(() => ({ ...NO_MARGINS, pointingError: error })),
    ),
    timing: yield* curveOf(plan, seconds, timingError, (error) =>
      survival(() => ({ ...NO_MARGINS, timingError: error })),
    ),
  };
}
