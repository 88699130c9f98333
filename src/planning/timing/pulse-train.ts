import { lerp } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import type { Radar } from '../../radar/radar';
import type { PrfSegment } from '../take';
import { blindTime, echoEdges, type Delays } from './delays';

/** Seconds added to each end of a window, for its rounding to single precision. */
const ROUNDING = 2e-9;

/** Finds the first of the ascending `times` after a moment; quick while the moment moves a little at a time. */
function nextPulseFinder(times: Float64Array): (moment: number) => number {
  let next = 0;
  return (moment) => {
    while (next > 0 && times[next - 1] > moment) next--;
    while (next < times.length && times[next] <= moment) next++;
    return next;
  };
}

/** Infinitely early before the first pulse, and infinitely late after the last. */
function timeOf(times: Float64Array, pulse: number): number {
  if (pulse < 0) return -Infinity;
  return pulse < times.length ? times[pulse] : Infinity;
}

/**
 * Opens a receive window for each pulse, and records those whose echo meets no transmission of this very train, guards
 * included. A nadir return in the echo loses the pulse or is counted, as the radar says. Every mode's pulses pass through here.
 */
export function listenTo(radar: Radar, delays: Delays, times: Float64Array): PulseTrain {
  const blind = blindTime(radar);
  const avoidsNadir = radar.nadir === 'avoid';
  const last = delays.times.length - 1;
  const samplesPerSecond = last / delays.times[last];
  const nextTransmission = nextPulseFinder(times);
  const nextNadirReturn = nextPulseFinder(times);
  const recorded = new Uint8Array(times.length);
  const windowStarts = new Float32Array(times.length);
  const windowLengths = new Float32Array(times.length);
  let isWindowed = false;
  let nadirSeconds = 0;
  for (let pulse = 0; pulse < times.length; pulse++) {
    const sent = times[pulse];
    const interval = pulse + 1 < times.length ? times[pulse + 1] - sent : sent - timeOf(times, pulse - 1);
    const place = sent * samplesPerSecond;
    const i = Math.min(Math.floor(place), last - 1);
    const share = place - i;
    const edges = echoEdges(radar, delays, share < 0.5 ? i : i + 1, 1 / interval);
    let near = lerp(edges.near[i], edges.near[i + 1], share);
    let far = lerp(edges.far[i], edges.far[i + 1], share);
    const nadir = lerp(delays.nadir[i], delays.nadir[i + 1], share);
    const transmission = nextTransmission(sent + near - blind);
    const nadirReturn = nextNadirReturn(sent + near - blind - nadir);
    // The delays, counted from this pulse, at which the next of each kind would begin to blind the echo's far edge.
    const untilTransmission = timeOf(times, transmission) - sent - blind;
    const untilNadir = timeOf(times, nadirReturn) - sent - blind + nadir;
    const until = avoidsNadir ? Math.min(untilTransmission, untilNadir) : untilTransmission;
    recorded[pulse] = far >= near && far <= until ? 1 : 0;

    if (edges !== delays.footprint) {
      isWindowed = true;
      const lastNadir = avoidsNadir ? timeOf(times, nadirReturn - 1) + nadir : -Infinity;
      const since = Math.max(timeOf(times, transmission - 1), lastNadir) - sent + blind;
      const wanted = Math.max(0, delays.leastDepth[i] - (far - near)) / 2;
      near = Math.min(near, Math.max(near - wanted, since + ROUNDING));
      far = Math.max(far, Math.min(far + wanted, until - ROUNDING));
    }
    if (recorded[pulse] && far > untilNadir) nadirSeconds += interval;
    windowStarts[pulse] = near - ROUNDING;
    windowLengths[pulse] = far - near + radar.pulseWidthS + 2 * ROUNDING;
  }
  return {
    times,
    recorded,
    windowStarts,
    windowLengths,
    isWindowed,
    nadirOverlap: Math.min(1, nadirSeconds / delays.times[last]),
  };
}

/**
 * The pulses of abutting segments. The radar keeps transmitting through a switch, which is centred on the boundary,
 * so the echoes still in flight arrive between pulses of the PRF they were sent at.
 */
export function segmentedPulses(radar: Radar, delays: Delays, segments: readonly PrfSegment[]): PulseTrain {
  const starts = [segments[0].start];
  const counts = segments.map(({ end, prf }, i) => {
    const count = Math.max(0, Math.ceil((end - starts[i]) * prf));
    starts.push(starts[i] + count / prf);
    return count;
  });
  const times = new Float64Array(counts.reduce((total, count) => total + count));
  let pulse = 0;
  segments.forEach(({ prf }, i) => {
    for (let k = 0; k < counts[i]; k++) times[pulse++] = starts[i] + k / prf;
  });

  const train = listenTo(radar, delays, times);
  pulse = 0;
  for (let i = 1; i < segments.length; i++) {
    pulse += counts[i - 1];
    const half = radar.prfSwitchS / 2;
    const before = Math.ceil(half * segments[i - 1].prf);
    const after = Math.ceil(half * segments[i].prf);
    train.recorded.fill(0, Math.max(0, pulse - before), pulse + after);
  }
  return train;
}

/** The lost share of the acquisition's time. */
export function dataLossOf({ times, recorded }: PulseTrain, duration: number): number {
  let lost = 0;
  for (let i = 0; i < times.length; i++) {
    if (recorded[i] === 0) lost += (i + 1 < times.length ? times[i + 1] : duration) - times[i];
  }
  return lost / duration;
}
