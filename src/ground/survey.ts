import { withScratch } from '../compute/backend';
import { WasmBackend } from '../compute/wasm';
import { maxOf, minOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { placeInGrid } from './chart';
import type { GridValues } from './cover';
import { featuresWithin } from './features';
import { sampleCover } from './sample-cover';
import { sightOf, type Wave, type World } from './scene';
import { Squares } from './squares';

/** Ground with straight sides: its middle, and the middles of two neighbouring sides. */
export type Parallelogram = readonly [middle: Vec3, along: Vec3, across: Vec3];

/** A quick look at how bright some ground is, without its relief. */
export interface Survey {
  readonly mean: number;
  /** Of its parts, each of some cells across. */
  readonly brightest: number;
  readonly darkest: number;
}

const SIDE = 16;
/** Samples along the side of a part. One sample that falls on metal then does not make a part bright. */
const PART = 8;

/** A survey decides what work a device is given. It is small, and runs on the host so that no tile waits for a GPU twice. */
let onHost: Promise<WasmBackend> | undefined;

/** The brightest pixel of a picture in the box round some places. A survey's samples could miss a small one. */
function brightestIn(picture: GridValues, places: readonly (readonly [number, number])[]): number {
  const pixels = places.map(([u, v]) => placeInGrid(picture, u, v));
  const [[left, right], [top, bottom]] = [picture.columns, picture.rows].map((count, axis) => {
    const ends = pixels.map((pixel) => pixel[axis]);
    return [Math.max(0, Math.floor(minOf(ends))), Math.min(count, maxOf(ends))];
  });
  let most = 0;
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++)
      most = Math.max(most, picture.values[row * picture.columns + column]);
  }
  return most;
}

/** Samples the ground, as a satellite sees it, in `count` by `count` squares. */
export async function survey(
  { chart, cover: coverFor }: World,
  ground: Parallelogram,
  satellite: Vec3,
  wave: Wave,
  count: number,
): Promise<Survey> {
  if (!coverFor) return { mean: 0, brightest: 0, darkest: 0 };
  const [[u, v], ...sides] = ground.map((point) => chart.fromEcef(point));
  const [along, across] = sides.map(([x, y]) => [x - u, y - v].map((half) => (2 * half) / (count * SIDE)));
  const placeOf = (a: number, b: number) =>
    [u + a * along[0] + b * across[0], v + a * along[1] + b * across[1]] as const;
  const steps = [Math.hypot(...along), Math.hypot(...across)];
  const half = (count * SIDE) / 2;
  const spacing = Math.sqrt(steps[0] * steps[1]);
  const disc = { u, v, radius: half * (steps[0] + steps[1]) };

  return withScratch(await (onHost ??= WasmBackend.open()), async (backend) => {
    const cover = await coverFor(backend, sightOf(chart, satellite, ground[0], spacing, wave), disc, false);
    const corners = [-half, half].flatMap((a) => [-half, half].map((b) => placeOf(a, b)));
    const pictured = cover.picture ? brightestIn(cover.picture, corners) : 0;
    if (!cover.features && pictured === 0)
      return { mean: cover.uniform, brightest: cover.uniform, darkest: cover.uniform };

    const nearby = cover.features && featuresWithin(cover.features, disc, spacing);
    const squares = new Squares(SIDE, 0);
    for (let k = 0; k < count * count; k++) {
      const [a, b] = [SIDE * (k % count) - half, SIDE * Math.floor(k / count) - half];
      const [middleU, middleV] = placeOf(a + SIDE / 2, b + SIDE / 2);
      const features =
        nearby && featuresWithin(nearby, { u: middleU, v: middleV, radius: disc.radius / count }, spacing);
      squares.add([a, b, ...placeOf(a, b), ...along, ...across], features, []);
    }
    const samples = backend.allocate(2 * squares.count * SIDE * SIDE, 'anything');
    backend.run(sampleCover, { cover, squares, isScattered: false, samples });
    const amplitudes = await backend.read(samples);

    const perSide = SIDE / PART;
    const parts = new Float64Array(squares.count * perSide * perSide);
    for (let k = 0; 2 * k < amplitudes.length; k++)
      parts[Math.floor(k / (SIDE * PART)) * perSide + Math.floor((k % SIDE) / PART)] += (amplitudes[2 * k] / PART) ** 2;
    return {
      mean: parts.reduce((total, part) => total + part) / parts.length,
      brightest: Math.max(pictured, ...parts),
      darkest: Math.min(...parts),
    };
  });
}
