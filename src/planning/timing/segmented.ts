import { clamp, lerp, thinned } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import type { BeamLaw } from '../../radar/beam';
import type { Scenario } from '../../scenario/scenario';
import type { PrfSegment } from '../take';
import { clearBandsOver, widestBand, type PrfBand } from './blind-ranges';
import { delaysOf, type Delays, type Flight } from './delays';
import { segmentedPulses } from './pulse-train';
import { angleError, bestDivisions, clearReach, fewestSegments, rateError, type Division } from './segments';

export interface Timing {
  readonly flown: BeamLaw;
  readonly pulses: PulseTrain;
  readonly segments: readonly PrfSegment[];
}

export interface TimingTask {
  readonly flight: Flight;
  readonly design: BeamLaw;
  /** The design with only the scan's steps, for timings that have no segments to tie the scan rate to. */
  readonly steppedDesign: BeamLaw;
  /** The flown law whose scan has a constant rate between the given times, and whether it still serves the target. */
  readonly fly: (knots: number[]) => { readonly law: BeamLaw; readonly holds: boolean };
  /** The relative change of resolution, at a time, for each radian a second of error in the scan's rate. */
  readonly sensitivity: (time: number) => number;
  /** The least seconds between switches, where two of them would take too much of one dwell. */
  readonly switchesApart?: number;
  /** Times of switches to try before any others, with the start and the end. */
  readonly likedKnots?: readonly number[];
}

const SAMPLES = 481;
/** Seconds of delay kept clear beyond the guards. The larger ones are tried if the flown scan strays from the design. */
const MARGINS = [0.3e-6, 1.5e-6, 4e-6, 10e-6];
const FINAL_MARGIN = 0.05e-6;
/** More segments are not worth their switches once the resolution is this close to the design's. */
const CLOSE_ENOUGH = 0.002;

/** Ways to divide the acquisition, best first. Later ones spend more of the data on switches to follow the bends. */
function* divisionsOf(
  { radar, budgets, planning }: Scenario,
  task: TimingTask,
  delays: Delays,
  reach: number[],
  lowestPrf: number,
): Generator<Division> {
  const fewest = fewestSegments(reach);
  const most = radar.maxPrfChanges + 1;
  if (fewest > most) return;
  const affordable = 1 + Math.floor((budgets.maxDataLoss * task.flight.duration) / (radar.prfSwitchS + 2 / lowestPrf));
  const preferred = planning.timing === 'fewest' ? fewest : clamp(affordable, fewest, most);
  const step = delays.times[1];
  const liked = task.likedKnots?.map((knot) => Math.round(knot / step));
  if (liked?.slice(1).every((end, i) => reach[liked[i]] >= end)) yield { boundaries: liked, error: 0 };
  // A segment outlasts its two half switches, and the echoes still in flight from the one before.
  const shortest = Math.ceil(
    Math.max(2 * radar.prfSwitchS + 4 * delays.footprint.far[0], task.switchesApart ?? 0) / step,
  );
  const evenest = bestDivisions(
    reach,
    rateError(task.design.scan, delays.times, task.sensitivity),
    shortest,
    preferred,
  );
  const tolerable = CLOSE_ENOUGH ** 2 * SAMPLES;
  const first = evenest.find((division) => division.error < tolerable) ?? evenest.at(-1);
  if (first) yield first;
  if (planning.timing === 'fewest') return;
  const closest = bestDivisions(reach, angleError(task.design.scan, delays.times), shortest, most);
  yield* thinned(
    closest.filter(({ boundaries }) => boundaries.length > preferred),
    5,
  );
}

function choosePrfs({ radar }: Flight, delays: Delays, boundaries: number[], band: PrfBand): PrfSegment[] | undefined {
  const segments: PrfSegment[] = [];
  for (let i = 0; i + 1 < boundaries.length; i++) {
    const bands = clearBandsOver(radar, delays, band, boundaries[i], boundaries[i + 1], FINAL_MARGIN);
    const clear = widestBand(bands.footprint) ?? widestBand(bands.ground);
    if (!clear) return undefined;
    // Neighbours differ, so that the pulse table shows every boundary.
    const choices = [0.5, 0.25, 0.75].map((share) => lerp(clear.low, clear.high, share));
    const prf = choices.find((choice) => Math.abs(choice - (segments.at(-1)?.prf ?? 0)) > 2) ?? choices[0];
    const whole = Math.round(prf);
    const start = delays.times[boundaries[i]];
    const end = delays.times[boundaries[i + 1]];
    segments.push({ start, end, prf: clear.high - clear.low > 4 ? whole : prf });
  }
  return segments;
}

/** The delays with the requested ground widened to the least width, so that a PRF leaves room for that too. */
function withLeastWidth(delays: Delays): Delays {
  const { footprint, ground, leastDepth } = delays;
  if (ground === footprint) return delays;
  const wanted = ground.near.map((near, i) => Math.max(0, leastDepth[i] - (ground.far[i] - near)) / 2);
  return {
    ...delays,
    ground: { near: ground.near.map((near, i) => near - wanted[i]), far: ground.far.map((far, i) => far + wanted[i]) },
  };
}

function timeInSegments(
  scenario: Scenario,
  task: TimingTask,
  band: PrfBand,
  designDelays: Delays,
  keptClear: (delays: Delays) => Delays,
): Timing | undefined {
  const { flight } = task;
  for (const margin of MARGINS) {
    const reach = clearReach(flight.radar, keptClear(designDelays), band, margin);
    let hasStrayed = false;
    for (const { boundaries } of divisionsOf(scenario, task, designDelays, reach, band.low)) {
      const { law: flown, holds } = task.fly(boundaries.map((i) => designDelays.times[i]));
      // With the fewest segments the user has chosen data over resolution.
      if (!holds && scenario.planning.timing !== 'fewest') continue;
      const delays = delaysOf(flight, flown, { count: SAMPLES });
      const segments = choosePrfs(flight, keptClear(delays), boundaries, band);
      if (segments) return { flown, segments, pulses: segmentedPulses(flight.radar, delays, segments) };
      hasStrayed = true;
      break;
    }
    if (!hasStrayed) break;
  }
  return undefined;
}

/** Switch times, scan rates and PRFs, chosen together so that no echo is lost but in a switch. */
export function segmentedTiming(scenario: Scenario, task: TimingTask, band: PrfBand): Timing | undefined {
  const delays = delaysOf(task.flight, task.design, { count: SAMPLES });
  const roomy =
    delays.ground === delays.footprint ? undefined : timeInSegments(scenario, task, band, delays, withLeastWidth);
  return roomy ?? timeInSegments(scenario, task, band, delays, (same) => same);
}
