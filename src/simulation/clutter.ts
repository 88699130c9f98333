import type { Backend, DeviceArray } from '../compute/backend';
import { ecefToGeodetic } from '../earth/wgs84';
import type { ApertureTree } from '../focus/backprojection/aperture-tree';
import { featuresWithin, type Features } from '../ground/features';
import { sampleCover } from '../ground/sample-cover';
import { sightOf, type Wave, type World } from '../ground/scene';
import type { Disc } from '../ground/segments';
import { clearancesOver } from '../ground/slopes';
import { Squares } from '../ground/squares';
import { maxOf, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { toGround, toRadar } from '../recording/frame';
import { isNearPatch } from '../recording/patch';
import type { Excess } from './atmosphere';
import { scatter, SQUARE_SIDE } from './kernels/scatter';
import { Placements } from './placements';

/** The relief is read every four scatterers, or more rarely while its posts stay within this many metres. */
const POST_SPACING = 5;
/** Squares along the side of a group, which is skipped whole where it lies outside the patch. */
const GROUP = 16;

/** `side` by `side` scatterers from the one at `(i, j)`. The side is a power of two, and at least `SQUARE_SIDE`. */
export interface LatticeSquare {
  readonly i: number;
  readonly j: number;
  readonly side: number;
}

/** The scatterers to take: those of the lattice with this spacing that are in view, or that lie in one square. */
export interface Scatterers {
  readonly spacing: number;
  readonly wave: Wave;
  readonly only?: LatticeSquare;
  readonly isGhost?: boolean;
  readonly excessAt?: (place: Vec3) => Excess;
}

/** Where on the chart the ground that can appear in the patch lies, and the most that it rises above or falls below the plane. */
function surroundings(
  { chart, ground }: World,
  { patch }: ApertureTree,
  tanIncidence: number,
): Disc & { relief: number } {
  const { frame, halfWidth, halfDepth, shear } = patch;
  const level = ecefToGeodetic(frame.centre).height;
  const [u, v] = chart.fromEcef(frame.centre, level);
  const corners = [-1, 1].flatMap((a) =>
    [-1, 1].map((b) => chart.fromEcef(toGround(frame, a * halfWidth, a * shear * halfWidth + b * halfDepth), level)),
  );
  const flat = maxOf(corners.map(([x, y]) => Math.hypot(x - u, y - v)));
  let radius = flat;
  let relief = 0;
  for (let round = 0; round < (ground.isLevel ? 1 : 3); round++) {
    const rises = tabulate(
      ground.isLevel ? 1 : 49,
      (k) => ground.heightAt(u + radius * ((k % 7) / 3 - 1), v + radius * (Math.floor(k / 7) / 3 - 1)) - level,
    );
    relief = Math.max(relief, 1.2 * maxOf(rises.map(Math.abs)));
    // Slopes steeper than the incidence would bring in ground without end.
    radius = flat + Math.min(relief / tanIncidence, 3 * flat + 2000);
  }
  return { u, v, radius, relief };
}

/**
 * The ground's complex reflectivity on the tree's finest grid. Scatterers stand on a lattice fixed to the ground, each
 * with its own random amplitude and its true phase. The host lists the squares of them that are in view, and no more.
 */
export async function reflectivityOn(
  backend: Backend,
  world: World,
  coverFor: NonNullable<World['cover']>,
  tree: ApertureTree,
  { wave, spacing, only, isGhost, excessAt }: Scatterers,
): Promise<DeviceArray> {
  const { chart, ground, seed } = world;
  const { frame, shear } = tree.patch;
  const [grid] = tree.levels;
  const sight = sightOf(chart, frame.position, frame.centre, spacing, wave);
  const bare = surroundings(world, tree, sight.tanIncidence);
  const cover = await coverFor(backend, sight, bare, !isGhost);
  const area = { ...bare, radius: bare.radius + cover.tallest * Math.min(1 / sight.tanIncidence, 4) };
  const sinIncidence = Math.sin(Math.atan(sight.tanIncidence));
  // Whatever stands on a square is nearer than its foot, by up to this much.
  const layover = cover.tallest * (sinIncidence / sight.tanIncidence + Math.abs(shear * frame.cosine));
  const postStep = [16, 8].find((step) => step * spacing <= POST_SPACING) ?? 4;
  const squares = new Squares(SQUARE_SIDE, ground.isLevel ? 0 : SQUARE_SIDE / postStep);
  const placements = new Placements(chart, tree, spacing, excessAt);
  const place = new Float64Array(6);
  const radar = new Float64Array(2);
  const rises = new Float64Array((squares.spans + 1) ** 2);

  const isInView = ({ u, v, radius }: Disc, height: number) => {
    if ((u - area.u) ** 2 + (v - area.v) ** 2 > (area.radius + radius) ** 2) return false;
    chart.toEcef(u, v, height, place);
    toRadar(frame, place[0], place[1], place[2], radar);
    const depth = radius * (sinIncidence + Math.abs(shear)) + Math.min(radius, 2 * area.relief) + layover / 2;
    return isNearPatch(tree.patch, radar[0], radar[1] - layover / 2, radius, depth);
  };

  const addSquare = (i: number, j: number, base: number, features?: Features) => {
    const posts = squares.spans + 1;
    for (let k = 0; squares.spans > 0 && k < rises.length; k++)
      rises[k] =
        ground.heightAt((i + postStep * (k % posts)) * spacing, (j + postStep * Math.floor(k / posts)) * spacing) -
        base;
    squares.add([i, j, i * spacing, j * spacing, spacing, 0, 0, spacing], features, rises);
    placements.add(i, j, base);
  };

  const visit = (i: number, j: number, side: number, wider?: Features) => {
    const disc = { u: (i + side / 2) * spacing, v: (j + side / 2) * spacing, radius: 0.71 * side * spacing };
    const height = ground.heightAt(disc.u, disc.v);
    if (!isInView(disc, height)) return;
    const features = wider && featuresWithin(wider, disc, spacing);
    if (side === SQUARE_SIDE) return addSquare(i, j, height, features);
    for (let k = 0; k < 4; k++) visit(i + ((k & 1) * side) / 2, j + ((k >> 1) * side) / 2, side / 2, features);
  };

  // Whether a place is at sea is carried from each square's middle to the next, so the outlines must reach all of those.
  const widest = only?.side ?? GROUP * SQUARE_SIDE;
  const reached = { ...area, radius: area.radius + (0.71 * widest + SQUARE_SIDE) * spacing };
  const nearby = cover.features && featuresWithin(cover.features, reached, spacing);
  if (only) visit(only.i, only.j, only.side, nearby);
  else {
    const [firstI, firstJ] = [area.u, area.v].map(
      (middle) => widest * Math.floor((middle - area.radius) / spacing / widest),
    );
    for (let j = firstJ; j * spacing < area.v + area.radius; j += widest) {
      for (let i = firstI; i * spacing < area.u + area.radius; i += widest) visit(i, j, widest, nearby);
    }
  }

  const image = backend.allocate(2 * grid.columns * grid.rows);
  if (squares.count > 0) {
    const samples = backend.allocate(2 * squares.count * SQUARE_SIDE ** 2, 'anything');
    backend.run(sampleCover, {
      cover,
      squares,
      clearances: clearancesOver(ground, sight, area),
      isScattered: true,
      samples,
    });
    backend.run(scatter, {
      samples,
      placements: placements.records,
      seed,
      gain: spacing / chart.scaleAt(area.u, area.v),
      grid,
      image,
    });
    backend.free(samples);
  }
  if (cover.map) backend.free(cover.map.cells);
  return image;
}
