import { linspace } from '../math/scalar';
import type { PlannedAcquisition } from '../planning/plan';
import { dopplerOf } from '../radar/doppler';
import { effectiveRange } from '../radar/echo-path';
import { wavelengthOf } from '../radar/radar';
import { middleOf } from '../radar/resolution';

/** How one point's echo changes while the beam passes over it. Times are seconds from the middle of its dwell. */
export interface PhaseHistory {
  readonly halfDwell: number;
  /** Metres by which the range exceeds its tangent at the middle, which takes a squint's steady approach away. */
  readonly extraRangeAt: (time: number) => number;
  /** The turns of phase which that range makes, there and back. */
  readonly turnsAt: (time: number) => number;
  readonly dopplerAt: (time: number) => number;
  /** From the first moment's Doppler frequency to the last one's. */
  readonly dopplerSpan: number;
}

/** For the lit point in the middle of an acquisition, if it lights any. */
export function phaseHistoryOf({ acquisition, points, evaluation }: PlannedAcquisition): PhaseHistory | undefined {
  const lit = evaluation.design.dwells.flatMap((found, i) => (found ? [{ ...found.dwell, ...points[i] }] : []));
  const point = lit.at(lit.length >> 1);
  if (!point) return undefined;
  const { trajectory, radar } = acquisition;
  const middle = middleOf(point);
  const halfDwell = point.end - middle;
  const wavelength = wavelengthOf(radar);
  const rangeAt = (time: number) => effectiveRange(trajectory, middle + time, point.position);
  const dopplerAt = (time: number) => dopplerOf(trajectory, radar.carrierHz, middle + time, point.position);
  const approachSpeed = (dopplerAt(0) * wavelength) / 2;
  const middleRange = rangeAt(0);
  const extraRangeAt = (time: number) => rangeAt(time) - middleRange + approachSpeed * time;
  return {
    halfDwell,
    extraRangeAt,
    turnsAt: (time) => (2 * extraRangeAt(time)) / wavelength,
    dopplerAt,
    dopplerSpan: dopplerAt(-halfDwell) - dopplerAt(halfDwell),
  };
}

/** Times either side of the middle, until the range has grown by some metres or the dwell ends. */
export function timesWithin({ halfDwell, extraRangeAt }: PhaseHistory, metres: number, count: number): number[] {
  const reach = halfDwell * Math.min(1, Math.sqrt(metres / Math.abs(extraRangeAt(halfDwell))));
  return linspace(-reach, reach, count);
}
