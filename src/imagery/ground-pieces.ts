import { stripCorners } from '../earth/strip';
import { ecefToGeodetic } from '../earth/wgs84';
import type { World } from '../ground/scene';
import { clamp, maxOf, minOf, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { middleOf, type Dwell } from '../radar/resolution';
import { toGround } from '../recording/frame';
import { gateFor } from '../recording/gate';
import type { Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import { ghostSources, noiseFloorOf } from '../simulation/ghosts';
import type { GroundPiece } from '../simulation/ground-lines';
import { SQUARE_SIDE } from '../simulation/kernels/scatter';
import { receptionOf } from '../simulation/receiver';
import type { Simulation } from '../simulation/simulation';
import { locateIn, type BoxArea } from './box-area';
import { patchAround } from './patches';

/** Metres by which buildings and trees stand above the ground. */
export const TALLEST = 60;
/** Pulses are kept for this many times a place's dwell, since a patch is focused from the dwell of its centre. */
export const KEPT_DWELLS = 1.5;
/** A square of ground echoes for this many times its centre's dwell, which is nearly out to the pattern's first nulls. */
const ECHOING_DWELLS = 1.9;
/** A square's side is at most this share of the footprint, over which the pattern has a simple shape, and this many scatterers. */
const SQUARE_SHARE = 0.3;
const LARGEST_SQUARE = 512;
/** Ground that is seen only as a blurred ghost has its scatterers this many times as far apart. */
const GHOST_THINNING = 2;

export function stretched(dwell: Dwell, factor: number, within: Dwell): Dwell {
  const half = (factor * (dwell.end - dwell.start)) / 2;
  return { start: Math.max(within.start, middleOf(dwell) - half), end: Math.min(within.end, middleOf(dwell) + half) };
}

/** Equal squares on the chart, counted from one whose corner is a scatterer's. */
class Tiling {
  private readonly place = new Float64Array(6);
  private readonly origin: number[];

  constructor(
    private readonly world: World,
    readonly spacing: number,
    readonly side: number,
    around: readonly Vec3[],
  ) {
    const step = GHOST_THINNING * SQUARE_SIDE;
    this.origin = this.stepsOf(around).map((steps) => step * Math.floor((minOf(steps) - SQUARE_SIDE) / step));
  }

  private stepsOf(places: readonly Vec3[]): number[][] {
    const charted = places.map((place) => this.world.chart.fromEcef(place, ecefToGeodetic(place).height));
    return [0, 1].map((axis) => charted.map((place) => place[axis] / this.spacing));
  }

  /** The first scatterers of those that cover some places, with so many scatterers to spare. */
  over(places: readonly Vec3[], margin: number): [number, number][] {
    const { origin, side } = this;
    const [columns, rows] = this.stepsOf(places).map((steps, axis) => {
      const from = Math.floor((minOf(steps) - margin - origin[axis]) / side);
      const end = Math.ceil((maxOf(steps) + margin - origin[axis]) / side);
      return tabulate(end - from, (k) => origin[axis] + (from + k) * side);
    });
    return rows.flatMap((j) => columns.map((i): [number, number] => [i, j]));
  }

  pointOf([i, j]: readonly number[], a = 0.5, b = 0.5, rise = 0): Vec3 {
    const { world, place, side, spacing } = this;
    const [u, v] = [(i + a * side) * spacing, (j + b * side) * spacing];
    world.chart.toEcef(u, v, world.ground.heightAt(u, v) + rise, place);
    return [place[0], place[1], place[2]];
  }

  patchOf(recording: Recording, corner: readonly number[], aperture: Dwell, tallest: number): Patch {
    const shares = [0, 0.25, 0.5, 0.75, 1];
    const extremes = shares.flatMap((a) =>
      shares.flatMap((b) => [0, tallest].flatMap((rise) => this.pointOf(corner, a, b, rise))),
    );
    return patchAround(recording, aperture, this.pointOf(corner), Float64Array.from(extremes), 1);
  }
}

const cornersOf = ({ frame, halfWidth, halfDepth, shear }: Patch): Vec3[] =>
  [-halfWidth, halfWidth].flatMap((x) => [-halfDepth, halfDepth].map((y) => toGround(frame, x, shear * x + y)));

/** The squares of an area that the beam comes near, and those whose ghosts can be seen there, each with the pulses that matter. */
export async function piecesOf(
  simulation: Simulation,
  flown: Recording,
  { area, shot: { swath, recording } }: BoxArea,
  kept: Dwell,
): Promise<GroundPiece[]> {
  const spacing = simulation.grain();
  const wanted = Math.min(SQUARE_SHARE * swath.narrowest, Math.max(area.length, area.width)) / spacing;
  const side = clamp(2 ** Math.floor(Math.log2(wanted)), GHOST_THINNING * SQUARE_SIDE, LARGEST_SQUARE);
  const tiling = new Tiling(simulation.world, spacing, side, stripCorners(area));

  // A square that echoes for several reasons is simulated once, for all of that time.
  const echoing = new Map<string, { corner: number[]; intervals: number; aperture: Dwell; isSeen: boolean }>();
  const include = (corner: number[], intervals: number, { start, end }: Dwell, isSeen: boolean) => {
    const key = [...corner, intervals].join();
    const known = echoing.get(key) ?? { aperture: { start, end }, isSeen };
    const aperture = { start: Math.min(start, known.aperture.start), end: Math.max(end, known.aperture.end) };
    echoing.set(key, { corner, intervals, aperture, isSeen: isSeen || known.isSeen });
  };
  for (const corner of tiling.over(stripCorners(area), SQUARE_SIDE)) {
    const centre = tiling.pointOf(corner);
    const { radius, step } = locateIn(swath, centre);
    if (!(radius < ECHOING_DWELLS)) continue;
    const dwell = swath.dwellOf(centre, step);
    const aperture = stretched(dwell, ECHOING_DWELLS, kept);
    if (!(aperture.end > aperture.start)) continue;
    include(corner, 0, aperture, true);
    const gate = gateFor(recording, tiling.patchOf(recording, corner, dwell, 0));
    if (radius > 1 + SQUARE_SHARE || gate.pulses.length < 2) continue;
    // The same ghosts are taken whatever the receiver's settings, so that two exports differ only by those.
    const floor = noiseFloorOf(simulation, gate, await receptionOf({ ...simulation, headroomDb: Infinity }, gate));
    for (const { order, patch } of await ghostSources(simulation, gate, floor)) {
      for (const source of tiling.over(cornersOf(patch), 0))
        include(source, order.range, stretched(dwell, KEPT_DWELLS, kept), false);
    }
  }
  return [...echoing.values()]
    .filter(({ aperture }) => aperture.end > aperture.start)
    .map(({ corner, intervals, aperture, isSeen }) => {
      const thinning = isSeen ? 1 : GHOST_THINNING;
      return {
        square: { i: corner[0] / thinning, j: corner[1] / thinning, side: side / thinning },
        lattice: spacing * thinning,
        isGhost: !isSeen,
        intervals,
        patch: tiling.patchOf(flown, corner, aperture, TALLEST),
      };
    });
}
