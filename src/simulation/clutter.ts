import type { Backend, DeviceArray } from '../compute/backend';
import { ecefToGeodetic } from '../earth/wgs84';
import { hash } from '../math/hash';
import { lerp, maxOf, minOf, tabulate } from '../math/scalar';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { columnX, type ApertureTree } from '../focus/backprojection/aperture-tree';
import { groundScale, toGround, toRadar } from '../recording/frame';
import type { Cover } from '../ground/cover';
import { sightOf, type Scene } from '../ground/scene';
import type { Disc } from '../ground/segments';
import { shading, shadowsOver } from '../ground/slopes';
import { spreadPoint } from './spread';

/** Scatterers along the side of one square of the lattice, and between the posts at which its relief is read. */
export const SMALLEST_SQUARE = 16;
const POST = 4;
const POSTS = SMALLEST_SQUARE / POST + 1;
/** Squares along the side of a group, which is skipped whole where it lies outside the patch. */
const GROUP = 16;
const TABLE = 1024;
const RAYLEIGH = Float64Array.from(tabulate(TABLE, (i) => Math.sqrt(-Math.log((i + 0.5) / TABLE))));
const COSINE = Float64Array.from(tabulate(TABLE, (i) => Math.cos((2 * Math.PI * i) / TABLE)));

/** Close enough for fully developed speckle, and one of a few values, so that neighbouring patches share scatterers. */
export function latticeSpacing({ levels: [grid], patch }: ApertureTree): number {
  const scale = groundScale(patch.frame);
  const cells = [2 * grid.columnSpacing * scale.x, 2 * grid.rowSpacing * scale.y];
  const wanted = Math.max((patch.bandShare < 1 ? 1.05 : 0.85) * minOf(cells), 0.45 * Math.sqrt(cells[0] * cells[1]));
  return 2 ** (Math.floor(4 * Math.log2(wanted)) / 4);
}

/** `side` by `side` scatterers from the one at `(i, j)`. The side is a power of two, and at least `SMALLEST_SQUARE`. */
export interface LatticeSquare {
  readonly i: number;
  readonly j: number;
  readonly side: number;
  readonly spacing: number;
}

/** Where on the chart the ground that can appear in the patch lies, and the most that it rises above or falls below the plane. */
function surroundings(
  { chart, ground }: Scene,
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
 * with its own random amplitude and its true phase, and go to the nodes round where the radar sees them. Each reads
 * the backscatter at a random spot in its cell, so the mean is the same at every resolution.
 */
export async function reflectivityOn(
  backend: Backend,
  scene: Scene,
  coverFor: NonNullable<Scene['cover']>,
  tree: ApertureTree,
  only?: LatticeSquare,
): Promise<DeviceArray> {
  const { chart, ground, seed } = scene;
  const { frame, halfWidth, halfDepth, shear } = tree.patch;
  const [grid] = tree.levels;
  const { columns, rows } = grid;
  const spacing = only?.spacing ?? latticeSpacing(tree);
  const sight = sightOf(chart, frame.position, frame.centre, spacing, tree.carrier);
  const bare = surroundings(scene, tree, sight.tanIncidence);
  const whole = await coverFor(sight, bare);
  const area = { ...bare, radius: bare.radius + whole.tallest * Math.min(1 / sight.tanIncidence, 4) };
  const isShaded = shadowsOver(ground, sight, area);
  const cellArea = (spacing / chart.scaleAt(area.u, area.v)) ** 2;
  const cyclesPerMetre = (2 * tree.carrier) / SPEED_OF_LIGHT;
  const left = columnX(grid, -0.5);
  const perColumn = 1 / grid.columnSpacing;
  const perRow = 1 / grid.rowSpacing;
  const sinIncidence = Math.sin(Math.atan(sight.tanIncidence));
  const image = new Float32Array(2 * columns * rows);
  const [place, radar, posts] = [6, 2, POSTS * POSTS].map((length) => new Float64Array(length));

  const discOf = (i: number, j: number, side: number): Disc => ({
    u: (i + side / 2) * spacing,
    v: (j + side / 2) * spacing,
    radius: 0.71 * side * spacing,
  });
  const isInView = ({ u, v, radius }: Disc) => {
    chart.toEcef(u, v, ground.heightAt(u, v), place);
    toRadar(frame, place[0], place[1], place[2], radar);
    const depth = radius * (sinIncidence + Math.abs(shear)) + Math.min(radius, 2 * area.relief) + whole.tallest;
    return Math.abs(radar[0]) < halfWidth + radius && Math.abs(radar[1] - shear * radar[0]) < halfDepth + depth;
  };

  const fillSquare = (firstI: number, firstJ: number, cover: Cover) => {
    for (let k = 0; k < posts.length; k++) {
      posts[k] = ground.heightAt(
        (firstI + POST * (k % POSTS)) * spacing,
        (firstJ + POST * Math.floor(k / POSTS)) * spacing,
      );
    }
    for (let b = 0; b < SMALLEST_SQUARE; b++) {
      for (let a = 0; a < SMALLEST_SQUARE; a++) {
        const bits = hash(firstI + a, firstJ + b, seed);
        const u = (firstI + a + 0.5) * spacing;
        const v = (firstJ + b + 0.5) * spacing;
        let power =
          cellArea *
          cover.sigmaZeroAt(
            u + (((bits & 63) - 31.5) / 64) * spacing,
            v + ((((bits >>> 6) & 63) - 31.5) / 64) * spacing,
          );
        let height = posts[0];
        if (!ground.isLevel) {
          const post = Math.floor(b / POST) * POSTS + Math.floor(a / POST);
          const s = ((a % POST) + 0.5) / POST;
          const t = ((b % POST) + 0.5) / POST;
          const south = lerp(posts[post], posts[post + 1], s);
          const north = lerp(posts[post + POSTS], posts[post + POSTS + 1], s);
          const eastward = lerp(posts[post + 1] - posts[post], posts[post + POSTS + 1] - posts[post + POSTS], t);
          height = lerp(south, north, t);
          power *= isShaded(u, v) ? 0 : shading(sight, eastward / (POST * spacing), (north - south) / (POST * spacing));
        }
        chart.toEcef(u, v, height + cover.height, place);
        toRadar(frame, place[0], place[1], place[2], radar);
        const column = (radar[0] - left) * perColumn;
        const row = radar[1] * perRow + 0.5 + rows / 2;
        const amplitude = Math.sqrt(power) * RAYLEIGH[(bits >>> 12) & (TABLE - 1)];
        const cycles = radar[1] * cyclesPerMetre;
        const phase = (bits >>> 22) - Math.floor((cycles - Math.floor(cycles)) * TABLE);
        const re = amplitude * COSINE[phase & (TABLE - 1)];
        const im = amplitude * COSINE[(phase - TABLE / 4) & (TABLE - 1)];
        spreadPoint(image, grid, column, row, re, im);
      }
    }
  };

  const visit = (i: number, j: number, side: number, wider: Cover) => {
    const disc = discOf(i, j, side);
    if (Math.hypot(disc.u - area.u, disc.v - area.v) > area.radius + disc.radius || !isInView(disc)) return;
    const cover = wider.within(disc);
    if (side === SMALLEST_SQUARE) return fillSquare(i, j, cover);
    for (let k = 0; k < 4; k++) visit(i + ((k & 1) * side) / 2, j + ((k >> 1) * side) / 2, side / 2, cover);
  };

  if (only) {
    visit(only.i, only.j, only.side, whole);
    return backend.upload(image);
  }
  const side = GROUP * SMALLEST_SQUARE;
  const [firstI, firstJ] = [area.u, area.v].map((middle) => side * Math.floor((middle - area.radius) / spacing / side));
  for (let j = firstJ; j * spacing < area.v + area.radius; j += side) {
    for (let i = firstI; i * spacing < area.u + area.radius; i += side) visit(i, j, side, whole);
  }
  return backend.upload(image);
}
