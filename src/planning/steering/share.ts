import { bestStep, Residuals } from '../../math/least-squares';
import { fitPolynomial, piecewiseAt, scaledPlusLine, singlePiece, type Piecewise } from '../../math/polynomial';
import { clamp, linspace, maxOf, minOf, radians } from '../../math/scalar';
import { cubicBasis, curveOf, visitWeights } from '../../math/spline';
import type { BeamLaw } from '../../radar/beam';
import type { Agility } from '../../scenario/sections/platform';
import { canPitch } from '../limits';

/** Where the beam must point, as if the body only rolled and the array only scanned in azimuth. */
export type Pointing = Pick<BeamLaw, 'zeroDoppler' | 'yaw' | 'roll' | 'scan'>;

const SAMPLES = 201;
const RESERVE = 0.985;

/** The body's roll and the array's elevation scan that add up to the beam's angle across the track. */
function shareAcross(
  agility: Agility,
  across: Piecewise,
  times: readonly number[],
): Pick<BeamLaw, 'roll' | 'elevationScan'> {
  const side = Math.sign(piecewiseAt(across, times[SAMPLES >> 1])) || 1;
  const inwards = radians(agility.minElevationScanDeg);
  const outwards = radians(agility.maxElevationScanDeg);
  const mostRoll = radians(agility.maxRollDeg);
  const angles = times.map((time) => side * piecewiseAt(across, time));
  const withBodyOn = (constant: number, rate: number) => ({
    roll: singlePiece([side * constant, side * rate]),
    elevationScan: scaledPlusLine(across, 1, -side * constant, -side * rate),
  });
  if (agility.holdsRoll) return withBodyOn(mostRoll, 0);
  if (inwards === outwards) return { roll: across };

  // The body rests if the array can do the rest, or else follows the line's trend at one rate.
  const mostRate = RESERVE * radians(agility.maxRollRateDegS);
  const duration = times[SAMPLES - 1];
  for (const rate of canPitch(agility) ? [] : [0, clamp(fitPolynomial(times, angles, 1)[1], -mostRate, mostRate)]) {
    const rest = angles.map((angle, i) => angle - rate * times[i]);
    const least = Math.max(maxOf(rest) - outwards, Math.max(0, -rate * duration));
    const most = Math.min(minOf(rest) - inwards, mostRoll - Math.max(0, rate * duration));
    if (least < most) return withBodyOn((least + most) / 2, rate);
  }
  // The body makes every move, and the array adds only what lies beyond its reach.
  const beyond = Math.min(maxOf(angles) - RESERVE * mostRoll, outwards);
  if (beyond <= 0) return { roll: across };
  return { roll: scaledPlusLine(across, 1, -side * beyond), elevationScan: singlePiece([side * beyond]) };
}

/** The cubic spline through a function, with the knots of `model` if that is a spline too. */
export function splineThrough(valueAt: (time: number) => number, model: Piecewise, duration: number): Piecewise {
  const { starts } = model;
  const basis =
    starts.length > 1
      ? cubicBasis(starts[0], starts[0] + starts.length * (starts[1] - starts[0]), starts.length)
      : cubicBasis(0, duration, 8);
  const residuals = new Residuals();
  for (const time of linspace(basis.starts[0], basis.end, 4 * basis.size)) {
    visitWeights(basis, time, 0, (k, weight) => residuals.term(k, weight));
    residuals.close(-valueAt(time));
  }
  return curveOf(basis, bestStep(residuals, basis.size, 1e-14));
}

/** A pitch tilts the axis of the elevation scan, so the angles no longer add. This solves for the body's exactly. */
function bodyUnderScans({ roll, scan }: Pointing, elevationScan: Piecewise, arrayScan: Piecewise, duration: number) {
  const anglesAt = (time: number) => {
    const elevation = piecewiseAt(elevationScan, time);
    const azimuth = piecewiseAt(arrayScan, time);
    // The beam's direction along the body's three axes.
    const ahead = Math.sin(azimuth);
    const right = Math.cos(azimuth) * Math.sin(elevation);
    const down = Math.cos(azimuth) * Math.cos(elevation);
    const inPlane = Math.hypot(ahead, down);
    const tilt = Math.asin(Math.sin(piecewiseAt(scan, time)) / inPlane);
    return {
      roll: piecewiseAt(roll, time) - Math.atan2(right, inPlane * Math.cos(tilt)),
      pitch: tilt - Math.atan2(ahead, down),
    };
  };
  return {
    roll: splineThrough((time) => anglesAt(time).roll, roll, duration),
    pitch: splineThrough((time) => anglesAt(time).pitch, roll, duration),
  };
}

/**
 * Shares the pointing of an acquisition between the body and the array's two scans. The array does what it can alone,
 * since it is quick and costs no fuel. What neither can do falls to one of them all the same, for the checks to name.
 */
export function sharePointing(agility: Agility, pointing: Pointing, duration: number): BeamLaw {
  const times = linspace(0, duration, SAMPLES);
  const law = { ...pointing, ...shareAcross(agility, pointing.roll, times), scanStep: 0 };
  const arrayReach = radians(Math.max(0, agility.maxScanDeg - agility.scanStepDeg / 2));
  const widest = maxOf(times.map((time) => Math.abs(piecewiseAt(pointing.scan, time))));
  if (!canPitch(agility) || (arrayReach > 0 && widest <= RESERVE * arrayReach)) return law;

  const arrayShare = arrayReach / (arrayReach + radians(agility.maxPitchDeg));
  const scan = scaledPlusLine(pointing.scan, arrayShare);
  if (!law.elevationScan) return { ...law, scan, pitch: scaledPlusLine(pointing.scan, 1 - arrayShare) };
  return { ...law, scan, ...bodyUnderScans(pointing, law.elevationScan, scan, duration) };
}
