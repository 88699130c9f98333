import { ecefToGeodetic, upAt } from '../earth/wgs84';
import { hash } from '../math/hash';
import { seededRandom } from '../math/random';
import { lastAtOrBefore, sinc } from '../math/scalar';
import { dot } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { bandwidthOf, type Acquisition } from '../radar/acquisition';
import { beamAt } from '../radar/beam';
import { echoPower, noiseDensity } from '../radar/noise';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';

const NOISE_SAMPLES = 2 ** 18;
/** One-way power, -45 dB: the errors of a real array fill in the far sidelobes of a perfect one. */
const SIDELOBE_FLOOR = 3.2e-5;
let noiseTable: Float32Array | undefined;

/** Complex Gaussian numbers of unit power. */
function makeNoise(): Float32Array {
  const table = new Float32Array(2 * NOISE_SAMPLES);
  const random = seededRandom(1);
  for (let i = 0; i < table.length; i += 2) {
    const size = Math.sqrt(-Math.log(1 - random()));
    const angle = 2 * Math.PI * random();
    table[i] = size * Math.cos(angle);
    table[i + 1] = size * Math.sin(angle);
  }
  return table;
}

/** Adds complex noise of this root power. The same `key` gives the same noise. */
export function addNoise(line: Float32Array, size: number, key: number): void {
  const table = (noiseTable ??= makeNoise());
  for (let k = 0; k < line.length; k++) line[k] += size * table[(2 * key + k) & (2 * NOISE_SAMPLES - 1)];
}

/** White noise which, once filtered to the band, has the power that the radar equation gives after compression. */
export function thermalNoise(
  acquisition: Acquisition,
  { pulses, samples, spacing, presum }: EchoGate,
  seed: number,
): Float32Array {
  const { radar } = acquisition;
  const lines = new Float32Array(2 * samples * pulses.length);
  pulses.forEach((pulse, line) => {
    if (!pulse.recorded) return;
    const seconds = (presum * radar.pulseWidthS * pulse.bandwidth) / bandwidthOf(acquisition, pulse.index);
    const power = noiseDensity(radar) / (echoPower(radar, pulse.range) * seconds);
    const size = Math.sqrt((power * spacing) / rangeCell(pulse.bandwidth));
    addNoise(
      lines.subarray(2 * samples * line, 2 * samples * (line + 1)),
      size,
      hash(pulse.index, Math.round(pulse.range), seed),
    );
  });
  return lines;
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
