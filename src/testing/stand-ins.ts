// Online services on loopback, and tiles written straight from their formats' definitions.
import { createServer } from 'node:http';
import { encode } from 'fast-png';
import vtpbf from 'vt-pbf';
import { tileRelief } from '../earth/height-tiles';
import { heightTilesRound } from '../formats/tiles/terrarium';
import { radians } from '../math/scalar';

const lonOf = (x, zoom) => (x / 2 ** zoom) * 360 - 180;
const latOf = (y, zoom) => (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / 2 ** zoom))) * 180) / Math.PI;
export const tileOf = ([lon, lat], zoom) => [
  ((lon + 180) / 360) * 2 ** zoom,
  ((1 - Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360)) / Math.PI) / 2) * 2 ** zoom,
];

/** `heightAt` takes degrees, and gives metres above sea level. */
export function terrariumTile(heightAt, zoom, x, y) {
  const data = new Uint8Array(3 * 256 * 256);
  for (let row = 0; row < 256; row++) {
    const lat = latOf(y + (row + 0.5) / 256, zoom);
    for (let column = 0; column < 256; column++) {
      const value = heightAt(lonOf(x + (column + 0.5) / 256, zoom), lat) + 32768;
      data.set([value / 256, value % 256, (value % 1) * 256], 3 * (256 * row + column));
    }
  }
  return encode({ width: 256, height: 256, data, channels: 3 }, { zlib: { level: 1 } });
}

/** Each feature is a `layer`, its `tags`, and a `line` or a clockwise `ring` in degrees. They are not cut at the tile's edge. */
export function vectorTile(features, zoom, x, y) {
  const layers = {};
  for (const { layer, tags, line, ring } of features) {
    const points = (line ?? [...ring, ring[0]]).map((place) =>
      tileOf(place, zoom).map((value, axis) => Math.round(4096 * (value - [x, y][axis]))),
    );
    const isBeyond = [0, 1].some((axis) => points.every((p) => p[axis] < -64) || points.every((p) => p[axis] > 4160));
    if (!isBeyond) (layers[layer] ??= { features: [] }).features.push({ type: line ? 2 : 3, tags, geometry: [points] });
  }
  return vtpbf.fromGeojsonVt(layers, { version: 2 });
}

/**
 * Serves a map, through its TileJSON, and terrain. `tiles.map` and `tiles.terrain` give a tile's bytes, or nothing for a
 * 404. `fault`, which a test may set, can answer a request itself and return true.
 */
export async function standIn(tiles) {
  const service = { asked: [], fault: undefined, busy: 0, mostBusy: 0, map: '', terrain: '', close: () => {} };
  const server = createServer((request, response) => {
    service.asked.push(request.url);
    service.mostBusy = Math.max(service.mostBusy, ++service.busy);
    response.on('close', () => service.busy--).setHeader('Access-Control-Allow-Origin', '*');
    if (service.fault?.(request.url, response)) return;
    const [, kind, ...key] = request.url.split(/[/.]/);
    const body =
      kind === 'planet'
        ? JSON.stringify({
            tiles: ['./map/{z}/{x}/{y}.pbf'],
            maxzoom: 14,
            attribution: '<a href="x">&copy; Stand-in</a>',
          })
        : tiles[kind]?.(...key.slice(0, 3).map(Number));
    response.writeHead(body ? 200 : 404).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = server.address();
  const host = `http://localhost:${typeof address === 'object' ? address.port : 0}`;
  const close = () => void (server.closeAllConnections(), server.close());
  return Object.assign(service, { map: `${host}/planet`, terrain: `${host}/terrain/{z}/{x}/{y}.png`, close });
}

/** Heights above the ellipsoid at some places, from a terrain service. */
export async function onlineHeights(places, template) {
  const heightAt = tileRelief(await heightTilesRound(template, places, 0));
  return places.map(([lon, lat]) => heightAt(radians(lon), radians(lat)));
}
