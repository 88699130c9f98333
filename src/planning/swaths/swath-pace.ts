import { clamp } from '../../math/scalar';
import { stares, type Mode } from '../../scenario/sections/mode';
import type { Abeam } from '../passes/abeam';
import { breadthAcross, OCTAGON } from '../passes/breadth';
import { squintPenalty } from '../steering/pace';
import type { WideSurvey } from './wide-survey';

/**
 * How a beam sweeps wide ground. In half beamwidths it is a unit circle. If a dwell takes a half chord `h` of it, ground
 * up to `sqrt(1 - h^2)` to either side gets that dwell. So a slower footprint gives a wider swath, and needs more scan.
 */
export interface SwathPace {
  /** The footprint's speed along the track, as a share of its resting speed. It is 0 for a beam that stares. */
  readonly sliding: number;
  /** Half the swath, in radians of roll. */
  readonly room: number;
  /** The most radians by which the swath's roll changes in a second of abeam time, and the seconds that a bend takes. */
  readonly slope: number;
  readonly bendTime: number;
  /** Seconds of abeam time: the longest swath, and the run-up and run-out that it needs together. */
  readonly longest: number;
  readonly runUp: number;
  /** The seconds of light that its ground needs. */
  readonly dwell: number;
}

const SLOWEST_CHORD = 0.42;
const FASTEST_CHORD = 0.7;
/** A mode that scans is asked for this share of the resolution, which is the half chord of its swath's edges. */
export const MODE_CHORD = 0.75;
/** Half the side of a square within a staring beam's ellipse, in half beamwidths. */
const STARING_SQUARE = 0.62;
/** The steepest path, in half beamwidths across for each one along. */
const STEEPEST = 1.6;
/** The share of the scan's reach that is planned for. */
const REACH_SHARE = 0.9;
/** Metres a second. Ground at the equator moves this fast under an orbit. */
const EARTH_SPEED = 465;
/** A PRF that tracks range holds the echo still, so more of the time between pulses can be filled. */
const TRACKING_GAIN = 1.3;

const keepsPace = ({ type }: Mode): boolean => type === 'stripmap' || type === 'meo';

/** The seconds by which the beam's centre can lead or trail a place's abeam moment. */
export const scanLag = ({ limits }: WideSurvey, { lag, scanRate }: Abeam): number =>
  REACH_SHARE * Math.max(0, lag - limits.halfAzimuth / scanRate);

/** How far in roll from the beam's centre an echo is still heard. */
export const audibleRoll = ({ pass }: WideSurvey, view: Abeam): number =>
  view.audibleRoll * (pass.scenario.radar.tracksRange ? TRACKING_GAIN : 1);

/** Radians by which the Earth's turning moves ground across the beam in `lag` seconds. */
export const driftOver = ({ limits }: WideSurvey, { slantRange }: Abeam, lag: number): number =>
  ((limits.zeroDoppler ? 0.1 : 1) * EARTH_SPEED * lag) / slantRange;

/**
 * The pace for ground that is seen as `view` and is abeam for `span` seconds, if it is imaged `delay` seconds after that.
 * Nothing if the beam cannot reach so far, or would have no swath left.
 */
export function paceOver(survey: WideSurvey, view: Abeam, span: number, delay: number): SwathPace | undefined {
  const { limits, setbacks } = survey;
  const { mode, agility } = survey.pass.scenario;
  const { halfAzimuth, halfElevation } = limits;
  const care = 0.6 ** setbacks;
  const restingDwell = (2 * halfAzimuth) / view.scanRate;
  const errors = breadthAcross(view.breadth, 1, 0);
  const audible = audibleRoll(survey, view) * Math.sqrt(care);
  const spare = care * scanLag(survey, view) - Math.abs(delay);
  if (spare < 0) return undefined;
  if (stares(mode)) {
    const room = Math.min(audible, (STARING_SQUARE - errors) * halfElevation);
    const fits = room > 0 && view.dwell / 2 <= spare;
    return fits
      ? {
          sliding: 0,
          room,
          slope: 0,
          bendTime: 1,
          longest: (STARING_SQUARE - errors) * restingDwell,
          runUp: 0,
          dwell: view.dwell,
        }
      : undefined;
  }

  const runUp = 1.25 * restingDwell + 2 * (1.1 * limits.timingError + (OCTAGON * limits.pointingError) / view.scanRate);
  const follows = mode.type === 'terrain-matching';
  // Where the echo's window is the narrower, a slower beam would gain nothing.
  const heardChord = 0.9 * Math.sqrt(Math.max(0, 1 - (audible / halfElevation + errors) ** 2));
  const slowestChord = follows ? clamp(heardChord, SLOWEST_CHORD, FASTEST_CHORD) : MODE_CHORD;
  const spanning = (span + runUp) / (span + runUp + 2 * spare);
  const atAll = (1.5 * runUp) / (1.5 * runUp + 2 * spare);
  let sliding = 1;
  let dwell = view.dwell;
  // The squint at the swath's ends lengthens the dwell, which slows the beam, which adds squint.
  for (let round = 0; round < 3 && !keepsPace(mode); round++) {
    const slidingFor = (chord: number) => (chord * restingDwell) / dwell;
    const wanted = clamp(
      spanning,
      slidingFor(slowestChord),
      slidingFor(Math.max(slowestChord, follows ? FASTEST_CHORD : 0)),
    );
    sliding = clamp(wanted, atAll, 1);
    const lag = Math.abs(delay) + Math.min(spare, ((span + runUp) * (1 / sliding - 1)) / 2);
    const squint = Math.atan(lag * view.scanRate);
    dwell = view.dwell * squintPenalty(view.roll, squint) * Math.cos(squint);
  }

  const chord = (sliding * dwell) / restingDwell;
  const room = Math.min(audible, (Math.sqrt(1 - chord ** 2) - errors) * halfElevation);
  const byScan = sliding < 1 ? (2 * spare * sliding) / (1 - sliding) : Infinity;
  const longest = care * Math.min(byScan, 0.95 * agility.maxImagingPerOrbitS * sliding) - runUp;
  if (!(room > 0.05 * halfElevation && longest > 0)) return undefined;

  // On a path of slope m the beam takes in sqrt(1 + m^2) sqrt(1 - h^2 (1 + m^2)) of roll, which is no less up to this m.
  const harmless = Math.sqrt(Math.max(0, (1 - 2 * chord ** 2) / chord ** 2));
  const perUnitSlope = (2 * halfElevation) / restingDwell;
  const byErrors = (0.15 * halfElevation) / (runUp - 1.25 * restingDwell);
  // Within one dwell a slope moves ground through the receive window too.
  const byWindow = (0.6 * audible) / (sliding * dwell);
  const steepest = Math.min(
    clamp(harmless, 0.15, STEEPEST) * perUnitSlope,
    (0.6 * limits.rate) / sliding,
    byErrors,
    byWindow,
  );
  const tilts = limits.leastRoll < limits.mostRoll && (follows || mode.type === 'range-sweep');
  const slope = tilts ? care * steepest : 0;
  // A bend may swing the slope from one extreme to the other.
  const bendTime = Math.max(1.5 * restingDwell, (4 * slope * sliding ** 2) / (0.6 * limits.acceleration));
  return { sliding, room, slope, bendTime, longest, runUp, dwell };
}
