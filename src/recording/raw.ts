import { stripAround, type Strip } from '../earth/strip';
import { rangeToGround, upAt } from '../earth/wgs84';
import { InputError } from '../math/errors';
import { linspace } from '../math/scalar';
import { addScaled, cross, distance, norm, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { pointBeam } from '../radar/beam';
import type { EchoPath } from '../radar/echo-path';
import { roundTripTime, SPEED_OF_LIGHT } from '../radar/radar';
import { middleOf } from '../radar/resolution';
import { historyOfChirps, wholeChirpRanges } from './compression';
import { fitFlight, tabledBeam, vectorAt, type BeamTable, type Vectors } from './flight';
import { heardElevations, heardFootprint } from './footprint';
import { gatedReader } from './gating';
import { intervalOf, pulseBefore, spanOf, type RawChirps, type Recording } from './recording';

/** What a raw recording's files hold. */
export interface RawEchoTable {
  readonly startUtc: string;
  /** Leading edges. */
  readonly times: Float64Array;
  readonly recorded: Uint8Array;
  readonly carriers: Float64Array;
  /** At each pulse's centre. */
  readonly positions: Vectors;
  readonly velocities: Vectors;
  readonly beam?: BeamTable;
  readonly chirps: RawChirps;
  readonly groundHeight: number;
  /** The corners of the ground that it is for, if it says. */
  readonly corners?: readonly Vec3[];
}

/** Out from a position, and back to where the velocity has carried the antenna. */
export function straightPath(transmit: Vec3, velocity: Vec3, near: Vec3): EchoPath {
  const delay = roundTripTime(distance(transmit, near));
  return { transmit, receive: addScaled(transmit, velocity, delay), velocity, delay };
}

type Unplaced = Omit<Recording, 'scene'> & Required<Pick<Recording, 'heardAt'>>;

const missesGround = () =>
  new InputError(
    'Its receive window holds no echo of the ground that the beam lights. Check window_start_s and the ground’s height.',
  );

function groundUnderBeam({ beam, span, heardAt }: Unplaced, height: number): Vec3[] | undefined {
  if (!beam) return undefined;
  const [low, high] = heardElevations(beam.at(middleOf(span)), beam.widths, height, heardAt(middleOf(span)));
  if (!(high > low)) throw missesGround();
  return linspace(span.start, span.end, 17).flatMap(
    (time) => heardFootprint(beam.at(time), beam.widths, height, heardAt(time)).outline,
  );
}

/** Without a beam or a place to look at: square to the flight, on the right, and as long as the PRF can tell apart. */
function groundAbeam(recording: Unplaced, height: number): Vec3[] {
  const { trajectory, span, times, carrier } = recording;
  const position = positionAt(trajectory, middleOf(span));
  const velocity = velocityAt(trajectory, middleOf(span));
  const ahead = unit(velocity);
  const right = unit(cross(ahead, upAt(position)));
  const frame = { position, ahead, right, down: cross(ahead, right) };
  const { near, far } = recording.heardAt(middleOf(span));
  const halfAngle = SPEED_OF_LIGHT / (4 * carrier * norm(velocity) * intervalOf(recording, times.length >> 1));
  return [near, far].flatMap((range) => {
    let roll = Math.PI / 4;
    for (let step = Math.PI / 8; step > 1e-9; step /= 2) {
      roll += rangeToGround(position, pointBeam(frame, roll, 0).boresight, height) < range ? step : -step;
    }
    if (roll < 1e-3) throw missesGround();
    const abeam = addScaled(position, pointBeam(frame, roll, 0).boresight, range);
    return [-1, 1].map((side) => addScaled(abeam, scale(ahead, side), range * Math.min(0.3, halfAngle)));
  });
}

function sceneOver(points: readonly Vec3[], height: number, direction: Vec3): Strip {
  const scene = stripAround(points, height, direction);
  if (scene.length > 0 && scene.width > 0 && scene.length + scene.width < 4e6) return scene;
  throw missesGround();
}

/** `near` holds the ground that is wanted. It is used only where neither a beam nor corners say what was recorded. */
export function recordingOfRaw(table: RawEchoTable, near?: readonly Vec3[]): Recording {
  const { startUtc, recorded, carriers, positions, velocities, chirps, groundHeight, corners } = table;
  const middle = table.times.length >> 1;
  const pulseWidth = chirps.widths[middle];
  const centres = table.times.map((time, pulse) => time + chirps.widths[pulse] / 2);
  const trajectory = fitFlight(centres, positions);
  // Where widths differ, it is the centres that must keep their times.
  const times = centres.map((time) => time - pulseWidth / 2);
  const bandwidthOf = (pulse: number) => Math.abs(chirps.rates[pulse]) * chirps.widths[pulse];
  const history = historyOfChirps(chirps, carriers);
  const recording: Unplaced = {
    startUtc,
    span: spanOf(times),
    times,
    recorded,
    pulseWidth,
    carrier: carriers[middle],
    bandwidth: bandwidthOf(middle),
    carrierOf: (pulse) => carriers[pulse],
    bandwidthOf,
    trajectory,
    pathOf: (pulse, point) => straightPath(vectorAt(positions, pulse), vectorAt(velocities, pulse), point),
    beam: table.beam && tabledBeam(times, positions, table.beam),
    groundHeightAt: () => groundHeight,
    heardAt: (time) => wholeChirpRanges(chirps, pulseBefore({ times }, time)),
    isBounded: corners !== undefined || !table.beam,
    read: gatedReader(history),
    history,
    chirps,
  };
  const lit = groundUnderBeam(recording, groundHeight);
  if (corners) {
    const side = subtract(corners[1], corners[0]);
    return { ...recording, scene: sceneOver(corners, groundHeight, side) };
  }
  const ground = lit ?? near ?? groundAbeam(recording, groundHeight);
  return { ...recording, scene: sceneOver(ground, groundHeight, velocityAt(trajectory, trajectory.middle)) };
}
