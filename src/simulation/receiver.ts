import { groundPoint } from '../earth/wgs84';
import { survey } from '../ground/survey';
import { normalArea } from '../math/gaussian';
import { hash } from '../math/hash';
import { piecewiseAt } from '../math/polynomial';
import { fromDecibels, interpolate, lastAtOrBefore, lerp, sum, thinned } from '../math/scalar';
import { addScaled, cross, distance, dot, norm, subtract, unit } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { bandwidthOf, type Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { directionInBeam } from '../radar/footprint';
import { echoPower, noiseDensity } from '../radar/noise';
import { HALF_POWER_WIDTH, roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { patternOf, rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { NOISE_SIZE, noiseKey } from './kernels/noise';
import { placeAt } from './points';
import { degradationOf, type Degradation } from './quantiser';
import { SAMPLING_RATIO } from './raw-table';
import type { Simulation } from './simulation';
import { sentPulse } from './sources';

/** The sigma zero of the land for which a receiver's gain is set. */
const TYPICAL_LAND = fromDecibels(-10);
/** The two-way power of a uniform aperture, summed along one axis, in half beamwidths. */
const BEAM_INTEGRAL = 4 / 3 / HALF_POWER_WIDTH;
/** The receiver's load is worked out at this many of a gate's pulses. */
const PROBES = 7;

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

/** The beam's centre on the ground, and the steps from there to its half-power edge along each axis. */
function footprintAt({ trajectory, flown, radar, groundHeight }: Acquisition, time: number) {
  const beam = beamAt(trajectory, flown, time);
  const groundAt = (azimuth: number, elevation: number) =>
    groundPoint(
      beam.position,
      directionInBeam(beam, beamwidthsOf(radar), azimuth, elevation),
      piecewiseAt(groundHeight, time),
    );
  const centre = groundAt(0, 0);
  const sight = unit(subtract(centre, beam.position));
  // The far edge may miss the Earth, so the step in elevation is taken towards the nearer.
  const outwards = Math.sign(dot(beam.elevationAxis, beam.position));
  const [along, across] = [groundAt(1, 0), groundAt(0, -outwards)].map((edge) => subtract(edge, centre));
  return { satellite: beam.position, centre, sight, along, across };
}

/** The square metres of ground that echo at once, weighted by the beam, when the beam's centre does. */
function echoingArea(acquisition: Acquisition, time: number): number {
  const { sight, along, across } = footprintAt(acquisition, time);
  const rangeSpread = (BEAM_INTEGRAL / Math.sqrt(2 * Math.PI)) * Math.hypot(dot(along, sight), dot(across, sight));
  const withinPulse = 2 * normalArea((SPEED_OF_LIGHT * acquisition.radar.pulseWidthS) / 4 / rangeSpread);
  return BEAM_INTEGRAL ** 2 * norm(cross(along, across)) * withinPulse;
}

/** What the ground under the beam puts into a raw sample, and the full scale for no headroom. */
export interface Load {
  readonly groundPower: number;
  readonly unitScale: number;
}

/** Returns the load at any time. It is looked up each time the satellite has gone half a footprint, and kept. */
function loadsOf({ world, acquisition, loads }: Simulation): (time: number) => Promise<Load> {
  const { trajectory, radar, duration } = acquisition;
  const step = norm(footprintAt(acquisition, duration / 2).along) / norm(velocityAt(trajectory, duration / 2));
  const lookUp = async (knot: number): Promise<Load> => {
    const time = Math.min(duration, knot * step);
    const { satellite, centre, along, across } = footprintAt(acquisition, time);
    const sides = [centre, addScaled(centre, along, 1), addScaled(centre, across, 1)] as const;
    const { mean } = await survey(world, sides, satellite, radar, 2);
    const load = { groundPower: mean * echoingArea(acquisition, time), unitScale: fullScaleAt(acquisition, 0, time) };
    loads.set(knot, load);
    return load;
  };
  return async (time) => {
    const knot = Math.floor(time / step);
    const before = loads.get(knot) ?? (await lookUp(knot));
    const after = loads.get(knot + 1) ?? (await lookUp(knot + 1));
    return {
      groundPower: lerp(before.groundPower, after.groundPower, time / step - knot),
      unitScale: lerp(before.unitScale, after.unitScale, time / step - knot),
    };
  };
}

/** The power of the thermal noise in a raw sample, against the echo of one square metre at a range. */
export const rawNoisePower = (
  { radar }: Acquisition,
  range: number,
  samplingHz = SAMPLING_RATIO * radar.bandwidthHz,
): number => (noiseDensity(radar) * samplingHz) / echoPower(radar, range);

/** The size at which each part of a raw sample is clipped. */
export function fullScaleAt(acquisition: Acquisition, headroomDb: number, time: number): number {
  const range = distance(positionAt(acquisition.trajectory, time), footprintAt(acquisition, time).centre);
  const noise = rawNoisePower(acquisition, range);
  return Math.sqrt((fromDecibels(headroomDb) * (TYPICAL_LAND * echoingArea(acquisition, time) + noise)) / 2);
}

/** What the receiver does at a time: its gain, and the power that it adds to a raw sample. */
export type Reception = (time: number) => Degradation;

const PERFECT: Degradation = { gain: 1, distortion: 0 };

/**
 * A gate's raw samples are never made, so the receiver acts on them as it does on any sum of many echoes. Its load is all
 * the ground under the beam, the noise, and the points whose chirps overlap the gate.
 */
export async function receptionOf(simulation: Simulation, gate: EchoGate): Promise<Reception> {
  const { acquisition, headroomDb, points, noise } = simulation;
  if (headroomDb === undefined) return () => PERFECT;
  const { radar } = acquisition;
  const probes = thinned(gate.pulses, PROBES).map((pulse) => sentPulse(simulation, gate, pulse, 0));
  const loadAt = loadsOf(simulation);
  const [gains, distortions]: number[][] = [[], []];
  for (const pulse of probes) {
    const { time, range, path } = pulse;
    const ofPoints = points.map((point) => {
      const place = placeAt(point, time);
      const overlap = 1 - roundTripTime(Math.abs(distance(path.transmit, place) - range)) / radar.pulseWidthS;
      return overlap > 0 ? overlap * point.rcs * patternOf(gate.recording, pulse, place) ** 2 : 0;
    });
    const { groundPower, unitScale } = await loadAt(time);
    const power = groundPower + (noise ? rawNoisePower(acquisition, range) : 0) + sum(ofPoints);
    const { gain, distortion } = degradationOf(power, unitScale * fromDecibels(headroomDb / 2), radar.bitsPerSample);
    gains.push(gain);
    distortions.push(distortion * power);
  }
  const times = probes.map(({ time }) => time);
  return (time) => ({ gain: interpolate(times, gains, time), distortion: interpolate(times, distortions, time) });
}

/**
 * For the `noise` kernel: white noise which, once filtered to the band, has the power that the radar equation and the
 * receiver give after compression.
 */
export function noiseLevels(
  { acquisition, noise, seed }: Simulation,
  { pulses, spacing, presum }: EchoGate,
  reception: Reception,
): Float64Array {
  const { radar } = acquisition;
  const levels = new Float64Array(NOISE_SIZE * pulses.length);
  // An echo's power falls as the fourth power of its range.
  const { range } = pulses[0];
  const thermal = noise ? rawNoisePower(acquisition, range, 1) : 0;
  pulses.forEach((pulse, line) => {
    if (!pulse.recorded) return;
    const { gain, distortion } = reception(pulse.time);
    const farther = (pulse.range * pulse.range) / (range * range);
    const perHertz = thermal * (gain * farther) ** 2 + distortion / (SAMPLING_RATIO * radar.bandwidthHz);
    const seconds = (presum * radar.pulseWidthS * pulse.bandwidth) / bandwidthOf(acquisition, pulse.index);
    levels[NOISE_SIZE * line] = Math.sqrt((perHertz * spacing) / (seconds * rangeCell(pulse.bandwidth)));
    levels[NOISE_SIZE * line + 1] = noiseKey(hash(pulse.index, Math.round(pulse.range), seed));
  });
  return levels;
}

/** The share of a pulse's echo from some range that is heard at all. */
export const heardShare = (
  { acquisition, interference }: Simulation,
  pulse: Pick<GatedPulse, 'recorded' | 'index' | 'range'>,
): number => (!pulse.recorded ? 0 : interference ? uneclipsed(acquisition, pulse) : 1);
