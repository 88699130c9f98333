import { ecefToGeodetic, EQUATORIAL_RADIUS, upAt } from '../earth/wgs84';
import { lastAtOrBefore, sinc } from '../math/scalar';
import { dot } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import type { Acquisition } from '../radar/acquisition';
import { beamAt } from '../radar/beam';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { noiseKey } from './kernels/noise';
import { NADIR_CONE } from './sources';

/** One-way power, -45 dB: the errors of a real array fill in the far sidelobes of a perfect one. */
const SIDELOBE_FLOOR = 3.2e-5;
/** Of water, straight down. */
const REFLECTIVITY = 0.6;

/**
 * The echo of the ground below the satellite, which falls off with incidence as `(1 + C angle^2)^-1.5`
 * [Hagfors-backscattering]. The smoother the ground, the brighter its start and the shorter its tail.
 */
export interface NadirReturn {
  /** Its first range cell, which is a point: the metres beyond the middle of the line, and its amplitude. */
  readonly beyond: number;
  readonly amplitude: number;
  /**
   * The rings round that, whose Doppler is so wide that they are new at each pulse. They return `density` square metres
   * for each metre of range, times `(1 + decay metres)^-1.5`.
   */
  readonly tail: { readonly start: number; readonly length: number; readonly density: number; readonly decay: number };
}

/**
 * Returns a function that finds the nadir return, of some later pulse, nearest to the middle of a pulse's line. The ground
 * is the ellipsoid, and the sidelobes are taken at their mean.
 */
export function nadirFinder(
  acquisition: Acquisition,
  pulses: readonly Pick<GatedPulse, 'index' | 'time' | 'carrier' | 'bandwidth'>[],
  sigmaZero: number,
): (pulse: Pick<GatedPulse, 'index' | 'range'>) => NadirReturn {
  const { trajectory, radar } = acquisition;
  const { times } = acquisition.pulses;
  const first = pulses[0].time;
  const last = pulses[pulses.length - 1].time + 0.01;
  const [early, middle, late] = [first, (first + last) / 2, last].map(
    (time) => ecefToGeodetic(positionAt(trajectory, time)).height,
  );
  const { index, bandwidth, carrier } = pulses[pulses.length >> 1];
  const beam = beamAt(trajectory, acquisition.flown, times[index]);
  const sidelobe = (size: number, sine: number) => {
    const nulls = Math.abs((size * sine * carrier) / SPEED_OF_LIGHT);
    return nulls < 0.75 ? sinc(nulls) ** 2 : 0.5 / (Math.PI * nulls) ** 2;
  };
  const up = upAt(beam.position);
  const pattern =
    SIDELOBE_FLOOR +
    sidelobe(radar.antennaLengthM, dot(up, beam.azimuthAxis)) *
      sidelobe(radar.antennaHeightM, dot(up, beam.elevationAxis));
  const curving = 1 + middle / EQUATORIAL_RADIUS;
  const density = (pattern * pattern * sigmaZero * 2 * Math.PI * middle) / curving;
  const decay = (4 * sigmaZero * curving) / REFLECTIVITY / middle;
  const cell = rangeCell(bandwidth);
  const fallen = 1 + decay * cell;
  const amplitude = Math.sqrt(((2 * density) / decay) * (1 - 1 / Math.sqrt(fallen)));
  const length = (middle * NADIR_CONE ** 2) / 2 / curving;
  return (pulse) => {
    const sent = times[pulse.index] + roundTripTime(pulse.range - middle);
    const before = Math.max(0, lastAtOrBefore(times, sent));
    const other = times[before + 1] - sent < sent - times[before] ? times[before + 1] : times[before];
    const x = (2 * (other - first)) / (last - first) - 1;
    const altitude = middle + (x * (late - early)) / 2 + x * x * ((late + early) / 2 - middle);
    const beyond = altitude + (SPEED_OF_LIGHT * (other - times[pulse.index])) / 2 - pulse.range;
    const nearer = (pulse.range / middle) ** 2;
    const tail = {
      start: beyond + cell,
      length,
      density: (nearer * nearer * density) / fallen ** 1.5,
      decay: decay / fallen,
    };
    return { beyond, amplitude: amplitude * nearer, tail };
  };
}

/** The record with which the `noise` kernel adds a tail to a line. Nothing if it does not reach the line. */
export function tailNoise(
  { tail: { start, length, density, decay } }: NadirReturn,
  { samples, spacing, presum }: Pick<EchoGate, 'samples' | 'spacing' | 'presum'>,
  key: number,
): [size: number, key: number, start: number, decay: number] | undefined {
  const half = (samples * spacing) / 2;
  if (start > half || start + length < -half) return undefined;
  return [Math.sqrt((density * spacing) / presum), noiseKey(key), samples / 2 + start / spacing, decay * spacing];
}
