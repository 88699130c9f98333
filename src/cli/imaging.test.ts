import { fromArrayBuffer } from 'geotiff';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ecefToLonLat } from '../earth/wgs84';
import { largest, lj2Job } from '../testing/imaging';

const root = mkdtempSync(join(tmpdir(), 'meander-imaging-'));
afterAll(() => rmSync(root, { recursive: true }));
const meander = (...args) => spawnSync(process.execPath, ['bin/meander.js', ...args], { encoding: 'utf8' });

test('quality writes chips whose peak is in the middle', () => {
  const out = join(root, 'quality');
  expect(meander('quality', 'lj2-01', '--ideal', '--backend', 'webgpu', '--out', out).status).toBe(0);
  const { reflectors, backend } = JSON.parse(readFileSync(join(out, 'quality.json'), 'utf8'));
  expect([backend, ...reflectors.map(({ name, wellFocused }) => `${name} ${wellFocused}`)]).toEqual([
    'webgpu',
    'start true',
    'middle true',
    'end true',
  ]);
  const file = Uint8Array.from(readFileSync(join(out, reflectors[0].chip)));
  const start = 10 + file[8] + 256 * file[9];
  expect(new TextDecoder().decode(file.subarray(10, start))).toMatch(
    /^\{'descr': '<c8', 'fortran_order': False, 'shape': \(128, 128\), \} *\n$/,
  );
  const chip = new Float32Array(file.buffer, start);
  const magnitudes = Array.from({ length: chip.length / 2 }, (_, k) => Math.hypot(chip[2 * k], chip[2 * k + 1]));
  expect(magnitudes.indexOf(largest(magnitudes))).toBe(64 * 128 + 64);
});

test('image puts a reflector in its place, shares tiles among shards, and resumes', async () => {
  const [out, [lon, lat]] = [join(root, 'image'), ecefToLonLat(lj2Job().reflectors[1].position)];
  const box = [lon - 0.002, lat - 0.0015, lon + 0.002, lat + 0.0015].join();
  const image = (...more) => meander('image', 'lj2-01', '--spacing', '0.5', '--bbox', box, '--out', out, ...more);
  const tiles = () => readdirSync(join(out, 'tiles')).sort();
  expect(image('--shard', '2/2').status).toBe(0);
  expect(tiles()).toEqual(['r0_c1.tif', 'r1_c1.tif']);
  const written = statSync(join(out, 'tiles/r0_c1.tif')).mtimeMs;
  expect(image().stderr).toMatch(/Resuming: 2 tiles/);
  expect(statSync(join(out, 'tiles/r0_c1.tif')).mtimeMs).toBe(written);
  expect(
    readFileSync(join(out, 'mosaic.vrt'), 'utf8')
      .match(/r\d_c\d.tif/g)
      .sort(),
  ).toEqual(tiles());

  const tiff = await (
    await fromArrayBuffer(Uint8Array.from(readFileSync(join(out, 'tiles/r0_c0.tif'))).buffer)
  ).getImage();
  const [[pixels], [west, north], [lonStep, latStep]] = [
    await tiff.readRasters(),
    tiff.getOrigin(),
    tiff.getResolution(),
  ];
  const brightest = pixels.indexOf(largest(pixels));
  expect(Math.abs((lon - west) / lonStep - (brightest % 512) - 0.5)).toBeLessThan(0.8);
  expect(Math.abs((lat - north) / latStep - Math.floor(brightest / 512) - 0.5)).toBeLessThan(0.8);
  expect(image('--seed', '2')).toMatchObject({ status: 2, stderr: expect.stringMatching(/holds an image of another/) });
});

test.each([
  [/--spacing must be between/, '--spacing', '0'],
  [/--bbox must be/, '--spacing', '5', '--bbox', '1,2,3'],
  [/--shard must be/, '--spacing', '5', '--shard', '3/2'],
  [/does not reach that box/, '--spacing', '5', '--bbox', '-10,2,-9,3', '--workers', '1'],
  [/belongs to another mode/, '--spacing', '5', '--algorithm', 'two-step'],
])('image explains unusable input: %s', (message, ...args) => {
  expect(meander('image', 'lj2-01', '--out', join(root, 'refused'), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
