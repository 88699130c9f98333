import { linspace } from '../../math/scalar';
import type { Radar } from '../../radar/radar';
import type { Delays, EchoExtent } from './delays';

export interface PrfBand {
  readonly low: number;
  readonly high: number;
}

/** An echo must start this long after a transmission or a nadir return starts, and its far edge this long before one. */
export const blindTime = (radar: Radar): number => radar.pulseWidthS + radar.guardS;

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

/** Every band of constant PRF, within `allowed`, at which the echo meets neither a transmission nor a nadir return. */
export const clearPrfBands = (radar: Radar, extent: EchoExtent, allowed: PrfBand): PrfBand[] =>
  betweenPulses(extent.earliestAfterNadir, extent.latestAfterNadir, blindTime(radar), allowed).flatMap((band) =>
    betweenPulses(extent.earliest, extent.latest, blindTime(radar), band),
  );

/** The band that leaves the echo the most room, if there is any. */
export const widestBand = (bands: readonly PrfBand[]): PrfBand | undefined =>
  bands.reduce<PrfBand | undefined>(
    (best, band) => (best && best.high / best.low >= band.high / band.low ? best : band),
    undefined,
  );

const meetsTrain = (near: number, far: number, blind: number, prf: number): boolean =>
  Math.floor((near - blind) * prf) !== Math.floor((far + blind) * prf);

/** What the echo meets, if anything, at one sample and a constant PRF. */
export function obstacleAt(radar: Radar, delays: Delays, i: number, prf: number): 'transmission' | 'nadir' | undefined {
  const [near, far, nadir, blind] = [delays.near[i], delays.far[i], delays.nadir[i], blindTime(radar)];
  if (meetsTrain(near, far, blind, prf)) return 'transmission';
  return meetsTrain(near - nadir, far - nadir, blind, prf) ? 'nadir' : undefined;
}

/** The share of the samples `first` to `last`, by default all, that a constant PRF loses. */
export function lossAt(radar: Radar, delays: Delays, prf: number, first = 0, last = delays.times.length - 1): number {
  let lost = 0;
  for (let i = first; i <= last; i++) if (obstacleAt(radar, delays, i, prf)) lost++;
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
