import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { lonLatToEcef } from '../earth/wgs84';
import { errorDb } from '../math/error-db';
import { lerp, tabulate } from '../math/scalar';
import { toRadar } from '../recording/frame';
import { isNearPatch } from '../recording/patch';
import { lit, lj2Imager, lj2Job, meanDb } from '../testing/imaging';
import { rasterAbout } from '../testing/modes';
import { blocksOf } from './blocks';
import { Imager, Shot } from './imager';
import { patchesOf } from './patches';
import { lonLatOf } from './pixel-grid';
import { renderRaster } from './raster';

const backends = await Promise.all(['reference', 'wasm', 'webgpu'].map(openBackend));
afterAll(() => backends.forEach((backend) => backend.dispose()));

const hills = await lj2Imager({ scene: { relief: { type: 'synthetic', heightM: 300, wavelengthKm: 3 } } });
const { footprints } = hills.shots[0].swath;

/** The relief is read at pixels' corners, and is bilinear between them. */
function groundAt({ surface }, raster, x, y) {
  const corner = (right, down) => surface.heightAt(...lonLatOf(raster, Math.floor(x) + right, Math.floor(y) + down));
  const height = lerp(lerp(corner(0, 0), corner(1, 0), x % 1), lerp(corner(0, 1), corner(1, 1), x % 1), y % 1);
  return lonLatToEcef([...lonLatOf(raster, x, y), height]);
}

/** A raster somewhere along the swath, at its ends too, and up to a little beyond its edge. */
const anyRaster = fc
  .tuple(
    fc.integer({ min: 0, max: footprints.length - 1 }),
    fc.integer({ min: -20, max: 20 }),
    fc.constantFrom(0.4, 3, 11, 47, 160),
  )
  .map(([step, north, pixel]) => {
    const raster = rasterAbout(footprints[step].centre, pixel, 70);
    return { ...raster, northDeg: raster.northDeg + north / 1000 };
  });

test('a pixel belongs to the swath whose beam passes closest, as if each were looked up by itself', () => {
  const [own] = hills.shots;
  const { beam } = own.recording;
  const beside = (time) => ({ ...beam.at(time), position: beam.at(time).position.map((value) => value + 900) });
  const other = new Shot({ ...own.recording, beam: { ...beam, at: beside } }, hills.focuser, hills.options);
  const imager = new Imager([own, other], hills.focuser, hills.options, hills.surface);
  const seen = new Set();
  const check = (raster) => {
    const { owners } = blocksOf(imager, raster, () => 2);
    const wrong = owners.filter((owner, pixel) => {
      const point = groundAt(imager, raster, (pixel % 70) + 0.5, Math.floor(pixel / 70) + 0.5);
      const radii = imager.shots.map(
        ({ swath }) => (swath.locate(...point, swath.closestOf(swath.stepsNear(point, 2e4), point)), swath.radius),
      );
      seen.add(owner);
      return (radii[owner] ?? 1) > Math.min(1, ...radii) + 0.02;
    });
    expect(wrong).toHaveLength(0);
  };
  fc.assert(fc.property(anyRaster, check), { numRuns: 16 });
  expect(seen).toEqual(new Set([-1, 0, 1]));
});

test('on every backend, each sample lies at the range and Doppler of its own ground, and within its patch', async () => {
  const check = async (raster) => {
    for (const blocks of blocksOf(hills, raster, () => 3).blocks) {
      const { shot, corners, side, pixels } = blocks;
      const spacing = Math.max(0.6, (111_000 * raster.latStepDeg) / 3);
      const [{ patch, members }] = patchesOf(shot.swath, blocks, spacing, shot.rules);
      const exact = new Float64Array(2 * members.length * side * side);
      for (let k = 0; 2 * k < exact.length; k++) {
        const block = members[Math.floor(k / side ** 2)];
        const [x, y] = [k % side, Math.floor(k / side) % side].map(
          (i, axis) => corners[2 * block + axis] + ((i + 0.5) * pixels) / side,
        );
        toRadar(patch.frame, ...groundAt(hills, raster, x, y), exact, 2 * k);
      }
      expect(tabulate(exact.length / 2, (k) => isNearPatch(patch, exact[2 * k], exact[2 * k + 1], 0, 0))).not.toContain(
        false,
      );
      for (const backend of backends) {
        const places = await backend.read(blocks.placesIn(backend, patch.frame, members));
        expect(places.filter((value, k) => !(Math.abs(value - exact[k]) < 0.06 * spacing))).toHaveLength(0);
      }
    }
  };
  await fc.assert(fc.asyncProperty(anyRaster, check), { numRuns: 15 });
});

test.each([
  ['with several looks in a pixel', 1, 90],
  ['averaged over neighbours', 3, 0.5],
])('every backend detects the same pixels %s, and the same gaps', async (_, looks, pixel) => {
  const imager = await lj2Imager({ imaging: { looks } }, { reflectors: [] });
  const { swath } = imager.shots[0];
  // From the middle to the swath's edge.
  const [x, y, z] = lj2Job().reflectors[1].position;
  const step = swath.closestOf(swath.stepsNear([x, y, z], 0), [x, y, z]);
  const edge = tabulate(4000, (metres) => [x + metres, y + metres / 2, z]).find(
    (point) => (swath.locate(...point, step), swath.radius > 1),
  );
  const raster = rasterAbout(edge, pixel, 21);
  const [exact, ...fast] = await Promise.all(backends.map((backend) => renderRaster(imager, { backend }, raster)));
  expect(lit(exact).length).toBeGreaterThan(50);
  expect(lit(exact).length).toBeLessThan(400);
  for (const pixels of fast) {
    expect(Array.from(pixels, Number.isNaN)).toEqual(Array.from(exact, Number.isNaN));
    expect(errorDb(lit(pixels), lit(exact))).toBeLessThan(-35);
  }
});

test('a pixel that is too large for one patch is cut between its looks, and keeps its brightness', async () => {
  const plain = await lj2Imager({ scene: { ground: 'uniform' }, imaging: { noise: false } }, { reflectors: [] });
  const focuser = { ...plain.focuser, mostCells: [12, 12] };
  const imager = new Imager(
    [new Shot(plain.shots[0].recording, focuser, plain.options)],
    focuser,
    plain.options,
    plain.surface,
  );
  const raster = rasterAbout(lj2Job().reflectors[1].position, 20, 24);
  expect(blocksOf(imager, raster, () => 2).blocks[0].pixels).toBe(0.5);
  for (const backend of backends.slice(0, 2)) {
    const pixels = await renderRaster(imager, { backend }, raster);
    expect(Math.abs(meanDb(pixels) + 10)).toBeLessThan(0.5);
    expect(Math.min(...pixels)).toBeGreaterThan(0.001);
  }
});
