import { encode } from 'fast-png';
import { createServer } from 'node:http';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { exampleScenario } from '../../scenario/examples';
import { modelTerrain } from '../../scenario/model-terrain';
import { fixture, OMM } from '../../testing/imports';
import { celestrak } from './celestrak';
import { fetchElevationModel } from '../elevation/online';
import { onlineHeights } from '../../testing/stand-ins';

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

/** Tiles are remembered by their address. */
let sources = 0;
const freshTiles = () => `${host}/${sources++}/terrarium/{z}/{x}/{y}.png`;

const HOUR = 3600 * 1000;
let stored;
/** A page that has just loaded: it shares nothing with the last one but what that stored. */
const freshPage = () =>
  celestrak(
    { read: async (key) => stored.get(key), write: async (key, attempt) => void stored.set(key, attempt) },
    host,
  );
beforeEach(() => {
  stored = new Map();
  asked.length = 0;
  vi.useFakeTimers({ toFake: ['Date'] });
});

test('CelesTrak is asked by name, number or designator, and not twice, even at once', async () => {
  reply = () => [200, JSON.stringify([OMM])];
  const answers = await Promise.all(['terra sar', '31698', '2007-026A', '031698', ' TERRA  SAR'].map(freshPage()));
  for (const entries of answers) expect(entries).toMatchObject([{ name: 'TERRASAR-X', orbit: { raanDeg: 176.2866 } }]);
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
])('CelesTrak’s %i "%s" is explained, and stands for two hours across reloads', async (status, body, why) => {
  reply = () => [status, body];
  for (const wait of [0, 1.99 * HOUR]) {
    vi.advanceTimersByTime(wait);
    await expect(freshPage()('other')).rejects.toThrow(why);
  }
  expect(asked).toHaveLength(1);
  reply = () => [200, JSON.stringify([OMM])];
  vi.advanceTimersByTime(0.02 * HOUR);
  expect(await freshPage()('other')).toHaveLength(1);
});

test('a limit on the address stops every search, and says until when', async () => {
  vi.setSystemTime('2026-06-19T10:00:00Z');
  reply = () => [403, ''];
  for (const words of ['one', 'two']) await expect(freshPage()(words)).rejects.toThrow(/after 12:01 UTC/);
  expect(asked).toHaveLength(1);
});

test('a request counts although the page was reloaded before its answer', async () => {
  let afterReload: Promise<unknown> | undefined;
  reply = () => {
    afterReload = freshPage()('slow').catch(({ message }) => message);
    return [200, JSON.stringify([OMM])];
  };
  await freshPage()('slow');
  expect([await afterReload, asked.length]).toEqual([expect.stringMatching(/did not arrive/), 1]);
});

/** Its ground rises by 1000 m a degree east and 500 m north. */
function slopeTile(url) {
  const [zoom, x, y] = url.match(/\d+/g).slice(-3).map(Number);
  const pixels = new Uint8Array(4 * 256 * 256);
  for (let i = 0; i < 256 * 256; i++) {
    const [east, south] = [x + ((i % 256) + 0.5) / 256, y + ((i >> 8) + 0.5) / 256].map((at) => at / 2 ** zoom);
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180) / Math.PI;
    const value = 32768 + 200 + 1000 * (360 * east - 180) + 500 * lat;
    pixels.set([value / 256, value % 256, (value % 1) * 256, 255], 4 * i);
  }
  return encode({ width: 256, height: 256, data: pixels });
}

test('tile heights land in the right place, over the geoid, and never under the sea', async () => {
  reply = (url) => [200, slopeTile(url)];
  const heights = await onlineHeights(
    [
      [0, 0],
      [0.01, 0.02],
      [-0.25, 0],
    ],
    freshTiles(),
  );
  [217.16, 237.16, 17.2].forEach((height, i) => expect(heights[i]).toBeCloseTo(height, 0));
});

test('a real PNG of ground 300 to 340 m high gives those heights, less the geoid’s 8 m', async () => {
  reply = () => [200, fixture('terrarium-300-to-340-m.png')];
  const { lowest, highest } = modelTerrain(await fetchElevationModel(freshTiles(), [exampleScenario('lj2-01').target]));
  expect([lowest, highest]).toEqual([expect.closeTo(292, -0.7), expect.closeTo(332, -0.7)]);
});

test.each([
  [404, /no readable tile 12\//],
  [200, /no readable tile/],
  [503, /limiting requests/],
])('an empty %i from the terrain service is explained', async (status, why) => {
  reply = () => [status, ''];
  await expect(onlineHeights([[1, 1]], freshTiles())).rejects.toThrow(why);
});
