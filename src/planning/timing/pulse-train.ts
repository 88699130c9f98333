import { lerp } from '../../math/scalar';
import type { PulseTrain } from '../../radar/acquisition';
import type { Radar } from '../../radar/radar';
import type { PrfSegment } from '../take';
import { blindTime } from './blind-ranges';
import type { Delays } from './delays';

/** Finds whether any of the ascending `times` lies between two bounds; quick while the bounds move a little at a time. */
function pulseFinder(times: Float64Array): (from: number, to: number) => boolean {
  let next = 0;
  return (from, to) => {
    while (next > 0 && times[next - 1] > from) next--;
    while (next < times.length && times[next] <= from) next++;
    return next < times.length && times[next] < to;
  };
}

/** 1 for each pulse whose echo meets no transmission and no nadir return of this very train, guards included. */
export function markRecorded(radar: Radar, delays: Delays, times: Float64Array): Uint8Array {
  const blind = blindTime(radar);
  const last = delays.times.length - 1;
  const samplesPerSecond = last / delays.times[last];
  const [meetsTransmission, meetsNadir] = [pulseFinder(times), pulseFinder(times)];
  const recorded = new Uint8Array(times.length);
  for (let pulse = 0; pulse < times.length; pulse++) {
    const place = times[pulse] * samplesPerSecond;
    const i = Math.min(Math.floor(place), last - 1);
    const from = times[pulse] + lerp(delays.near[i], delays.near[i + 1], place - i) - blind;
    const to = times[pulse] + lerp(delays.far[i], delays.far[i + 1], place - i) + blind;
    const nadir = lerp(delays.nadir[i], delays.nadir[i + 1], place - i);
    recorded[pulse] = to > from && !meetsTransmission(from, to) && !meetsNadir(from - nadir, to - nadir) ? 1 : 0;
  }
  return recorded;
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

  const recorded = markRecorded(radar, delays, times);
  pulse = 0;
  for (let i = 1; i < segments.length; i++) {
    pulse += counts[i - 1];
    const half = radar.prfSwitchS / 2;
    const [before, after] = [Math.ceil(half * segments[i - 1].prf), Math.ceil(half * segments[i].prf)];
    recorded.fill(0, Math.max(0, pulse - before), pulse + after);
  }
  return { times, recorded };
}

/** The lost share of the acquisition's time. */
export function dataLossOf({ times, recorded }: PulseTrain, duration: number): number {
  let lost = 0;
  for (let i = 0; i < times.length; i++) {
    if (recorded[i] === 0) lost += (i + 1 < times.length ? times[i + 1] : duration) - times[i];
  }
  return lost / duration;
}
