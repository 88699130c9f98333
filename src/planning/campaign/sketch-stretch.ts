import { linspace, mean } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { swathCut, swathOutline } from '../../radar/swath';
import { courseOf } from '../acquire';
import { steeringLimits } from '../limits';
import { lawsOf } from '../steering/objective';
import { firstFit } from '../steering/polish';
import { fittingOf } from '../steering/steer';
import type { TargetSample } from '../targets';
import type { Assignment } from './cover';
import { firstSchedule, stretchOf } from './fulfil';

const CUTS = 100;

/** The swath of the laws that the planner would start from, before it polishes them. */
export function sketchStretch(all: readonly TargetSample[], { survey: { pass }, first, last }: Assignment): Vec3[] {
  if (last === first) return [];
  const { scenario, trajectory } = pass;
  const limits = steeringLimits(scenario);
  const stretch = stretchOf(pass, all, first, last);
  const schedule = firstSchedule(scenario, stretch, limits);
  const { course, times, mostSpans } = fittingOf(scenario, courseOf(stretch, schedule), schedule);
  const { basis, x } = firstFit(course, times, schedule.waypointsFor, mostSpans);
  const law = { ...lawsOf({ basis }, x, limits), zeroDoppler: limits.zeroDoppler, scanStep: 0 };
  const height = mean(stretch.samples.map((sample) => sample.height));
  return swathOutline(
    linspace(basis.starts[0], basis.end, CUTS).map((time) =>
      swathCut({ trajectory, radar: scenario.radar }, law, time, height),
    ),
  );
}
