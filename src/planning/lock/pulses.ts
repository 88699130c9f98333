import { InputError } from '../../math/errors';
import type { PulseTrain } from '../../radar/acquisition';
import type { LockedAcquisition } from '../../scenario/sections/lock';
import { columnToValues, valuesToColumn } from './column';

type LockedPulses = LockedAcquisition['pulses'];

const PS_PER_S = 1e12;
const TIME_TOLERANCE_PS = 10;
const WINDOW_TOLERANCE_PS = 1000;
const FREQUENCY_TOLERANCE_HZ = 10;

function runsOf(flags: Uint8Array): number[] {
  const runs = [0];
  for (const flag of flags) {
    if (flag !== runs.length % 2) runs.push(0);
    runs[runs.length - 1]++;
  }
  return runs;
}

export function pulsesToLocked(pulses: PulseTrain): LockedPulses {
  const { times, windowStarts, windowLengths, carriers, bandwidths, isWindowed, nadirOverlap } = pulses;
  // From a high orbit, a window's single precision is coarser than the tolerance, and would need a piece for each step.
  const tolerance = Math.max(WINDOW_TOLERANCE_PS, windowStarts[0] * PS_PER_S * 2 ** -22);
  // A window is drawn in by the tolerance, so that it comes no nearer to a transmission than was planned.
  const starts = times.map((_, i) => windowStarts[i] * PS_PER_S + tolerance);
  const ends = times.map((_, i) => (windowStarts[i] + windowLengths[i]) * PS_PER_S - tolerance);
  return {
    timesPs: valuesToColumn(
      times.map((time) => time * PS_PER_S),
      TIME_TOLERANCE_PS,
    ),
    windowStartsPs: valuesToColumn(starts, tolerance),
    windowEndsPs: valuesToColumn(ends, tolerance),
    ...(carriers && { carriersHz: valuesToColumn(carriers, FREQUENCY_TOLERANCE_HZ) }),
    ...(bandwidths && { bandwidthsHz: valuesToColumn(bandwidths, FREQUENCY_TOLERANCE_HZ) }),
    recordedRuns: runsOf(pulses.recorded),
    isWindowed,
    nadirOverlap,
  };
}

/** The same to the last bit on every engine, since it calls no function that an engine may round in its own way. */
export function lockedToPulses(locked: LockedPulses): PulseTrain {
  const { carriersHz, bandwidthsHz, isWindowed, nadirOverlap } = locked;
  const [times, starts, ends] = [locked.timesPs, locked.windowStartsPs, locked.windowEndsPs].map((column) =>
    columnToValues(column).map((picoseconds) => picoseconds / PS_PER_S),
  );
  if (times.length < 2 || times.some((time, i) => time <= times[i - 1]))
    throw new InputError('The lock is damaged: its pulses are not in order. Ask for the file again, or unlock it.');
  const windowStarts = new Float32Array(starts);
  const recorded = new Uint8Array(times.length);
  let next = 0;
  locked.recordedRuns.forEach((run, i) => recorded.fill(1 - (i % 2), next, (next += run)));
  return {
    times,
    recorded,
    windowStarts,
    windowLengths: windowStarts.map((start, i) => ends[i] - start),
    isWindowed,
    nadirOverlap,
    ...(carriersHz && { carriers: columnToValues(carriersHz).map(Math.round) }),
    ...(bandwidthsHz && { bandwidths: columnToValues(bandwidthsHz).map(Math.round) }),
  };
}
