import { piecewiseAt, piecewiseLinear } from '../../math/polynomial';
import { maxOf, minOf, sum } from '../../math/scalar';
import type { SteeringLimits } from '../limits';
import type { Steering } from './polish';
import { sight, slopeOf, type Aim, type Laws, type Sighting } from './sighting';

/** Moves of the scan at the switches, in half beamwidths. */
const MOVES = [0.04, 0.02, 0.01];
/** A count of steps this near to a whole number may fall on either side of it. */
const DOUBT = 0.04;
/** The briefest touches of the beam fall between pulses, which lowers the count by up to this. */
const UNSEEN = 0.18;

/**
 * The least and the greatest dwell that the scan's steps can give a point, as multiples of the dwell that it needs.
 * While a step is held the point drifts through the beam at the satellite's own pace, and each step throws it back.
 */
function steppedDwells(aim: Aim, laws: Laws, limits: SteeringLimits, near: Sighting): [number, number] {
  const { time, dwell, half, halfChord, miss } = sight(aim, laws, limits, near.time);
  const chord = 2 * Math.sqrt(1 - miss ** 2);
  const speed = (2 * halfChord) / dwell;
  const alongAzimuth = half[0] / halfChord;
  const alongElevation = half[1] / halfChord;
  const drift = (alongAzimuth * slopeOf(aim.scan, time - aim.time)) / limits.halfAzimuth + alongElevation ** 2 * speed;
  if (drift <= speed) return [chord / speed / dwell, chord / speed / dwell];
  const throwBack = (Math.abs(alongAzimuth) * limits.scanStep) / limits.halfAzimuth;
  const steps = ((chord + throwBack) * (drift - speed)) / (speed * throwBack);
  const dwellWith = (count: number) => (chord + count * throwBack) / drift / dwell;
  return [dwellWith(Math.floor(steps - UNSEEN)), dwellWith(Math.ceil(steps + DOUBT))];
}

/**
 * A dwell holds a whole number of scan steps, so a slightly different rate can spare a segment its longest or shortest
 * dwells. This nudges the scan at the switches to narrow the spread of resolution that the steps cause.
 */
export function tuneForSteps(flown: Steering, knots: readonly number[], limits: SteeringLimits): Laws {
  const { aims, sightings } = flown;
  const lawsWith = (angles: readonly number[]) => ({ roll: flown.laws.roll, scan: piecewiseLinear(knots, angles) });
  let angles = knots.map((time) => piecewiseAt(flown.laws.scan, time));
  const spreads = aims.map((aim, i) => steppedDwells(aim, flown.laws, limits, sightings[i]));

  for (const size of MOVES) {
    const centre = (minOf(spreads.flat()) + maxOf(spreads.flat())) / 2;
    // A high power stands for the extremes, yet rewards mending one of several.
    const costOf = (some: readonly [number, number][]) =>
      sum(some.map(([low, high]) => (low - centre) ** 16 + (high - centre) ** 16));
    for (const width of [2, 1]) {
      for (let first = 0; first + width <= knots.length; first++) {
        const from = knots[first - 1] ?? -Infinity;
        const to = knots[first + width] ?? Infinity;
        const touched = [...aims.keys()].filter(
          (i) => sightings[i].time + sightings[i].dwell > from && sightings[i].time - sightings[i].dwell < to,
        );
        for (const move of [size, -size]) {
          const moved = angles.map((angle, k) =>
            k >= first && k < first + width ? angle + move * limits.halfAzimuth : angle,
          );
          const laws = lawsWith(moved);
          const trial = touched.map((i) => steppedDwells(aims[i], laws, limits, sightings[i]));
          if (!(costOf(trial) < costOf(touched.map((i) => spreads[i])))) continue;
          angles = moved;
          touched.forEach((i, k) => (spreads[i] = trial[k]));
          break;
        }
      }
    }
  }
  return lawsWith(angles);
}
