import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { lonLatToEcef } from '../../../earth/wgs84';
import { distance } from '../../../math/vec3';
import { hasGdal, linesIn, notesIn } from '../../../testing/imports';
import { projectionNamed } from './projection';

const apart = ([lon, lat], other) => distance(lonLatToEcef([lon, lat]), lonLatToEcef([other[0], other[1]]));
const inSystem = (crs, ...coordinates) => JSON.stringify({ type: 'LineString', crs, coordinates });
const geographic = (datum, extra = '') =>
  `GEOGCS["GCS",DATUM["${datum}",SPHEROID["Bessel",6377397.155,299.1528128]${extra}],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;

test('a datum is known by Esri’s name for it, a file’s own shift comes first, and an unknown one is noted', async () => {
  const place = [139.7, 35.7];
  // The old datum's well-known offset at Tokyo: 12 seconds west and 12 north.
  const [lon, lat] = projectionNamed(geographic('D_Tokyo')).toLonLat(...place);
  expect([lon - place[0], lat - place[1]].map((degrees) => Math.round(3600 * degrees))).toEqual([-12, 12]);
  expect(
    apart(projectionNamed(geographic('D_Tokyo', ',TOWGS84[1,2,3]')).toLonLat(...place), [lon, lat]),
  ).toBeGreaterThan(100);
  expect(await notesIn(inSystem(geographic('D_Atlantis'), place, [140, 36]))).toMatch(
    /"D_Atlantis".*hundreds of metres/,
  );
});

test('a table whose X is the northing is turned round, and one in the wrong system is noted', async () => {
  // In this Polish zone, the meridian of 21 degrees has an easting of 7500 km.
  const [[[lon]]] = await linesIn('X,Y,epsg\n5763000,7500000,2178\n5764000,7500000,2178');
  expect(lon).toBeCloseTo(21, 6);
  expect(await notesIn(inSystem('EPSG:2178', [100, 200], [300, 400]))).toMatch(/outside the area/);
});

test('heights follow a vertical system’s unit and zero', async () => {
  const crs = `${geographic('D_WGS_1984').replace('6377397.155,299.1528128', '6378137,298.257223563')},VERTCS["NAVD",VDATUM["V"],UNIT["Foot",0.3048]]`;
  expect((await linesIn(inSystem(crs, [0, 0, 1000], [1, 0, 0])))[0][0]).toEqual([0, 0, 322]);
});

describe.skipIf(!hasGdal)('as GDAL projects it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'meander-crs-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  // Where GDAL has a grid for the datum, a shift of seven parameters differs from it by a few metres.
  test.each([
    [31467, 9, 50],
    [27572, 2, 47],
    [4807, 2, 47],
    [5514, 15, 50],
    [5513, 15, 50],
    [21781, 8, 47],
    [23700, 19, 47],
    [23030, -4, 40],
    [23032, 9, 56],
    [26714, -99, 32],
    [28407, 38, 55],
    [27200, 175, -39],
    [27391, 6, 60],
    [6634, -158, 21.5],
    [29873, 115, 4],
    [3168, 102, 4],
    [2039, 35, 32],
    [3413, -40, 72],
    [3994, 170, -45],
    [6933, 10, 40],
    [22279, 19.5, -33],
  ])('EPSG %i comes back within 4 m, from Esri’s .prj and from its code', async (code, lon, lat) => {
    const source = join(folder, 'source.geojson');
    writeFileSync(source, inSystem(undefined, [lon, lat], [lon + 0.1, lat]));
    for (const extension of ['shp.zip', 'geojson']) {
      const projected = join(folder, `${code}.${extension}`);
      spawnSync('ogr2ogr', ['-t_srs', `EPSG:${code}`, projected, source]);
      const [[start]] = await linesIn(readFileSync(projected));
      expect(apart(start, [lon, lat]), extension).toBeLessThan(4);
    }
  });
});
