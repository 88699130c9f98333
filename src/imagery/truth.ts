import type { Backend, DeviceArray } from '../compute/backend';
import { ecefToLonLat } from '../earth/wgs84';
import { featuresWithin, type Features } from '../ground/features';
import { sampleCover } from '../ground/sample-cover';
import { sightOf, type Wave, type World } from '../ground/scene';
import type { Disc } from '../ground/segments';
import { clearancesOver } from '../ground/slopes';
import { Squares } from '../ground/squares';
import { degrees, lerp, maxOf, minOf, radians, tabulate, wrapAngle } from '../math/scalar';
import { positionAt } from '../orbit/trajectory';
import type { Blocks } from './blocks';
import { lonLatOf, pixelSize, type Raster } from './pixel-grid';

/** Blocks come square by square, so this many in turn lie close together. */
const RUN = 16;

function discAround(layouts: readonly (readonly number[])[], reach: number): Disc {
  const [us, vs] = [2, 3].map((axis) => layouts.map((layout) => layout[axis]));
  const radius = Math.hypot(maxOf(us) - minOf(us), maxOf(vs) - minOf(vs)) / 2 + reach;
  return { u: (maxOf(us) + minOf(us)) / 2, v: (maxOf(vs) + minOf(vs)) / 2, radius };
}

/** The scene itself at the samples of some blocks, in the form of focused ones: the root of sigma zero, and a zero. */
export async function trueAmplitudes(
  backend: Backend,
  scene: World,
  raster: Raster,
  blocks: Blocks,
  wave: Wave,
): Promise<DeviceArray> {
  const { chart, ground } = scene;
  const { steps, points, corners, pixels, side, shot } = blocks;
  if (!scene.cover) return backend.allocate(2 * steps.length * blocks.samplesEach);
  const layouts = tabulate(steps.length, (block) => {
    const x = corners[2 * block];
    const y = corners[2 * block + 1];
    const [[u, v], along, across] = [
      [x, y],
      [x + pixels, y],
      [x, y + pixels],
    ].map(([column, row]) => chart.fromLonLat(...lonLatOf(raster, column, row)));
    return [0, 0, u, v, (along[0] - u) / side, (along[1] - v) / side, (across[0] - u) / side, (across[1] - v) / side];
  });

  const middle = steps.length >> 1;
  const { trajectory, span } = shot.recording;
  const satellite = positionAt(
    trajectory,
    lerp(span.start, span.end, steps[middle] / (shot.swath.footprints.length - 1)),
  );
  const spacing = pixelSize(raster) / blocks.looksAcross;
  const sight = sightOf(
    chart,
    satellite,
    [points[3 * middle], points[3 * middle + 1], points[3 * middle + 2]],
    spacing,
    wave,
  );
  const whole = discAround(layouts, 2.1 * blocks.reach);
  const cover = await scene.cover(backend, sight, whole);
  const nearby = cover.features && featuresWithin(cover.features, whole, spacing);
  const squares = new Squares(side, ground.isLevel ? 0 : Math.ceil(pixels / 2));
  let features: Features | undefined;
  layouts.forEach((layout, block) => {
    if (nearby && block % RUN === 0)
      features = featuresWithin(nearby, discAround(layouts.slice(block, block + RUN), 2.1 * blocks.reach), spacing);
    squares.add(layout, features, ground.isLevel ? [] : blocks.risesOf(block, squares.spans));
  });

  const samples = backend.allocate(2 * steps.length * blocks.samplesEach, 'anything');
  backend.run(sampleCover, {
    cover,
    squares,
    clearances: clearancesOver(ground, sight, whole),
    isScattered: false,
    samples,
  });
  if (cover.map) backend.free(cover.map.cells);
  return samples;
}

/** Adds each bright point's cross-section to the pixel that holds it. */
export function addTruePoints({ points }: World, raster: Raster, sigmaZero: Float32Array): void {
  const { westDeg, northDeg, lonStepDeg, latStepDeg, width, height } = raster;
  const middleDeg = westDeg + (width * lonStepDeg) / 2;
  for (const { position, rcs } of points) {
    const [lonDeg, latDeg] = ecefToLonLat(position);
    const x = Math.floor(width / 2 + degrees(wrapAngle(radians(lonDeg - middleDeg))) / lonStepDeg);
    const y = Math.floor((northDeg - latDeg) / latStepDeg);
    if (x >= 0 && x < width && y >= 0 && y < height) sigmaZero[y * width + x] += rcs / pixelSize(raster) ** 2;
  }
}
