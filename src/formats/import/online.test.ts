import { createServer } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { interpolate } from '../../math/scalar';
import { exampleScenario } from '../../scenario/examples';
import { SAFE_LINK_LENGTH, scenarioToFragment } from '../../scenario/link';
import { OMM } from '../../testing/imports';
import { lookUpSatellites } from './celestrak';
import { profileOf } from './profile';
import { onlineHeights } from './terrain-tiles';

let reply;
const asked = [];
const server = createServer(({ url }, response) => {
  asked.push(url);
  const [status, body] = reply(url);
  if (status) response.writeHead(status).end(body);
  else response.destroy();
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
const address = server.address();
const host = `http://127.0.0.1:${typeof address === 'object' ? address.port : 0}`;
afterAll(() => server.close());

test('CelesTrak is asked by name, number or designator, and not twice', async () => {
  reply = () => [200, JSON.stringify([OMM])];
  for (const words of ['terra sar', '31698', '2007-026A', '31698'])
    expect(await lookUpSatellites(words, host)).toMatchObject([{ name: 'TERRASAR-X', orbit: { raanDeg: 176.2866 } }]);
  expect(asked).toEqual(
    ['NAME=terra+sar', 'CATNR=31698', 'INTDES=2007-026'].map((query) => `/NORAD/elements/gp.php?${query}&FORMAT=JSON`),
  );
});

test.each([
  [200, 'No GP data found', /no current elements/],
  [404, 'No GP data found', /no current elements/],
  [200, '[]', /no current elements/],
  [200, '', /no current elements/],
  [200, '<html>', /in place of elements/],
  [403, '', /limiting requests/],
  [429, '', /limiting requests/],
  [500, '', /failed \(HTTP 500/],
  [0, '', /cannot be reached/],
])('CelesTrak’s %i "%s" is explained', async (status, body, why) => {
  reply = () => [status, body];
  await expect(lookUpSatellites('other', host)).rejects.toThrow(why);
});

/** The stand-in sends a tile's address in place of a picture. Its ground rises by 1000 m a degree east and 500 m north. */
async function slopeTile(bytes) {
  const [zoom, x, y] = Buffer.from(bytes).toString().match(/\d+/g).map(Number);
  const pixels = new Uint8Array(4 * 256 * 256);
  for (let i = 0; i < 256 * 256; i++) {
    const [east, south] = [x + ((i % 256) + 0.5) / 256, y + ((i >> 8) + 0.5) / 256].map((at) => at / 2 ** zoom);
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180) / Math.PI;
    const value = 32768 + 200 + 1000 * (360 * east - 180) + 500 * lat;
    pixels.set([value / 256, value % 256, (value % 1) * 256], 4 * i);
  }
  return pixels;
}

test('tile heights land in the right place, over the geoid, and never under the sea', async () => {
  reply = (url) => [200, url];
  const heights = await onlineHeights(
    [
      [0, 0],
      [0.01, 0.02],
      [-0.25, 0],
    ],
    slopeTile,
    host,
  );
  [217.16, 237.16, 17.2].forEach((height, i) => expect(heights[i]).toBeCloseTo(height, 0));
});

test.each([
  [404, /no readable tile 12\//],
  [200, /no readable tile/],
  [503, /limiting requests/],
])('an empty %i from the terrain service is explained', async (status, why) => {
  reply = () => [status, ''];
  await expect(onlineHeights([[1, 1]], slopeTile, host)).rejects.toThrow(why);
});

test('a profile follows the ground within its stated error, and fits in a link', async () => {
  const scenario = exampleScenario('lj2-01');
  scenario.target.lines = [
    [
      [117, 36],
      [117, 37],
    ],
  ];
  const ground = (lat) => 400 + 300 * Math.sin(20 * lat);
  const { lines, errorM } = await profileOf(scenario, (places) => places.map(([, lat]) => ground(lat)));
  const [lats, heights] = [1, 2].map((axis) => lines[0].map((vertex) => vertex[axis]));
  expect(errorM).toBeLessThanOrEqual(5);
  for (let lat = 36; lat < 37; lat += 0.003)
    expect(Math.abs(interpolate(lats, heights, lat) - ground(lat))).toBeLessThan(errorM + 0.2);
  expect(scenarioToFragment({ ...scenario, target: { ...scenario.target, lines } }).length).toBeLessThan(
    SAFE_LINK_LENGTH,
  );
});
