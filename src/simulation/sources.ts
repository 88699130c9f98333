import { ecefToGeodetic, geodeticToEcef } from '../earth/wgs84';
import { clamp, maxOf, radians, tabulate, thinned } from '../math/scalar';
import { dot, subtract, type Vec3 } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { echoPath } from '../radar/echo-path';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { radarFrame, toGround, type RadarFrame } from '../recording/frame';
import { azimuthCell, rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { patchLike, widened, type Patch } from '../recording/patch';
import { intervalOf } from '../recording/recording';
import { NO_EXCESS } from './atmosphere';
import type { Simulation } from './simulation';

/**
 * Pulses cannot tell apart two places whose Doppler frequencies differ by whole PRFs, or whose echoes come whole intervals
 * apart. A source of positive order lies so many PRFs ahead of where it appears, or so many intervals farther off.
 */
export interface Order {
  readonly azimuth: number;
  readonly range: number;
}

const UNAMBIGUOUS: Order = { azimuth: 0, range: 0 };
export const isAmbiguous = ({ azimuth, range }: Order): boolean => azimuth !== 0 || range !== 0;

/** Ground at a smaller incidence than this makes the nadir return, and no ghost. */
export const NADIR_CONE = radians(4);
const STEEPEST_INCIDENCE = radians(87);
/** Ground this many resolution cells outside a patch is simulated too, for the sake of its sidelobes. */
const MARGIN_CELLS = 4;
/** Seconds either side, for the rate at which the air's delay changes. */
const STEP = 0.01;

export const trueOrbitOf = ({ errors, acquisition }: Simulation) => errors.trajectory ?? acquisition.trajectory;

/** The metres by which the echo of the pulse `intervals` before one seems nearer than it is. */
export function leadOf(
  { acquisition: { pulses } }: Pick<Simulation, 'acquisition'>,
  index: number,
  intervals: number,
): number {
  const sent = clamp(index - intervals, 0, pulses.times.length - 1);
  return (SPEED_OF_LIGHT * (pulses.times[index] - pulses.times[sent])) / 2;
}

/**
 * The pulse that was really sent `intervals` before one of a gate's, with its true path and beam. Its `range` is the one
 * whose echo falls in the middle of the later pulse's line. Beyond the acquisition's ends it is not `recorded`.
 */
export function sentPulse(simulation: Simulation, gate: EchoGate, pulse: GatedPulse, intervals: number): GatedPulse {
  const { trueBeam } = simulation.errors;
  if (intervals === 0 && !trueBeam) return pulse;
  const { times, beam, pulseWidth } = gate.recording;
  const index = clamp(pulse.index - intervals, 0, times.length - 1);
  const time = times[index] + pulseWidth / 2;
  const range = pulse.range + leadOf(simulation, pulse.index, intervals);
  const planned = beam?.ofPulse(index);
  return {
    index,
    time,
    interval: pulse.interval,
    recorded: pulse.recorded && index === pulse.index - intervals,
    carrier: pulse.carrier,
    bandwidth: pulse.bandwidth,
    range,
    path: echoPath(trueOrbitOf(simulation), time, gate.patch.frame.centre),
    beam: planned && trueBeam ? trueBeam(planned, time) : planned,
  };
}

/** A place's range, and the speed at which that shrinks. */
interface Sighting {
  readonly range: number;
  readonly closing: number;
}

const sentTime = (simulation: Simulation, pulse: GatedPulse, { range }: Order) =>
  pulse.time - (2 * leadOf(simulation, pulse.index, range)) / SPEED_OF_LIGHT;

/** The closing speed that adds one PRF of Doppler. */
export const blindSpeedOf = ({ acquisition }: Simulation, { index, carrier }: GatedPulse): number =>
  SPEED_OF_LIGHT / (2 * carrier * intervalOf(acquisition.pulses, index));

/** How a source must be seen, for its echo of some order to look like that of a place to the focuser. */
function wantedOf(simulation: Simulation, pulse: GatedPulse, place: Vec3, order: Order): Sighting {
  const { range, cosine, speed } = radarFrame(simulation.acquisition.trajectory, pulse.time, place);
  return {
    range: range + leadOf(simulation, pulse.index, order.range),
    closing: cosine * speed + order.azimuth * blindSpeedOf(simulation, pulse),
  };
}

/** How the centre of a frame on the true orbit is seen through the air. */
function seenOf(simulation: Simulation, frame: RadarFrame, carrier: number): Sighting {
  const { atmosphere } = simulation.errors;
  const [early, late] = [-STEP, STEP].map(
    (offset) =>
      atmosphere?.(positionAt(trueOrbitOf(simulation), frame.time + offset), frame.centre, carrier) ?? NO_EXCESS,
  );
  return {
    range: frame.range + (early.delay + late.delay) / 2,
    closing: frame.cosine * frame.speed - (late.phase - early.phase) / (2 * STEP),
  };
}

/** How far from a place one pulse puts a source's echo of some order: metres of `x` and `y`, as seen at the source. */
export function offsetOf(
  simulation: Simulation,
  pulse: GatedPulse,
  place: Vec3,
  source: Vec3,
  order: Order,
  velocity?: Vec3,
): [number, number] {
  const frame = radarFrame(trueOrbitOf(simulation), sentTime(simulation, pulse, order), source);
  const wanted = wantedOf(simulation, pulse, place, order);
  const seen = seenOf(simulation, frame, pulse.carrier);
  const receding = velocity ? dot(velocity, subtract(source, frame.position)) / frame.range : 0;
  return [(frame.range * (seen.closing - receding - wanted.closing)) / frame.speed, seen.range - wanted.range];
}

/** The ground whose echo of some order one pulse puts at a place, as the centre of a frame. Nothing if the Earth has none. */
export function sourceOf(simulation: Simulation, pulse: GatedPulse, place: Vec3, order: Order): RadarFrame | undefined {
  const { chart, ground } = simulation.world;
  const wanted = wantedOf(simulation, pulse, place, order);
  const frameAt = (point: Vec3, height: number) =>
    radarFrame(
      trueOrbitOf(simulation),
      sentTime(simulation, pulse, order),
      geodeticToEcef({ ...ecefToGeodetic(point), height }),
    );
  const solve = (guess: Vec3, height: number) => {
    let frame = frameAt(guess, height);
    for (let round = 0; round < 12; round++) {
      const seen = seenOf(simulation, frame, pulse.carrier);
      const x = (frame.range * (wanted.closing - seen.closing)) / frame.speed;
      const y = wanted.range - seen.range;
      const incidence = Math.acos(frame.depth / frame.range);
      if (!(incidence > NADIR_CONE && incidence < STEEPEST_INCIDENCE)) return undefined;
      if (Math.abs(x) + Math.abs(y) < 0.05) return frame;
      frame = frameAt(toGround(frame, x, y), height);
    }
    return undefined;
  };
  const level = ecefToGeodetic(place).height;
  const found = solve(place, level);
  if (!found || ground.isLevel || !isAmbiguous(order)) return found;
  return solve(found.centre, ground.heightAt(...chart.fromEcef(found.centre, level)));
}

/** Ground whose echoes of one order reach a gate's patch in a run of its lines. */
export interface Source {
  readonly order: Order;
  readonly firstLine: number;
  readonly endLine: number;
  /** In a frame on the true orbit. Its `x` is that of the gate's patch, times `stretch`. */
  readonly patch: Patch;
  readonly stretch: number;
  /** How far its centre's echo strays in `x` and in `y` during the run, either way. That is what blurs a ghost. */
  readonly drift: readonly [number, number];
}

export function sourceFor(
  simulation: Simulation,
  { patch, pulses, presum }: EchoGate,
  order: Order,
  firstLine: number,
  endLine: number,
): Source | undefined {
  const probes = thinned(pulses.slice(firstLine, endLine), 3);
  const middle = probes[probes.length >> 1];
  const centre = sourceOf(simulation, middle, patch.frame.centre, order)?.centre;
  if (!centre) return undefined;
  const [start, end] = [firstLine, endLine - 1].map((line) => sentTime(simulation, pulses[line], order));
  const frame = radarFrame(trueOrbitOf(simulation), (start + end) / 2, centre);
  const stretch = frame.range / patch.frame.range;
  const corners = tabulate(4, (k) => [k & 1 ? 1 : -1, k & 2 ? 1 : -1]);
  const strays = [[0, 0], ...corners].map(([a, b]) => {
    const x = a * patch.halfWidth;
    const y = patch.shear * x + b * patch.halfDepth;
    const [place, source] = [toGround(patch.frame, x, y), toGround(frame, stretch * x, y)];
    const offsets = probes.map((pulse) => offsetOf(simulation, pulse, place, source, order));
    return [0, 1].map((axis) => maxOf(offsets.map((offset) => Math.abs(offset[axis]))));
  });
  const [strayed, y] = [0, 1].map((axis) => maxOf(strays.map((stray) => stray[axis])));
  const seconds = end - start + middle.interval;
  // An echo that walks through so many range cells has a Doppler that differs over its band by as many azimuth cells.
  const spread = (strays[0][1] / rangeCell(middle.bandwidth)) * azimuthCell(frame, middle.carrier, seconds);
  // Ground beyond the Doppler band of presummed lines would fold into them, where a real filter stops it.
  const band = (frame.range * blindSpeedOf(simulation, middle)) / frame.speed / presum;
  const x = strayed + clamp(band / 2 - stretch * patch.halfWidth - strayed, 0, spread);
  const moved = patchLike(patch, { frame, halfWidth: stretch * patch.halfWidth, shear: patch.shear / stretch });
  return {
    order,
    firstLine,
    endLine,
    patch: withMargin(moved, middle, seconds, x, y + Math.abs(moved.shear) * x),
    stretch,
    drift: [strays[0][0], strays[0][1]],
  };
}

const withMargin = (patch: Patch, { carrier, bandwidth }: GatedPulse, seconds: number, x = 0, y = 0): Patch =>
  widened(
    patch,
    x + MARGIN_CELLS * azimuthCell(patch.frame, carrier, seconds),
    y + MARGIN_CELLS * rangeCell(bandwidth),
  );

/** The ground that really lies at a patch's range and Doppler. */
export function ownSource(simulation: Simulation, gate: EchoGate): Source {
  const { patch, pulses } = gate;
  const { trajectory, atmosphere } = simulation.errors;
  const displaced = (trajectory ?? atmosphere) && sourceFor(simulation, gate, UNAMBIGUOUS, 0, pulses.length);
  const whole = withMargin(patch, pulses[pulses.length >> 1], patch.aperture.end - patch.aperture.start);
  return (
    displaced ?? { order: UNAMBIGUOUS, firstLine: 0, endLine: pulses.length, patch: whole, stretch: 1, drift: [0, 0] }
  );
}
