import { linspace, minOf } from '../../math/scalar';
import type { Radar } from '../../radar/radar';
import { blindTime, echoEdges, echoExtent, fittingPrf, type Delays, type EchoExtent } from './delays';

export interface PrfBand {
  readonly low: number;
  readonly high: number;
}

/** The PRFs within `band` at which delays from `earliest` to `latest` fall between two pulses of a train. */
function betweenPulses(earliest: number, latest: number, blind: number, band: PrfBand): PrfBand[] {
  const bands: PrfBand[] = [];
  if (!(earliest > blind)) return bands;
  for (let rank = Math.floor(band.low * (earliest - blind)); rank <= band.high * (earliest - blind); rank++) {
    const low = Math.max(band.low, rank / (earliest - blind));
    const high = Math.min(band.high, (rank + 1) / (latest + blind));
    if (low <= high) bands.push({ low, high });
  }
  return bands;
}

/** Every band of constant PRF, within `allowed`, at which the echo meets no transmission, nor a nadir return that it must avoid. */
export function clearPrfBands(radar: Radar, extent: EchoExtent, allowed: PrfBand): PrfBand[] {
  const blind = blindTime(radar);
  const clearOfNadir =
    radar.nadir === 'tolerate'
      ? [allowed]
      : betweenPulses(extent.earliestAfterNadir, extent.latestAfterNadir, blind, allowed);
  return clearOfNadir.flatMap((band) => betweenPulses(extent.earliest, extent.latest, blind, band));
}

/** The PRFs of `allowed` at which a footprint of this depth no longer fits, by a little to spare. */
export const beyondFitting = (radar: Radar, depth: number, allowed: PrfBand): PrfBand => ({
  low: Math.max(allowed.low, 1.002 * fittingPrf(radar, depth)),
  high: allowed.high,
});

/** The clear bands over the samples `first` to `last`: those that hold the whole footprint, and those that hold the requested ground. */
export function clearBandsOver(
  radar: Radar,
  delays: Delays,
  allowed: PrfBand,
  first: number,
  last: number,
  margin: number,
) {
  const footprint = clearPrfBands(radar, echoExtent(delays, delays.footprint, first, last, margin), allowed);
  if (delays.ground === delays.footprint) return { footprint, ground: [] };
  const tooHigh = beyondFitting(radar, minOf(delays.depth.slice(first, last + 1)), allowed);
  return { footprint, ground: clearPrfBands(radar, echoExtent(delays, delays.ground, first, last, margin), tooHigh) };
}

/** The band that leaves the echo the most room, if there is any. */
export const widestBand = (bands: readonly PrfBand[]): PrfBand | undefined =>
  bands.reduce<PrfBand | undefined>(
    (best, band) => (best && best.high / best.low >= band.high / band.low ? best : band),
    undefined,
  );

const meetsTrain = (near: number, far: number, blind: number, prf: number): boolean =>
  Math.floor((near - blind) * prf) !== Math.floor((far + blind) * prf);

/** What the echo meets, if anything, at one sample and a constant PRF. */
function meetingAt(radar: Radar, delays: Delays, i: number, prf: number): 'transmission' | 'nadir' | undefined {
  const { near, far } = echoEdges(radar, delays, i, prf);
  const nadir = delays.nadir[i];
  if (meetsTrain(near[i], far[i], blindTime(radar), prf)) return 'transmission';
  return meetsTrain(near[i] - nadir, far[i] - nadir, blindTime(radar), prf) ? 'nadir' : undefined;
}

export function isLostAt(radar: Radar, delays: Delays, i: number, prf: number): boolean {
  const met = meetingAt(radar, delays, i, prf);
  return met === 'transmission' || (met === 'nadir' && radar.nadir === 'avoid');
}

/** The share of the samples `first` to `last`, by default all, that a constant PRF loses. */
export function lossAt(radar: Radar, delays: Delays, prf: number, first = 0, last = delays.times.length - 1): number {
  let lost = 0;
  for (let i = first; i <= last; i++) if (isLostAt(radar, delays, i, prf)) lost++;
  return lost / (last - first + 1);
}

/** For a stretch that no PRF keeps clear: the one that loses least. */
export function leastLossPrf(radar: Radar, delays: Delays, allowed: PrfBand, first: number, last: number): number {
  const trials = linspace(allowed.low, allowed.high, 400).map((prf) => ({
    prf,
    loss: lossAt(radar, delays, prf, first, last),
  }));
  return trials.reduce((best, trial) => (trial.loss < best.loss ? trial : best)).prf;
}
