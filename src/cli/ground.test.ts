import { fromArrayBuffer, writeArrayBuffer } from 'geotiff';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { meander } from '../testing/command-line';
import { meanDb } from '../testing/imaging';
import { tileOf, vectorTile } from '../testing/stand-ins';

const root = mkdtempSync(join(tmpdir(), 'meander-ground-'));
afterAll(() => rmSync(root, { recursive: true }));
const PLACE = [32.315, 30.965];

test('--dem gives the plan its layover, and says what the model lacks', async () => {
  // Ridges run north and south, 300 m high and 380 m apart.
  const heights = new Float32Array(200 * 4).map((_, k) => 300 * (k % 2));
  const placing = { ModelPixelScale: [0.002, 0.05, 0], ModelTiepoint: [0, 0, 0, 32.1, 31.0495, 0] };
  const model = writeArrayBuffer(heights, {
    width: 200,
    height: 4,
    GeographicTypeGeoKey: 4326,
    GTModelTypeGeoKey: 2,
    ...placing,
  });
  writeFileSync(join(root, 'ridges.tif'), Buffer.from(model));
  const { err } = await meander('plan', 'stripmap', '--dem', join(root, 'ridges.tif'), '--out', join(root, 'plan'));
  const plan = JSON.parse(readFileSync(join(root, 'plan/plan.json'), 'utf8'));
  expect(err).toMatch(/no heights under \d % of the target[^]*The relief hides/);
  expect(plan.acquisitions[0].layoverShare).toBeGreaterThan(0.5);
  expect(plan.coverage).toBeLessThan(0.1);
});

test('--map images a folder of packed tiles, and a damaged one is told of', async () => {
  const lake = {
    layer: 'water',
    tags: { class: 'lake' },
    ring: [
      [32.3, 30.95],
      [32.3, 30.98],
      [32.33, 30.98],
      [32.33, 30.95],
    ],
  };
  const [x, y] = tileOf(PLACE, 12).map(Math.floor);
  const imageOf = async (name, tile) => {
    mkdirSync(join(root, name, `12/${x}`), { recursive: true });
    writeFileSync(join(root, name, `12/${x}/${y}.pbf`), tile);
    const flags = [
      '--spacing',
      '5',
      '--bbox',
      [...PLACE, ...PLACE.map((angle) => angle + 0.002)].join(),
      '--workers',
      '1',
    ];
    const out = join(root, `${name}-image`);
    const { stderr } = spawnSync(process.execPath, [
      'bin/meander.js',
      'image',
      'stripmap',
      '--map',
      join(root, name),
      ...flags,
      '--out',
      out,
    ]);
    const tiff = await fromArrayBuffer(Uint8Array.from(readFileSync(join(out, 'tiles/r0_c0.tif'))).buffer);
    return {
      level: meanDb((await (await tiff.getImage()).readRasters())[0]),
      said: String(stderr),
      credit: await (await tiff.getImage()).fileDirectory.loadValue('Copyright'),
      item: JSON.parse(readFileSync(join(out, 'item.json'), 'utf8')),
    };
  };
  const water = await imageOf('sound', gzipSync(vectorTile([lake], 12, x, y)));
  const invented = await imageOf('damaged', 'Not found');
  expect(invented.level - water.level).toBeGreaterThan(5);
  expect([water.credit, water.item.properties.providers[0].name]).toEqual(
    Array(2).fill(expect.stringContaining('OpenStreetMap contributors')),
  );
  expect(water.said).not.toMatch(/Warning/);
  expect(invented.said).toMatch(/pbf is damaged, or is no vector tile. The ground there is invented/);
});

test('a map that is not there is refused', async () => {
  expect(await meander('image', 'stripmap', '--map', 'nowhere', '--spacing', '5', '--out', root)).toMatchObject({
    status: 2,
    err: expect.stringMatching(/There is no map at nowhere/),
  });
});
