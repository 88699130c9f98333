import { ecefToGeodetic } from '../earth/wgs84';
import { sightOf, type Scene } from '../ground/scene';
import { shading, shadowsOver } from '../ground/slopes';
import { lerp, maxOf, tabulate } from '../math/scalar';
import { distance, type Vec3 } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import type { Targets } from './patches';
import type { Swath } from './swath';

/** Targets come in rows, so this many in turn lie close together. */
const RUN = 256;

/** The scene itself at the targets, in the form of focused samples: the root of sigma zero, and a zero. */
export async function trueBackscatter(
  scene: Scene,
  swath: Swath,
  { points, steps }: Targets,
  spacing: number,
): Promise<Float32Array> {
  const { chart, ground } = scene;
  const samples = new Float32Array(2 * steps.length);
  const pointAt = (i: number): Vec3 => [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
  const discOf = (places: readonly (readonly [number, number])[]) => {
    const [u, v] = places[places.length >> 1];
    return { u, v, radius: spacing + Math.sqrt(maxOf(places.map(([x, y]) => (x - u) ** 2 + (y - v) ** 2))) };
  };
  const middle = pointAt(steps.length >> 1);
  const { height } = ecefToGeodetic(middle);
  const places = tabulate(steps.length, (i) => chart.fromEcef(pointAt(i), height));
  const { trajectory, span, carrier } = swath.recording;
  const time = lerp(span.start, span.end, steps[steps.length >> 1] / (swath.footprints.length - 1));
  const sight = sightOf(chart, positionAt(trajectory, time), middle, spacing, carrier);
  const whole = discOf(places);
  const cover = (await scene.cover?.(sight, whole))?.within(whole);
  const isShaded = shadowsOver(ground, sight, whole);
  const step = Math.max(spacing, 2);

  for (let first = 0; cover && first < places.length; first += RUN) {
    const run = places.slice(first, first + RUN);
    const local = cover.within(discOf(run));
    let slopes = 1;
    run.forEach(([u, v], i) => {
      if (!ground.isLevel && i % 4 === 0) {
        const here = ground.heightAt(u, v);
        slopes = isShaded(u, v)
          ? 0
          : shading(sight, (ground.heightAt(u + step, v) - here) / step, (ground.heightAt(u, v + step) - here) / step);
      }
      samples[2 * (first + i)] = Math.sqrt(slopes * local.sigmaZeroAt(u, v));
    });
  }

  for (const { position, rcs } of scene.points) {
    if (distance(position, middle) > whole.radius + 9000) continue;
    const [u, v] = chart.fromEcef(position, height);
    const on = places.findIndex(([x, y]) => Math.abs(x - u) < 0.6 * spacing && Math.abs(y - v) < 0.6 * spacing);
    if (on >= 0) samples[2 * on] = Math.sqrt(rcs) / spacing;
  }
  return samples;
}
