import { ecefToGeodetic } from '../earth/wgs84';
import { interpolate, maxOf, mean, minOf } from '../math/scalar';
import { isUsable } from '../orbit/orbit';
import { wavelengthOf } from '../radar/radar';
import type { Scenario } from '../scenario/scenario';
import { passes } from './evaluation/checks';
import { RESOLUTION_TOLERANCE } from './evaluation/dwells';
import { evaluateTake, fluctuationOf, keepsBudgets } from './evaluation/evaluate';
import { retimeCurve, stintOf } from './flight';
import { steeringLimits, type SteeringLimits } from './limits';
import type { Abeam, Obstacle } from './passes/abeam';
import type { Pass } from './passes/search';
import type { PlannedAcquisition } from './plan';
import type { Work } from './progress';
import { constantSpeedBaseline } from './steering/baseline';
import { polishFlownScan, type Steering } from './steering/polish';
import { tuneForSteps } from './steering/scan-steps';
import type { Schedule } from './steering/schedule';
import { sharePointing } from './steering/share';
import { coarseness, jitterOf, litSpan, sweepSquared, type Course, type Laws } from './steering/sighting';
import { steer, type Steered } from './steering/steer';
import { groundOf, type TargetSample } from './targets';
import { designTiming } from './timing/timing';

/** Neighbouring samples of one line, and how a pass sees them. */
export interface Stretch {
  readonly pass: Pass;
  readonly samples: readonly TargetSample[];
  readonly views: readonly Abeam[];
}

/** Where the resolution is this even before the scan is rounded, the rounding is worth tuning for. */
const EVEN_ENOUGH = 0.08;

/** An acquisition that delivers less of its stretch than this is planned again, shorter. */
const MOSTLY = 0.9;

/** With these timings the user has accepted what they cost, so that is shown rather than planned around. */
export const hasChosenLoss = ({ planning }: Pick<Scenario, 'planning'>): boolean =>
  planning.timing === 'constant' || planning.timing === 'fewest';

/** Whether a scan of constant-rate segments still lights every point well, and nearly all as finely as asked. */
function holdsAsFlown({ sightings, basis }: Steering, limits: SteeringLimits): boolean {
  if (sightings.some(({ time, dwell }) => time - dwell / 2 < basis.starts[0] || time + dwell / 2 > basis.end))
    return false;
  const ratios = sightings.map((at) => coarseness({ ...at, miss: at.miss + jitterOf(at, limits) / 2 }));
  return maxOf(ratios) < 1.3 && ratios.filter((ratio) => ratio > RESOLUTION_TOLERANCE).length <= 0.02 * ratios.length;
}

function timeAndJudge(
  scenario: Scenario,
  { pass, samples }: Stretch,
  { course, steering, convergence, swarm }: Steered,
): PlannedAcquisition | undefined {
  const { sightings, aims } = steering;
  const ground = course.points.map(({ position }, i) => ({
    time: sightings[i].time,
    height: Math.round(ecefToGeodetic(position).height),
  }));
  const { origin, flight } = stintOf(
    pass,
    scenario,
    litSpan(aims, steering.laws, sightings, course.limits),
    ground,
    groundOf(samples),
  );
  if (!isUsable(pass.usable, pass.epoch, origin, origin + flight.duration)) return undefined;
  const lawOf = ({ roll, scan }: Laws, scanStep: number) => {
    const pointing = {
      zeroDoppler: course.limits.zeroDoppler,
      roll: retimeCurve(roll, origin),
      scan: retimeCurve(scan, origin),
    };
    return { ...sharePointing(scenario.agility, pointing, flight.duration), scanStep };
  };
  const design = lawOf(steering.laws, 0);
  const { scanStep, halfAzimuth } = course.limits;
  const steppedDesign = { ...design, scanStep };
  // Only an array that scans by itself is held to one rate in each PRF segment.
  const hasSegmentedScan = course.limits.scan > 0 && !course.limits.scanHasInertia;
  const fly = (knots: number[]) => {
    if (!hasSegmentedScan) return { law: steppedDesign, holds: true };
    const passKnots = knots.map((knot) => knot + origin);
    const flown = polishFlownScan(course, steering, passKnots);
    const stepsMatter = scanStep > 0 && course.isEven && fluctuationOf(flown.sightings.map(coarseness)) < EVEN_ENOUGH;
    const laws = stepsMatter ? tuneForSteps(flown, passKnots, course.limits) : flown.laws;
    return { law: lawOf(laws, scanStep), holds: holdsAsFlown(flown, course.limits) };
  };
  const inOrder = sightings.toSorted((a, b) => a.time - b.time);
  const times = inOrder.map((at) => at.time - origin);
  const sensitivities = inOrder.map((at) => Math.abs(at.middleRate[0]) / sweepSquared(at) / halfAzimuth);
  const sensitivity = (time: number) =>
    hasSegmentedScan && course.isEven ? interpolate(times, sensitivities, time) : 0;
  const places = sightings.map(({ time, dwell }, i) => ({
    position: course.points[i].position,
    dwell: { start: time - origin - dwell / 2, end: time - origin + dwell / 2 },
  }));
  const dwells = sightings.map(({ dwell }) => dwell);
  const switchesApart = minOf(dwells) < 2 * course.limits.leastDwell ? 1.2 * mean(dwells) : 0;
  const timing = designTiming(scenario, { flight, design, steppedDesign, fly, sensitivity, switchesApart }, places);
  if (!timing) return undefined;

  const { flown, pulses, segments } = timing;
  const take = { acquisition: { ...flight, design, flown, pulses }, points: samples, segments };
  const visits = sightings.map((at) => at.time - origin);
  const baseline = course.isEven ? constantSpeedBaseline(take, course.limits, visits) : [];
  return { ...take, evaluation: evaluateTake(scenario, take), steering: { convergence, swarm, baseline } };
}

export const courseOf = ({ pass, samples }: Stretch, { isEven }: Schedule): Course => ({
  trajectory: pass.trajectory,
  wavelength: wavelengthOf(pass.scenario.radar),
  limits: steeringLimits(pass.scenario),
  points: samples,
  isEven,
});

/** One acquisition that covers all but a sliver of the stretch within every limit, or what stands in its way. */
export function* acquire(
  scenario: Scenario,
  stretch: Stretch,
  schedule: Schedule,
): Work<PlannedAcquisition | Obstacle> {
  const steered = yield* steer(scenario, courseOf(stretch, schedule), schedule);
  if (!steered) return 'steering';
  yield { stage: 'Designing the pulse timing' };
  const planned = timeAndJudge(scenario, stretch, steered);
  if (!planned) return 'timing';
  const { evaluation } = planned;
  // A constant PRF is the user's own, so its faults are shown rather than planned around.
  const isChosen = (label: string) => scenario.planning.timing === 'constant' && /PRF|Doppler|Duty/.test(label);
  const keepsLimits = evaluation.checks.every(
    (check) => check.kind === 'budget' || passes(check) || isChosen(check.label),
  );
  if (!keepsLimits || evaluation.design.coveredShare <= 0.99) return 'steering';
  if (stretch.pass.keepsBudgets && !hasChosenLoss(scenario) && !keepsBudgets(evaluation)) return 'budget';
  if (hasChosenLoss(scenario) || evaluation.flown.coveredShare > MOSTLY) return planned;
  return evaluation.dataLoss > scenario.budgets.maxDataLoss || planned.acquisition.pulses.isWindowed
    ? 'timing'
    : 'steering';
}
