import { ecefToGeodetic, upAt } from '../earth/wgs84';
import { hash } from '../math/hash';
import { lastAtOrBefore, sinc } from '../math/scalar';
import { dot } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { bandwidthOf, type Acquisition } from '../radar/acquisition';
import { beamAt } from '../radar/beam';
import { echoPower, noiseDensity } from '../radar/noise';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { noiseKey } from './kernels/noise';

/** One-way power, -45 dB: the errors of a real array fill in the far sidelobes of a perfect one. */
const SIDELOBE_FLOOR = 3.2e-5;

/**
 * For the `noise` kernel: white noise which, once filtered to the band, has the power that the radar equation gives after
 * compression.
 */
export function noiseLevels(
  acquisition: Acquisition,
  { pulses, spacing, presum }: EchoGate,
  seed: number,
): Float64Array {
  const { radar } = acquisition;
  const levels = new Float64Array(2 * pulses.length);
  // An echo's power falls as the fourth power of its range.
  const { range } = pulses[0];
  const secondsOfNoise = noiseDensity(radar) / echoPower(radar, range);
  pulses.forEach((pulse, line) => {
    if (!pulse.recorded) return;
    const seconds = (presum * radar.pulseWidthS * pulse.bandwidth) / bandwidthOf(acquisition, pulse.index);
    const farther = pulse.range / range;
    levels[2 * line] =
      farther * farther * Math.sqrt((secondsOfNoise * spacing) / (seconds * rangeCell(pulse.bandwidth)));
    levels[2 * line + 1] = noiseKey(hash(pulse.index, Math.round(pulse.range), seed));
  });
  return levels;
}

/** The share of an echo that arrives while the radar is not transmitting. */
export function uneclipsed(
  { pulses: { times }, radar }: Acquisition,
  pulse: Pick<GatedPulse, 'index' | 'range'>,
): number {
  const arrival = times[pulse.index] + roundTripTime(pulse.range);
  const before = lastAtOrBefore(times, arrival);
  return Math.min(
    1,
    (arrival - times[before]) / radar.pulseWidthS,
    ((times[before + 1] ?? Infinity) - arrival) / radar.pulseWidthS,
  );
}

/**
 * Returns a function that finds the nadir return, of some later pulse, nearest to the middle of a pulse's line: how many
 * metres beyond it, and its amplitude. The ground is the ellipsoid, and the sidelobes are taken at their mean.
 */
export function nadirFinder(
  acquisition: Acquisition,
  pulses: readonly Pick<GatedPulse, 'index' | 'time' | 'carrier' | 'bandwidth'>[],
  sigmaZero: number,
): (pulse: Pick<GatedPulse, 'index' | 'range'>) => [number, number] {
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
  const amplitude = pattern * Math.sqrt(sigmaZero * 2 * Math.PI * middle * rangeCell(bandwidth));
  return (pulse) => {
    const sent = times[pulse.index] + roundTripTime(pulse.range - middle);
    const before = Math.max(0, lastAtOrBefore(times, sent));
    const other = times[before + 1] - sent < sent - times[before] ? times[before + 1] : times[before];
    const x = (2 * (other - first)) / (last - first) - 1;
    const altitude = middle + (x * (late - early)) / 2 + x * x * ((late + early) / 2 - middle);
    return [
      altitude + (SPEED_OF_LIGHT * (other - times[pulse.index])) / 2 - pulse.range,
      amplitude * (pulse.range / middle) ** 2,
    ];
  };
}
