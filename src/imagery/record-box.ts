import type { Runner } from '../compute/backend';
import { stripCorners, type Strip } from '../earth/strip';
import type { Scene } from '../ground/scene';
import { InputError } from '../math/errors';
import { clamp, maxOf, minOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { echoPath } from '../radar/echo-path';
import { middleOf, type Dwell } from '../radar/resolution';
import { wholeChirpRanges } from '../recording/compression';
import { FEWEST_PULSES } from '../recording/flight';
import { gateFor, pulsesWithin, spacingFor } from '../recording/gate';
import type { Recording } from '../recording/recording';
import { AreaEchoes, windowMiddles } from '../simulation/area-echoes';
import { latticeSpacing, type LatticeSquare } from '../simulation/clutter';
import { GroundLines, type GroundPiece } from '../simulation/ground-lines';
import { SQUARE_SIDE } from '../simulation/kernels/scatter';
import { rawTableOf } from '../simulation/raw-table';
import { simulatedRecording } from '../simulation/recording';
import { groundTree, type World } from '../simulation/simulate';
import { boxAreaOf, locateIn, type BoxArea } from './box-area';
import type { Box } from './mosaic';
import { patchAround } from './patches';
import type { SimulatedImager } from './simulated';

export interface BoxRequest {
  readonly box: Box;
  /** An index into the plan's. By default, the one that lights most of the box. */
  readonly acquisition?: number;
  /** Of the samples, as complex64. More is refused before any is made. */
  readonly mostBytes: number;
}

/** The echoes of a box, with what a file says about them. */
export interface RecordedBox {
  readonly name: string;
  readonly satellite: string;
  readonly echoes: AreaEchoes;
  readonly recording: Recording;
  /** The finest on the ground, in metres. */
  readonly resolution: number;
  readonly dwellOf: (point: Vec3) => Dwell;
}

/** Metres by which buildings and trees stand above the ground. */
const TALLEST = 60;
/** Pulses are kept for this many times a place's dwell, since a patch is focused from the dwell of its centre. */
const KEPT_DWELLS = 1.5;
/** A square of ground echoes for this many times its centre's dwell, which is nearly out to the pattern's first nulls. */
const ECHOING_DWELLS = 1.9;
/** A square's side is at most this share of the footprint, over which the pattern has a simple shape, and this many scatterers. */
const SQUARE_SHARE = 0.3;
const LARGEST_SQUARE = 512;

function stretched(dwell: Dwell, factor: number, within: Dwell): Dwell {
  const half = (factor * (dwell.end - dwell.start)) / 2;
  return { start: Math.max(within.start, middleOf(dwell) - half), end: Math.min(within.end, middleOf(dwell) + half) };
}

/** Squares of the lattice that cover an area, and do not overlap. */
function squaresOver({ chart }: Scene, area: Strip, spacing: number, longest: number): LatticeSquare[] {
  const corners = stripCorners(area).map((corner) => chart.fromEcef(corner, area.height));
  const wanted = Math.min(longest, Math.max(area.length, area.width) / 2) / spacing;
  const side = clamp(2 ** Math.floor(Math.log2(wanted)), SQUARE_SIDE, LARGEST_SQUARE);
  const [columns, rows] = [0, 1].map((axis) => {
    const places = corners.map((corner) => corner[axis] / spacing);
    const from = SQUARE_SIDE * (Math.floor(minOf(places) / SQUARE_SIDE) - 1);
    return Array.from({ length: Math.ceil((maxOf(places) + SQUARE_SIDE - from) / side) }, (_, k) => from + k * side);
  });
  return rows.flatMap((j) => columns.map((i) => ({ i, j, side, spacing })));
}

/** The squares that the beam comes near, on the lattice that a tile at full resolution has. */
function piecesOf(world: World, flown: Recording, { area, shot, lit }: BoxArea, kept: Dwell): GroundPiece[] {
  const { scene } = world;
  const { swath } = shot;
  const { point, step } = lit[lit.length >> 1];
  const probe = patchAround(shot.recording, swath.dwellOf(point, step), point, Float64Array.from(point), 1);
  const lattice = latticeSpacing(groundTree(world, gateFor(shot.recording, probe), probe));
  const place = new Float64Array(6);
  return squaresOver(scene, area, lattice, SQUARE_SHARE * swath.narrowest).flatMap((square) => {
    const pointAt = (a: number, b: number, rise: number): Vec3 => {
      const u = (square.i + a * square.side) * lattice;
      const v = (square.j + b * square.side) * lattice;
      scene.chart.toEcef(u, v, scene.ground.heightAt(u, v) + rise, place);
      return [place[0], place[1], place[2]];
    };
    const centre = pointAt(0.5, 0.5, 0);
    const found = locateIn(swath, centre);
    if (!(found.radius < ECHOING_DWELLS)) return [];
    const aperture = stretched(swath.dwellOf(centre, found.step), ECHOING_DWELLS, kept);
    const shares = [0, 0.25, 0.5, 0.75, 1];
    const extremes = shares.flatMap((a) => shares.flatMap((b) => [0, TALLEST].flatMap((rise) => pointAt(a, b, rise))));
    return aperture.end > aperture.start
      ? [{ square, patch: patchAround(flown, aperture, centre, Float64Array.from(extremes), 1) }]
      : [];
  });
}

/** Simulates every pulse that lights a box, with all the ground in it. */
export async function recordBox(
  imager: SimulatedImager,
  runner: Runner,
  { box, acquisition: only, mostBytes }: BoxRequest,
  /** Told how many squares of ground there are, and returns what to call as each is done. */
  follow?: (squares: number) => () => void,
): Promise<RecordedBox> {
  const boxArea = boxAreaOf(imager, box, only);
  const { area, relief, shot, lit } = boxArea;
  const world = imager.worlds[imager.shots.indexOf(shot)];
  const { acquisition, trajectory = acquisition.trajectory } = world;
  // A mode's processor may hear it otherwise, but a file holds the recording as it was sent.
  const recording = simulatedRecording(world);
  const dwells = lit.map(({ point, step }) => stretched(shot.swath.dwellOf(point, step), KEPT_DWELLS, recording.span));
  const kept = { start: minOf(dwells.map(({ start }) => start)), end: maxOf(dwells.map(({ end }) => end)) };
  const [first, end] = pulsesWithin(recording, kept);
  if (end - first < FEWEST_PULSES)
    throw new InputError('Too few pulses light that box. Give one nearer the middle of the swath.');
  const table = rawTableOf(acquisition, area, [first, end], { relief: relief + TALLEST });
  const bytes = 8 * (end - first) * table.chirps.samples;
  if (bytes > mostBytes) {
    throw new InputError(
      `The echoes of that box are ${(bytes / 1e9).toFixed(2)} GB, and the limit here is ${mostBytes / 1e9} GB. Give a smaller box, or zoom in.`,
    );
  }

  let ground: GroundLines | undefined;
  const flown: Recording = {
    ...recording,
    trajectory,
    pathOf: (pulse, near) => echoPath(trajectory, recording.times[pulse] + recording.pulseWidth / 2, near),
  };
  const pieces = world.scene.cover ? piecesOf(world, flown, boxArea, kept) : [];
  if (pieces.length > 0) {
    const { near, far } = wholeChirpRanges(table.chirps, 0);
    ground = new GroundLines(
      first,
      windowMiddles(table),
      far - near,
      minOf(pieces.map(({ patch }) => spacingFor(flown, patch))),
    );
    const tick = follow?.(pieces.length);
    for (const piece of pieces) {
      await ground.add(runner, world, flown, piece);
      await runner.checkpoint?.();
      tick?.();
    }
  }
  return {
    name: imager.job.scenario.name,
    satellite: acquisition.satellite,
    echoes: new AreaEchoes(world, area, table, first, ground),
    recording,
    resolution: shot.swath.resolution,
    dwellOf: (point) => shot.swath.dwellOf(point, locateIn(shot.swath, point).step),
  };
}
