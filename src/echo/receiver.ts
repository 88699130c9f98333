import { ecefToGeodetic, upAt } from '../earth/wgs84';
import { hash } from '../math/hash';
import { seededRandom } from '../math/random';
import { lastAtOrBefore, sinc } from '../math/scalar';
import { dot } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { bandwidthOf, type Acquisition } from '../radar/acquisition';
import { echoPower, noiseDensity } from '../radar/noise';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { rangeCell, type EchoGate, type GatedPulse } from './block';

const NOISE_SAMPLES = 2 ** 18;
/** One-way power, -45 dB: the errors of a real array fill in the far sidelobes of a perfect one. */
const SIDELOBE_FLOOR = 3.2e-5;
let noiseTable: Float32Array | undefined;

/** Complex Gaussian numbers of unit power. */
function makeNoise(): Float32Array {
  const [table, random] = [new Float32Array(2 * NOISE_SAMPLES), seededRandom(1)];
  for (let i = 0; i < table.length; i += 2) {
    const [size, angle] = [Math.sqrt(-Math.log(1 - random())), 2 * Math.PI * random()];
    table[i] = size * Math.cos(angle);
    table[i + 1] = size * Math.sin(angle);
  }
  return table;
}

/** White noise which, once filtered to the band, has the power that the radar equation gives after compression. */
export function thermalNoise({ acquisition, pulses, samples, spacing, presum }: EchoGate, seed: number): Float32Array {
  const { radar } = acquisition;
  const table = (noiseTable ??= makeNoise());
  const lines = new Float32Array(2 * samples * pulses.length);
  pulses.forEach((pulse, line) => {
    if (!pulse.recorded) return;
    const seconds = (presum * radar.pulseWidthS * pulse.bandwidth) / bandwidthOf(acquisition, pulse.index);
    const power = noiseDensity(radar) / (echoPower(radar, pulse.range) * seconds);
    const size = Math.sqrt((power * spacing) / rangeCell(pulse.bandwidth));
    const from = 2 * hash(pulse.index, Math.round(pulse.range), seed);
    for (let k = 0, to = 2 * samples * line; k < 2 * samples; k++)
      lines[to + k] = size * table[(from + k) & (2 * NOISE_SAMPLES - 1)];
  });
  return lines;
}

/** The share of an echo that arrives while the radar is not transmitting. */
export function uneclipsed({ pulses: { times }, radar }: Acquisition, pulse: GatedPulse): number {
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
  { acquisition, pulses }: EchoGate,
  sigmaZero: number,
): (pulse: GatedPulse) => [number, number] {
  const { trajectory, radar } = acquisition;
  const { times } = acquisition.pulses;
  const [first, last] = [pulses[0].time, pulses[pulses.length - 1].time + 0.01];
  const [early, middle, late] = [first, (first + last) / 2, last].map(
    (time) => ecefToGeodetic(positionAt(trajectory, time)).height,
  );
  const { beam, bandwidth, carrier } = pulses[pulses.length >> 1];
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
