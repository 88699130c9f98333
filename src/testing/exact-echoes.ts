import { positionAt } from '../orbit/trajectory';
import { beamAt } from '../radar/beam';
import { chirpFilter, rawMargin } from '../recording/chirp';

// The reference for the fast simulator. It takes the orbit and the antenna's axes from the plan, and works out every delay,
// pattern and chirp by itself. It knows nothing of ambiguities: it only adds up all that arrives.

const LIGHT = 299792458;
const ELEMENTS = 400;
const PULSES_EITHER_SIDE = 3;

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** The time that light takes from a place at one moment to something that moves. */
function flight(from, when, placeAt) {
  let seconds = 0;
  for (let round = 0; round < 5; round++) seconds = apart(from, placeAt(when + seconds)) / LIGHT;
  return seconds;
}

/** The field of a row of elements, against its peak. */
function rowOfElements(wavelengths, sine) {
  let total = 0;
  for (let k = 0.5; k < ELEMENTS / 2; k++) total += Math.cos((2 * Math.PI * wavelengths * sine * k) / ELEMENTS);
  return total / (ELEMENTS / 2);
}

/**
 * The lines of a gate, by way of raw chirps. Each scatterer has `placeAt(time)` and a complex amplitude, as `size` and
 * `phase`. `shift` is what must be added to the planned orbit, and `delayOf` gives the air's metres for envelope and phase.
 */
export function exactEchoes(acquisition, gate, scatterers, { shift = [0, 0, 0], delayOf = () => [0, 0] } = {}) {
  const { trajectory, flown, radar, pulses } = acquisition;
  const satelliteAt = (time) => positionAt(trajectory, time).map((part, axis) => part + shift[axis]);
  const filter = chirpFilter(gate);
  const length = gate.samples + 2 * rawMargin(gate);
  const step = (2 * gate.spacing) / LIGHT;
  const rate = radar.bandwidthHz / radar.pulseWidthS;
  const lines = new Float64Array(2 * gate.samples * gate.pulses.length);
  gate.pulses.forEach((pulse, line) => {
    const raw = new Float64Array(2 * length);
    const reference = (2 * pulse.range) / LIGHT;
    for (let index = pulse.index - PULSES_EITHER_SIDE; index <= pulse.index + PULSES_EITHER_SIDE; index++) {
      if (pulses.times[index] === undefined) continue;
      const sent = pulses.times[index] + radar.pulseWidthS / 2;
      const beam = beamAt(trajectory, flown, pulses.times[index]);
      for (const { placeAt, size, phase = 0 } of scatterers) {
        const out = flight(satelliteAt(sent), sent, placeAt);
        const place = placeAt(sent + out);
        const delay = out + flight(place, sent + out, satelliteAt);
        const [late, turned] = delayOf(satelliteAt(sent), place).map((metres) => (2 * metres) / LIGHT);
        const centre = length / 2 + (delay + late + (sent - pulse.time) - reference) / step;
        const half = radar.pulseWidthS / 2 / step;
        if (centre + half < 0 || centre - half > length) continue;
        const from = satelliteAt(pulses.times[index]);
        const sineAlong = (axis) =>
          axis.reduce((sum, part, i) => sum + part * (place[i] - from[i]), 0) / apart(place, from);
        const field =
          rowOfElements((radar.antennaLengthM * radar.carrierHz) / LIGHT, sineAlong(beam.azimuthAxis)) *
          rowOfElements((radar.antennaHeightM * radar.carrierHz) / LIGHT, sineAlong(beam.elevationAxis));
        const amplitude = size * (field * (reference / delay)) ** 2;
        const carrier = phase - 2 * Math.PI * radar.carrierHz * (delay + turned - reference);
        for (let n = Math.max(0, Math.ceil(centre - half)); n <= Math.min(length - 1, centre + half); n++) {
          const angle = carrier + Math.PI * rate * ((n - centre) * step) ** 2;
          raw[2 * n] += amplitude * Math.cos(angle);
          raw[2 * n + 1] += amplitude * Math.sin(angle);
        }
      }
    }
    lines.set(filter.compress(pulse, raw), 2 * gate.samples * line);
  });
  return lines;
}

export const standing = ({ position, rcs }) => ({ placeAt: () => position, size: Math.sqrt(rcs) });
