import { singlePiece } from '../../../math/polynomial';
import { interpolate, lastAtOrBefore, linspace, maxOf, minOf, tabulate } from '../../../math/scalar';
import type { PulseTrain } from '../../../radar/acquisition';
import type { Dwell } from '../../../radar/resolution';
import type { PrfSegment } from '../../take';
import { fitInterval, middleDelay, pulseTimes } from '../../timing/continuous';
import { blindTime, type Delays } from '../../timing/delays';
import { dataLossOf, listenTo } from '../../timing/pulse-train';
import { Unflyable } from '../design';
import { delaysOfFlight, widestDopplerBand, type Untimed } from '../flight';

/** Where things lie in the interval in which the echo arrives, in seconds after the transmission that opens it. */
export interface WindowTrace {
  readonly interval: readonly number[];
  readonly echoStart: readonly number[];
  readonly echoEnd: readonly number[];
  /** The share of the time whose echoes are lost. */
  readonly loss: number;
}

export interface SweepTiming {
  /** Pulses in flight. */
  readonly rank: number;
  readonly referenceInterval: number;
  /** What set the reference interval. */
  readonly setBy: 'azimuth sampling' | 'the echo’s length' | 'the radar’s PRF limits';
  /** Whether that left the interval too long for the beam's Doppler band. */
  readonly undersampled: boolean;
  readonly times: readonly number[];
  readonly continuous: WindowTrace;
  readonly constant: WindowTrace;
  /** When the nadir return compresses to a range inside the strip, and so shows in the image. */
  readonly nadirCrossings: readonly Dwell[];
  /** The share of the pulses whose echo overlaps a nadir return in time. */
  readonly nadirOverlap: number;
}

const TRACE_POINTS = 121;

/**
 * Steps 4 and 5: the interval that azimuth sampling asks for, lengthened until the echo fits
 * [Wang-sweep, eqs. 3, 44 and 45].
 */
function chooseRank(flight: Untimed, delays: Delays, samplingInterval: number) {
  const { radar } = flight;
  const middles = delays.times.map((_, i) => middleDelay(delays, i));
  const rankAtMost = (interval: number) => Math.floor(minOf(middles) / interval - 0.5);
  const rankAtLeast = (interval: number) => Math.ceil(maxOf(middles) / interval - 0.5);
  const room = maxOf(delays.depth) + 2 * blindTime(radar) + 2e-7;
  const beamInterval = 0.999 / (radar.dopplerOversampling * widestDopplerBand(flight));
  const wanted = rankAtLeast(Math.min(samplingInterval, beamInterval));
  const allowed = Math.min(Math.max(wanted, rankAtLeast(1 / radar.minPrfHz)), rankAtMost(1 / radar.maxPrfHz));
  const rank = Math.min(allowed, rankAtMost(room));
  if (rank < 0) throw new Unflyable('The pulse is too long for its echo to fit between two.', 'Shorten the pulse.');
  const setBy = rank === wanted ? 'azimuth sampling' : rank < allowed ? 'the echo’s length' : 'the radar’s PRF limits';
  return { rank, setBy, undersampled: rank < rankAtLeast(beamInterval) } as const;
}

function traceOf(flight: Untimed, delays: Delays, pulses: PulseTrain, rank: number, times: number[]): WindowTrace {
  const last = pulses.times.length - rank - 2;
  const samples = times.map((time) => {
    const pulse = Math.max(0, Math.min(lastAtOrBefore(pulses.times, time), last));
    const [sent, opened, closed] = [0, rank, rank + 1].map((later) => pulses.times[pulse + later]);
    const arrival = (delay: readonly number[]) => sent + interpolate(delays.times, delay, sent) - opened;
    return {
      interval: closed - opened,
      start: arrival(delays.footprint.near),
      end: arrival(delays.footprint.far) + flight.radar.pulseWidthS,
    };
  });
  return {
    interval: samples.map(({ interval }) => interval),
    echoStart: samples.map(({ start }) => start),
    echoEnd: samples.map(({ end }) => end),
    loss: dataLossOf(pulses, flight.duration),
  };
}

function nadirCrossingsOf(delays: Delays, intervalAt: (time: number) => number, stripDelay: number): Dwell[] {
  const crossings: Dwell[] = [];
  let wasInside = false;
  delays.times.forEach((time, i) => {
    const pulsesApart = (middleDelay(delays, i) - delays.nadir[i]) / intervalAt(time);
    const inside = Math.abs(pulsesApart - Math.round(pulsesApart)) * intervalAt(time) < stripDelay / 2;
    if (inside) crossings.push({ start: (wasInside ? crossings.pop()?.start : undefined) ?? time, end: time });
    wasInside = inside;
  });
  return crossings;
}

/** Times the sweep both ways and flies one. `stripDelay` is the spread of the strip's own two-way delays. */
export function timeSweep(flight: Untimed, samplingInterval: number, stripDelay: number, continuous: boolean) {
  const delays = delaysOfFlight(flight);
  const { rank, setBy, undersampled } = chooseRank(flight, delays, samplingInterval);
  const referenceInterval = middleDelay(delays, delays.times.length >> 1) / (rank + 0.5);
  const trainOf = (times: Float64Array) => listenTo(flight.radar, delays, times);
  const varying = trainOf(pulseTimes(singlePiece(fitInterval(delays, rank)), flight.duration));
  const count = Math.ceil(flight.duration / referenceInterval);
  const steady = trainOf(Float64Array.from(tabulate(count, (pulse) => pulse * referenceInterval)));
  const pulses = continuous ? varying : steady;

  const times = linspace(0, flight.duration, TRACE_POINTS);
  const traces = {
    continuous: traceOf(flight, delays, varying, rank, times),
    constant: traceOf(flight, delays, steady, rank, times),
  };
  const flown = continuous ? traces.continuous : traces.constant;
  const timing: SweepTiming = {
    rank,
    referenceInterval,
    setBy,
    undersampled,
    times,
    ...traces,
    nadirCrossings: nadirCrossingsOf(delays, (time) => interpolate(times, flown.interval, time), stripDelay),
    nadirOverlap: pulses.nadirOverlap,
  };
  const segments: PrfSegment[] = continuous ? [] : [{ start: 0, end: flight.duration, prf: 1 / referenceInterval }];
  return { timing, pulses, segments };
}
