import { groundPoint } from '../../earth/wgs84';
import { piecewiseAt, piecewiseLinear, singlePiece } from '../../math/polynomial';
import { isUsable } from '../../orbit/orbit';
import { anglesTowards, beamAt, yawedFrame, type BeamLaw } from '../../radar/beam';
import { stintOf } from '../flight';
import { steeringLimits } from '../limits';
import type { Obstacle } from '../passes/abeam';
import type { PlannedAcquisition } from '../plan';
import { splineThrough } from '../steering/share';
import { flyAimed } from '../swaths/fly-aimed';
import { timeOfSameBearing, type Match } from './matches';

/** A repeat must deliver this share of what the first acquisition does. */
const ENOUGH = 0.85;

/** The acquisition in another pass whose beam's centre runs over the same ground, at the same pace and from the same bearing. */
export function flyRepeat(
  first: PlannedAcquisition,
  { sighted: { pass, opportunity } }: Match,
): PlannedAcquisition | Obstacle {
  const { trajectory, design, flown, duration, groundHeight, requested } = first.acquisition;
  const { scenario } = pass;
  const limits = steeringLimits(scenario);
  const centreAt = (law: BeamLaw, time: number) => {
    const { position, boresight } = beamAt(trajectory, { ...law, scanStep: 0 }, time);
    return { satellite: position, place: groundPoint(position, boresight, piecewiseAt(groundHeight, time)) };
  };
  const { satellite, place } = centreAt(design, duration / 2);
  const start =
    Math.round(1000 * (timeOfSameBearing(pass, place, satellite, opportunity.time - pass.epoch) - duration / 2)) / 1000;
  if (!isUsable(pass.usable, pass.epoch, start, start + duration)) return 'too-far';
  const stint = stintOf(pass, scenario, [start + 1e-4, start + duration - 1e-4], [{ time: 0, height: 0 }], requested);
  const flight = { ...stint.flight, duration, groundHeight };

  const heading = { zeroDoppler: design.zeroDoppler, yaw: design.yaw };
  const anglesAt = (law: BeamLaw, time: number) =>
    anglesTowards(yawedFrame(flight.trajectory, heading, time), centreAt(law, time).place);
  const lawOf = (axis: 'roll' | 'scan') =>
    splineThrough(
      (time) => anglesAt(design, time)[axis],
      design.scan.starts.length > 1 ? design.scan : design.roll,
      duration,
    );
  const pointing = {
    ...heading,
    roll: limits.leastRoll < limits.mostRoll ? lawOf('roll') : design.roll,
    scan: limits.scan > 0 ? lawOf('scan') : singlePiece([0]),
  };
  const knots = [...first.segments.map((segment) => segment.start), duration];
  const segmented =
    first.segments.length > 1
      ? {
          knots,
          scan: piecewiseLinear(
            knots,
            knots.map((knot) => anglesAt(flown, knot).scan),
          ),
        }
      : undefined;
  const { points, allowsCutDwells } = first;
  const repeat = flyAimed(scenario, { flight, pointing, points, segmented, allowsCutDwells });
  if (typeof repeat === 'string') return repeat;
  const delivered = repeat.evaluation.flown.coveredShare * repeat.points.length;
  return delivered >= ENOUGH * first.evaluation.flown.coveredShare * points.length ? repeat : 'steering';
}
