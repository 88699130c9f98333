import { VectorTile } from '@mapbox/vector-tile';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { PbfReader } from 'pbf';
import { afterAll, describe, expect, test } from 'vitest';
import { buildRoute, nearestOnRoute } from '../../earth/route';
import { lonLatToEcef } from '../../earth/wgs84';
import { thinned } from '../../math/scalar';
import { distance } from '../../math/vec3';
import { hasReferenceData, referencePath } from '../../testing/reference-data';
import { standIn, tileOf } from '../../testing/stand-ins';
import { onlineStore, VectorMap } from '../tiles/vector-map';
import { followFeature } from './follow';

const routeOf = (line) => buildRoute(line, { smooth: false, spacing: 25 });
const missOf = (line, place) =>
  nearestOnRoute(buildRoute(line, { smooth: false, spacing: 5000 }), lonLatToEcef(place)).offset;
const pathOf = (...key) => referencePath(`ground/openmaptiles/${key.join('/')}`);

describe.skipIf(!hasReferenceData)('on real tiles', async () => {
  const service = await standIn({
    map: (zoom, x, y) => existsSync(pathOf(zoom, x, `${y}.pbf`)) && readFileSync(pathOf(zoom, x, `${y}.pbf`)),
  });
  afterAll(service.close);
  const map = new VectorMap(() => onlineStore(service.map));

  /** Straight from the tiles, by their library. */
  const mappedLines = (zoom, layer, isWanted) =>
    readdirSync(pathOf(zoom)).flatMap((x) =>
      readdirSync(pathOf(zoom, x)).flatMap((file) => {
        const features = new VectorTile(new PbfReader(readFileSync(pathOf(zoom, x, file)))).layers[layer];
        return Array.from({ length: features?.length ?? 0 }, (_, i) => features.feature(i))
          .filter(({ properties, type }) => type === 2 && isWanted(properties))
          .map((feature) => feature.toGeoJSON(Number(x), parseInt(file), zoom).geometry)
          .flatMap(({ type, coordinates }) => (type === 'LineString' ? [coordinates] : coordinates));
      }),
    );
  function farthestFrom(lines, line) {
    const routes = lines.map((each) => buildRoute(each, { smooth: false, spacing: 5000 }));
    const missAt = (point) =>
      Math.min(
        ...routes
          .filter(({ points, length }) => distance(points[0], point) < length + 500)
          .map((route) => nearestOnRoute(route, point).offset),
      );
    return Math.max(...thinned(routeOf(line).points, 300).map(missAt));
  }

  test('two clicks follow the Emscher across four tiles, within 30 m', async () => {
    const river = mappedLines(13, 'waterway', ({ name }) => name === 'Emscher');
    const nearest = ([lon, lat]) =>
      river.flat().reduce((a, b) => (Math.hypot(b[0] - lon, b[1] - lat) < Math.hypot(a[0] - lon, a[1] - lat) ? b : a));
    const [from, to] = [nearest([7.41, 51.52]), nearest([7.55, 51.49])].map(([lon, lat]) => [lon + 2e-4, lat + 2e-4]);
    const { kind, line } = await followFeature({ from, to, slackM: 200 }, { map });
    expect(kind).toBe('river');
    expect(new Set(line.map((place) => tileOf(place, 13).map(Math.floor).join())).size).toBeGreaterThanOrEqual(4);
    expect(farthestFrom(river, line)).toBeLessThan(30);
    expect(Math.max(missOf(line.slice(0, 2), from), missOf(line.slice(-2), to))).toBeLessThan(60);
  });

  test('and for over 30 km where only coarse tiles have it', async () => {
    const { line } = await followFeature({ from: [6.9, 51.4958], to: [7.34, 51.594], slackM: 600 }, { map });
    expect(
      farthestFrom(
        mappedLines(11, 'waterway', ({ name }) => name === 'Emscher'),
        line,
      ),
    ).toBeLessThan(30);
  });

  test.each([
    ['railway', [7.41, 51.517], [7.505, 51.489], ({ class: name }) => name === 'rail' || name === 'transit'],
    ['road', [7.42, 51.5], [7.51, 51.505], ({ class: name }) => name !== 'rail' && name !== 'transit'],
  ])('a %s keeps to its own kind through the forks', async (kind, from, to, isOwn) => {
    const { line } = await followFeature({ from, to, slackM: 900, kind }, { map });
    expect(routeOf(line).length).toBeGreaterThan(6000);
    expect(farthestFrom(mappedLines(13, 'transportation', isOwn), line)).toBeLessThan(30);
  });
});

test.each([
  { kind: 'coast', from: [7.78, 43.81], to: [10.2, 43.9], by: [8.9, 44.4] },
  { kind: 'river', from: [16.4, 48.23], to: [19.05, 47.5], by: [18.74, 47.8] },
  { kind: 'border', from: [-120, 49], to: [-100, 49], by: [-110, 49] },
  { kind: 'coast', from: [178.8, 69.35], to: [-178, 68.45], by: [180, 68.98] },
])('offline, the $kind from $from passes by $by', async ({ kind, from, to, by }) => {
  const found = await followFeature({ from, to, slackM: 12_000 });
  expect(found.kind).toBe(kind);
  expect(missOf(found.line, by)).toBeLessThan(8000);
});

test('an imported network is followed through a fork that is no vertex, and not across a wide gap', async () => {
  const imported = [
    [
      [0, 0],
      [0.1, 0],
    ],
    [
      [0.04, 0],
      [0.04, 0.03],
      [0.06, 0.03],
    ],
    [
      [0.07, 0.03],
      [0.09, 0.03],
    ],
  ];
  const follow = (to) => followFeature({ from: [0.01, 0.0002], to, slackM: 100 }, { imported });
  expect((await follow([0.05, 0.0301])).line).toEqual([
    [0.01, 0],
    [0.04, 0],
    [0.04, 0.03],
    [0.05, 0.03],
  ]);
  await expect(follow([0.08, 0.03])).rejects.toThrow(/joins those two places/);
  await expect(follow([0.08, 0.015])).rejects.toThrow(/passes by both places/);
});
