import { clamp, tabulate } from '../math/scalar';
import { distance, type Vec3 } from '../math/vec3';
import { rangeAlong } from '../radar/echo-path';
import { twoWayWavenumber } from '../radar/radar';
import { groundScale, toGround } from '../recording/frame';
import { azimuthCell, patternOf, rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { NO_EXCESS } from './atmosphere';
import { dwellMeantFor, ghostRatio, isPartOfDwell } from './ghost-ratio';
import { HIGHEST_ORDER, VISIBLE } from './ghosts';
import { POINT_REACH } from './kernels/point-echoes';
import { placeAt, type PassingPoint } from './points';
import type { Simulation } from './simulation';
import { blindSpeedOf, isAmbiguous, leadOf, offsetOf, sentPulse, type Order } from './sources';

/** A bright point as it appears in or near a gate's patch: itself, or one of its ghosts. */
export interface PointImage {
  readonly point: PassingPoint;
  readonly order: Order;
  /** Where it appears, and the cross-section that it has there. */
  readonly place: Vec3;
  readonly rcs: number;
  /** The amplitude with which it is met by a pulse that was sent, whose echo falls in another pulse's line. */
  readonly patternOf: (sent: GatedPulse, heard: GatedPulse) => number;
}

/** Metres by which errors, or a change of PRF within the aperture, can move an echo from where the middle pulse has it. */
const FARTHEST_OFF = 5000;

/** Metres from the middle of a gate's lines within which a point's response reaches them. */
export const reachOf = ({ samples, spacing, pulses }: EchoGate): number =>
  (samples * spacing) / 2 + POINT_REACH * rangeCell(pulses[0].bandwidth);

function imageOf(simulation: Simulation, gate: EchoGate, point: PassingPoint, range: number): PointImage {
  const { recording, patch, pulses } = gate;
  const { frame } = patch;
  const middle = pulses[pulses.length >> 1];
  const sourceAt = (time: number) => placeAt(point, time);
  const offsetWith = (velocity?: Vec3) =>
    offsetOf(simulation, middle, frame.centre, sourceAt(middle.time), { azimuth: 0, range }, velocity);
  const [x, y] = offsetWith(point.velocity);
  const stretch = sentPulse(simulation, gate, middle, range).range / middle.range;
  const period = (stretch * frame.range * blindSpeedOf(simulation, middle)) / frame.speed;
  const turns = Math.round(x / period);
  // A point that moves may be carried a PRF away in Doppler while it is still in the beam. That is no ghost.
  const order = { azimuth: turns === 0 ? 0 : Math.round(offsetWith()[0] / period), range };
  const place = toGround(frame, (x - turns * period) / stretch, y);
  const asMet: PointImage['patternOf'] = (sent) => patternOf(recording, sent, sourceAt(sent.time));
  const isOffBeam = isAmbiguous(order) || point.velocity || simulation.errors.isMispointed;
  if (!isOffBeam) return { point, order, place, rcs: point.rcs, patternOf: asMet };

  const ratio = ghostRatio(simulation, gate, dwellMeantFor(gate, place), place, sourceAt);
  const found = { point, order, place, rcs: (point.rcs * ratio) / stretch ** 4 };
  if (!patch.standsFor) return { ...found, patternOf: asMet };
  // As for the ground, it gets the level that the whole of its own dwell would give it.
  if (isPartOfDwell(gate))
    return { ...found, patternOf: (_, heard) => Math.sqrt(ratio) * patternOf(recording, heard, place) };
  const gain = Math.sqrt(ratio / ghostRatio(simulation, gate, patch.aperture, place, sourceAt));
  return { ...found, patternOf: (sent, heard) => gain * asMet(sent, heard) };
}

/** The points whose echoes, of any pulse, cross a gate's ranges. Ghosts that the noise would hide are left out. */
export function pointImagesIn(simulation: Simulation, gate: EchoGate, floor: number): PointImage[] {
  const { points, ambiguities, errors } = simulation;
  const { pulses, patch } = gate;
  if (points.length === 0) return [];
  const middle = pulses[pulses.length >> 1];
  const { frame, aperture } = patch;
  const cell =
    azimuthCell(frame, middle.carrier, aperture.end - aperture.start) *
    rangeCell(middle.bandwidth) *
    groundScale(frame).area;
  const faintest = VISIBLE * floor * cell;
  const reach = reachOf(gate);
  const { delay } = errors.atmosphere?.(frame.position, frame.centre, middle.carrier) ?? NO_EXCESS;
  const highest = ambiguities ? HIGHEST_ORDER : 0;
  return tabulate(2 * highest + 1, (k) => k - highest).flatMap((range) => {
    // Ranges from the middle pulse rule out nearly all points at once. None changes faster than the satellite flies.
    const wanted = middle.range + leadOf(simulation, middle.index, range);
    const slack = reach + frame.speed * (aperture.end - aperture.start) + FARTHEST_OFF;
    const near = points.filter(
      (point) => Math.abs(distance(frame.position, placeAt(point, frame.time)) - wanted) < slack,
    );
    if (near.length === 0) return [];
    const probes = [pulses[0], middle, pulses[pulses.length - 1]].map((pulse) =>
      sentPulse(simulation, gate, pulse, range),
    );
    const crosses = (point: PassingPoint) => {
      const beyond = probes.map((sent) => rangeAlong(sent.path, placeAt(point, sent.time)) + delay - sent.range);
      return Math.min(...beyond) <= reach && Math.max(...beyond) >= -reach;
    };
    return near
      .filter(crosses)
      .map((point) => imageOf(simulation, gate, point, range))
      .filter(({ order, rcs }) => !isAmbiguous(order) || (ambiguities && rcs >= faintest));
  });
}

/** For each of a gate's lines: how many metres beyond its middle an echo falls, its phase, and its amplitude. */
export function echoTrackOf(simulation: Simulation, gate: EchoGate, image: PointImage, sent: readonly GatedPulse[]) {
  const { pulses, presum, recording } = gate;
  const { atmosphere } = simulation.errors;
  const [beyonds, phases, amplitudes] = tabulate(3, () => new Float64Array(pulses.length));
  const size = Math.sqrt(image.point.rcs);
  pulses.forEach((heard, line) => {
    const { path, range, carrier, time, recorded } = sent[line];
    const position = placeAt(image.point, time + path.delay / 2);
    const own = rangeAlong(path, position);
    const air = atmosphere?.(path.transmit, position, carrier) ?? NO_EXCESS;
    beyonds[line] = own + air.delay - range;
    phases[line] =
      -twoWayWavenumber(carrier) * (own + air.phase - range) -
      twoWayWavenumber(recording.carrier) * (range - heard.range);
    amplitudes[line] = recorded ? size * image.patternOf(sent[line], heard) * (heard.range / own) ** 2 : 0;
  });
  // Presumming passes only the Doppler band that the lines can hold.
  for (let line = 0; presum > 1 && line < pulses.length; line++) {
    const later = clamp(line, 1, pulses.length - 1);
    const cyclesPerPulse = (phases[later] - phases[later - 1]) / (2 * Math.PI * presum);
    if (Math.abs(cyclesPerPulse - Math.round(cyclesPerPulse)) > 0.5 / presum) amplitudes[line] = 0;
  }
  return { beyonds, phases, amplitudes };
}
