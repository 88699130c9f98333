import { afterAll, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { mercatorX, mercatorY } from '../earth/mercator';
import { bytesToBase64 } from '../math/base64';
import { seededRandom } from '../math/random';
import { tabulate } from '../math/scalar';
import { coverAround } from '../testing/ground';
import { edited } from '../testing/modes';
import { SHAPE_KINDS } from './mapped/map';
import { buildWorld } from './scene';

const [reference, ...fast] = await Promise.all(['reference', 'wasm', 'webgpu'].map(openBackend));
afterAll(() => fast.forEach((backend) => backend.dispose()));

/** Float32 may put a rare sample on the other side of an edge. */
async function expectAgreement(scene, place, spacing) {
  const exact = await coverAround(reference, scene, place, spacing, 256);
  expect(new Set(exact).size).toBeGreaterThan(100);
  for (const backend of fast) {
    const found = await coverAround(backend, scene, place, spacing, 256);
    const wrong = exact.filter((value, k) => !(Math.abs(found[k] - value) <= 1e-4 + 3e-3 * Math.abs(value)));
    expect(wrong.length / exact.length, backend.name).toBeLessThan(5e-4);
  }
}

// Far from the chart's origin, on both sides of it.
const BEND = [
  [124.1, 44.3],
  [124.12, 44.31],
  [124.125, 44.33],
];
const SOUTH = [
  [-64.6, -34.2],
  [-64.62, -34.21],
  [-64.6, -34.22],
];
const sceneOf = (target, scene, map) =>
  buildWorld(edited('lj2-01', { target: { smooth: false, ...target }, scene: scene ?? {} }), [], map);

test.each([
  ['railway', BEND, 0.7],
  ['railway', SOUTH, 21],
  ['road', SOUTH, 1.3],
  ['river', BEND, 4.1],
  ['fault', SOUTH, 9.5],
  ['coast', BEND, 11.3],
])('every backend draws the same %s, and the country round it', async (kind, line, spacing) => {
  await expectAgreement(await sceneOf({ kind, lines: [line] }), line[1], spacing);
});

test.each([
  ['sea', [-121.81, 36.235]],
  ['lake', [-87.87, 43.05]],
  ['river', [114.3, 30.57]],
])("and the same shore of the map's %s", async (_, place) => {
  await expectAgreement(await sceneOf({ lines: [[place, [place[0], place[1] + 0.01]]] }), place, 47.6);
});

test("and the same meeting of a river with the map's", async () => {
  const place = [114.3, 30.57];
  await expectAgreement(await sceneOf({ kind: 'river', lines: [[place, [114.31, 30.58]]] }), place, 3.1);
});

test('and the same picture, on mountains that cast shadows', async () => {
  const grey = bytesToBase64(Uint8Array.from(tabulate(35, (k) => 7 * k)));
  const picture = { name: 'ramp', centre: BEND[1], widthM: 900, columns: 7, rows: 5, grey };
  const scene = await sceneOf(
    { lines: [BEND] },
    { picture, relief: { type: 'synthetic', heightM: 1500, wavelengthKm: 2 } },
  );
  await expectAgreement(scene, BEND[1], 13.5);
  const amplitudes = (await coverAround(reference, scene, BEND[1], 13.5, 256)).filter((_, k) => k % 2 === 0);
  expect(amplitudes.filter((value) => value === 0).length).toBeGreaterThan(1000);
});

/** Two sheets side by side, with shapes of every kind at random, and nothing south of them. */
function randomMap([lon, lat], zoom) {
  const random = seededRandom(5);
  const [x, y] = [mercatorX(lon), mercatorY(lat)].map((share) => Math.floor(share * 2 ** zoom));
  const shapeOf = (kind) => {
    const size = kind === 'building' ? 0.08 : 0.4;
    const [west, north] = [random(), random()].map((share) => 1.2 * share - 0.2);
    const width = ['stream', 'path', 'road', 'railway'].includes(kind) ? 3 + 9 * random() : 0;
    const part = Float32Array.from(tabulate(5, () => [west + size * random(), north + size * random()]).flat());
    const height = kind === 'building' || (kind === 'road' && random() < 0.5) ? 3 + 40 * random() : 0;
    return { kind, parts: [part], box: [west, north, west + size, north + size], width, height, isUnderground: false };
  };
  const pieces = [x, x + 1].map((column) => {
    const kinds = SHAPE_KINDS.filter((kind) => kind !== 'building' || column === x);
    const shapes = kinds.flatMap((kind) => tabulate(kind === 'building' ? 80 : 4, () => shapeOf(kind)));
    return {
      sheet: { zoom, x: column, y, shapes },
      clip: [column, y, column + 1, y + 1].map((edge) => edge / 2 ** zoom),
    };
  });
  return { piecesOver: async () => pieces };
}

test.each([
  [16, 3.4],
  [14, 16],
])('and the same map at zoom %i, with its walls and shadows', async (zoom, spacing) => {
  const scene = await sceneOf({ lines: [BEND] }, {}, randomMap(BEND[1], zoom));
  await expectAgreement(scene, BEND[1], spacing);
  expect(scene.mapUse()).toMatchObject({ mapped: 3, invented: 0 });
});
