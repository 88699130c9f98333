import { describe, expect, test } from 'vitest';
import { boxAround, planMosaic } from '../../imagery/mosaic';
import { outlineOf } from '../../imagery/outline';
import { renderRaster } from '../../imagery/raster';
import { onDevice } from '../../imagery/resilient-device';
import { focusAt, openRecording, renderImage } from '../../library/imaging';
import { decibels, maxOf, mean, tabulate } from '../../math/scalar';
import { hasReferenceData, referencePath } from '../../testing/reference-data';

// Places and widths are those of an independent backprojection in float64, with the antenna's pattern left in.
const gotcha = { place: [-84.08018209, 39.78019453, 220], azimuthM: 0.286, rangeM: 0.311 };
const recordings = [
  { name: 'gotcha-1.1.0-cf8.cphd', ...gotcha },
  { name: 'gotcha-1.0.1-ci4-sgnplus.cphd', ...gotcha },
  { name: 'gotcha-1.1.0-ci4-moving-srp.cphd', ...gotcha },
  { name: 'radarsat1-english-bay', place: [-123.2032, 49.28607, -18], azimuthM: 7.2, rangeM: 7.4 },
  { name: 'radarsat1-stanley-park', place: [-123.11832, 49.28351, -18], azimuthM: 7.3, rangeM: 7 },
];
const open = (name, options) =>
  openRecording(referencePath(`echoes/${name}`), { compensatePattern: false, ...options });

describe.skipIf(!hasReferenceData)('real echoes', () => {
  const ways = ['backprojection', 'subaperture'].flatMap((algorithm) =>
    ['wasm', 'webgpu'].map((backend) => ({ algorithm, backend })),
  );
  test.each(recordings.flatMap((recording) => ways.map((way) => ({ ...recording, ...way }))))(
    '$name by $algorithm on $backend',
    async ({ name, place, azimuthM, rangeM, algorithm, backend }) => {
      const { azimuth, range, positionErrorM } = await focusAt(await open(name, { algorithm }), place, { backend });
      expect(positionErrorM).toBeLessThan(Math.min(azimuthM, rangeM) / 3);
      expect(Math.abs(azimuth.irwM / azimuthM - 1)).toBeLessThan(0.05);
      expect(Math.abs(range.irwM / rangeM - 1)).toBeLessThan(0.05);
    },
  );

  test('the brightness steps no more where two tiles meet than elsewhere', async () => {
    const echoes = await open('radarsat1-stanley-park', { compensatePattern: true });
    const outlines = echoes.shots.map(({ swath }) => outlineOf(swath));
    const { raster, tiles, tileSize } = planMosaic(outlines, boxAround(outlines), 6);
    const power = new Float32Array(raster.width * raster.height).fill(NaN);
    await onDevice('wasm', async (runner) => {
      for (const { column, row, raster: own } of tiles) {
        const values = await renderRaster(echoes, runner, own);
        for (let y = 0; y < own.height; y++)
          power.set(
            values.subarray(y * own.width, (y + 1) * own.width),
            (row * tileSize + y) * raster.width + column * tileSize,
          );
      }
    });
    const levelDb = (top, left) =>
      mean(tabulate(8 * 128, (i) => decibels(power[(top + (i >> 7)) * raster.width + left + (i & 127)])));
    const greatestStep = (first) =>
      maxOf(
        tabulate(4, (i) => first + 512 * i)
          .flatMap((row) => tabulate(22, (i) => Math.abs(levelDb(row - 8, 64 * i) - levelDb(row, 64 * i))))
          .filter(Number.isFinite),
      );
    expect(greatestStep(512)).toBeGreaterThan(0);
    expect(greatestStep(512)).toBeLessThan(Math.min(3, greatestStep(384)));
  });

  test('that point is the brightest of the whole car park', async () => {
    const { raster, power } = await renderImage(await open(recordings[2].name), { spacingM: 0.25, backend: 'wasm' });
    const peak = power.reduce((best, value, i) => (value > (power[best] || 0) ? i : best), 0);
    const column = (gotcha.place[0] - raster.westDeg) / raster.lonStepDeg;
    const row = (raster.northDeg - gotcha.place[1]) / raster.latStepDeg;
    expect(Math.hypot((peak % raster.width) + 0.5 - column, Math.floor(peak / raster.width) + 0.5 - row)).toBeLessThan(
      1,
    );
  });
});
