import { ecefToGeodetic } from '../earth/wgs84';
import { interpolate, maxOf } from '../math/scalar';
import { isUsable } from '../orbit/orbit';
import { wavelengthOf } from '../radar/radar';
import type { Scenario } from '../scenario/scenario';
import { passes } from './evaluation/checks';
import { RESOLUTION_TOLERANCE } from './evaluation/dwells';
import { evaluateTake, fluctuationOf } from './evaluation/evaluate';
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
import { coarseness, jitterOf, litSpan, sweepSquared, type Laws } from './steering/sighting';
import { steer, type Steered } from './steering/steer';
import type { TargetSample } from './targets';
import { designTiming } from './timing/timing';

/** Neighbouring samples of one line, and how a pass sees them. */
export interface Stretch {
  readonly pass: Pass;
  readonly samples: readonly TargetSample[];
  readonly views: readonly Abeam[];
}

/** Where the resolution is this even before the scan is rounded, the rounding is worth tuning for. */
const EVEN_ENOUGH = 0.08;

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
  { course, steering, convergence }: Steered,
): PlannedAcquisition | undefined {
  const { sightings, aims } = steering;
  const ground = course.points.map(({ position }, i) => ({
    time: sightings[i].time,
    height: Math.round(ecefToGeodetic(position).height),
  }));
  const { origin, flight } = stintOf(
    pass,
    scenario.radar,
    litSpan(aims, steering.laws, sightings, course.limits),
    ground,
  );
  if (!isUsable(pass.usable, pass.epoch, origin, origin + flight.duration)) return undefined;
  const lawOf = ({ roll, scan }: Laws, scanStep: number) => ({
    roll: retimeCurve(roll, origin),
    scan: retimeCurve(scan, origin),
    scanStep,
  });
  const design = lawOf(steering.laws, 0);
  const { scanStep, halfAzimuth } = course.limits;
  const fly = (knots: number[]) => {
    const passKnots = knots.map((knot) => knot + origin);
    const flown = polishFlownScan(course, steering, passKnots);
    const stepsMatter = scanStep > 0 && fluctuationOf(flown.sightings.map(coarseness)) < EVEN_ENOUGH;
    const laws = stepsMatter ? tuneForSteps(flown, passKnots, course.limits) : flown.laws;
    return { law: lawOf(laws, scanStep), holds: holdsAsFlown(flown, course.limits) };
  };
  const inOrder = sightings.toSorted((a, b) => a.time - b.time);
  const times = inOrder.map((at) => at.time - origin);
  const sensitivities = inOrder.map((at) => Math.abs(at.middleRate[0]) / sweepSquared(at) / halfAzimuth);
  const sensitivity = (time: number) => interpolate(times, sensitivities, time);
  const places = sightings.map(({ time, dwell }, i) => ({
    position: course.points[i].position,
    dwell: { start: time - origin - dwell / 2, end: time - origin + dwell / 2 },
  }));
  const timing = designTiming(
    scenario,
    { flight, design, steppedDesign: { ...design, scanStep }, fly, sensitivity },
    places,
  );
  if (!timing) return undefined;

  const { flown, pulses, segments } = timing;
  const take = { acquisition: { ...flight, design, flown, pulses }, points: samples, segments };
  const baseline = constantSpeedBaseline(
    take,
    course.limits,
    sightings.map((at) => at.time - origin),
  );
  return { ...take, evaluation: evaluateTake(scenario, take), steering: { convergence, baseline } };
}

/** One acquisition that covers all but a sliver of the stretch within every limit, or what stands in its way. */
export function* acquire(
  scenario: Scenario,
  stretch: Stretch,
  schedule: Schedule,
): Work<PlannedAcquisition | Obstacle> {
  const course = {
    trajectory: stretch.pass.trajectory,
    wavelength: wavelengthOf(scenario.radar),
    limits: steeringLimits(scenario),
    points: stretch.samples,
  };
  const steered = yield* steer(scenario, course, schedule);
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
  return keepsLimits && evaluation.design.coveredShare > 0.99 ? planned : 'steering';
}
