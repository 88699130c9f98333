import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { areaOf } from '../formats/import/lengths';
import { linkToScenario } from '../scenario/link';
import { requestsOf } from '../scenario/requests';
import { meander } from '../testing/command-line';
import { hasGdal } from '../testing/imports';

const folder = mkdtempSync(join(tmpdir(), 'meander-requests-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, contents) {
  writeFileSync(join(folder, name), typeof contents === 'string' ? contents : JSON.stringify(contents));
  return join(folder, name);
}
const square = (west, south, side) =>
  [0, 1, 3, 2, 0].map((corner) => [west + side * (corner & 1), south + side * (corner >> 1)]);
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const collection = (features) => ({ type: 'FeatureCollection', features });

const LAKE = [square(10, 45, 1), square(10.25, 45.25, 0.25).toReversed()];
const RAIL = square(12, 45, 1).slice(0, 3);
const DECK = collection([
  feature('Point', [9, 44], { name: 'Port', priority: 5, resolution_m: 0.5 }),
  feature('Polygon', LAKE, { name: 'Plain', priority: 2, resolution_m: null }),
  feature('LineString', RAIL, { name: 'Rail', resolution_m: 3 }),
]);
const deck = saved('deck.geojson', DECK);

const printed = async (...args) => JSON.parse((await meander('target', ...args)).out);
const linked = async (...args) => linkToScenario((await meander('link', ...args)).out);

test('a polygon is its outline, with a note, unless it is filled', async () => {
  const lake = saved('lake.geojson', DECK.features[1]);
  const { out, err } = await meander('target', lake);
  expect(JSON.parse(out)).toEqual({ type: 'MultiLineString', coordinates: LAKE });
  expect(err).toMatch(/outlines. --fill/);
  expect(await printed(lake, '--fill')).toEqual({ type: 'MultiPolygon', coordinates: [LAKE] });
  const loop = saved('loop.csv', ['lon,lat', ...LAKE[0]].join('\n'));
  expect((await printed(loop, '--fill')).coordinates).toEqual([[LAKE[0]]]);
});

test('points are taken only where there is nothing else, and a faulty one does not spoil a line', async () => {
  const spoilt = saved('spoilt.geojson', collection([feature('Point', [9, 444]), DECK.features[2]]));
  expect(await printed(spoilt)).toEqual({ type: 'MultiLineString', coordinates: [RAIL] });
  expect((await meander('target', spoilt, '--each')).err).toMatch(/feature 1, the latitude 444/);
});

test.each([
  'POINT (9 44)',
  'lat,lon\n44,9',
  '<gpx><wpt lat="44" lon="9"/></gpx>',
  '<kml><Placemark><Point><coordinates>9,44,0</coordinates></Point></Placemark></kml>',
  '{"features":[{"geometry":{"x":9,"y":44}}]}',
  '{"elements":[{"type":"node","id":1,"lon":9,"lat":44}]}',
])('%s is a point', async (text) => {
  expect(await printed(saved('point', text))).toEqual({ type: 'MultiPoint', coordinates: [[9, 44]] });
});

test('each feature is a request, and the flags apply to all but what a feature asks itself', async () => {
  const flags = '--each --fill --resolution 2 --scene 4000 --corridor 900 --incidence 25,40 --side left --repeat 2';
  const more =
    '--direction ascending --squint 10 --local-time 22,4:30 --station=-3,40 --station 15,78,Svalbard --kind road --event 2026-06-20T03:00Z';
  const scenario = await linked('lj2-01', '--target', deck, ...`${flags} ${more}`.split(' '));
  const constraints = {
    incidenceDeg: [25, 40],
    side: 'left',
    direction: 'ascending',
    maxSquintDeg: 10,
    localTime: [22, 4.5],
  };
  expect(requestsOf(scenario)).toMatchObject([
    { name: 'Port', priority: 5, resolutionM: 0.5, points: [[9, 44]], lines: [], sceneM: 4000, constraints },
    {
      name: 'Plain',
      priority: 2,
      resolutionM: 2,
      areas: [LAKE],
      repeats: 2,
      eventUtc: expect.stringMatching(/^2026-06-20T03:00:00/),
    },
    { name: 'Rail', priority: 1, resolutionM: 3, lines: [RAIL], corridorWidthM: 900, kind: 'road', constraints },
  ]);
  expect(scenario.stations).toMatchObject([{ position: [-3, 40] }, { name: 'Svalbard', position: [15, 78] }]);
  expect((await linked('lj2-01', '--mode', 'spotlight')).mode).toEqual({ type: 'spotlight', prfHz: 0, squintDeg: 0 });
});

test
  .skipIf(!hasGdal)
  .each([
    ['deck.gpkg'],
    ['deck.kml', '-f', 'KML', '-dsco', 'NameField=name'],
    ['deck.csv', '-lco', 'GEOMETRY=AS_WKT'],
    ['plain.shp', '-where', "name='Plain'"],
  ])('%s from GDAL holds the same requests', async (name, ...options) => {
  execFileSync('ogr2ogr', [join(folder, name), deck, ...options], { stdio: 'pipe' });
  const requestsIn = async (...args) =>
    (await printed(...args, '--each', '--fill')).features.map(({ properties, geometry: { type, coordinates } }) => [
      properties,
      type === 'MultiPolygon' ? Math.round(areaOf(coordinates)) : coordinates,
    ]);
  const only = name.endsWith('shp') ? ['--feature', 'Plain'] : [];
  expect(await requestsIn(join(folder, name))).toEqual(await requestsIn(deck, ...only));
});

test('a table of named places is a line, or points if each is a request', async () => {
  const table = saved('ports.csv', 'Site;Lat;Lon;Priority;Resolution_m (m)\nGenoa;44,4;8,9;3;0,5\nKoper;45,5;13,7;;');
  expect((await printed(table)).type).toBe('MultiLineString');
  expect((await printed(table, '--each')).features).toEqual([
    feature('MultiPoint', [[8.9, 44.4]], { name: 'Genoa', priority: 3, resolution_m: 0.5 }),
    feature('MultiPoint', [[13.7, 45.5]], { name: 'Koper' }),
  ]);
  const tracks = saved('tracks.csv', 'name,lat,lon,priority\nA,1,2,4\nA,1,3,4\nB,5,6,1\nB,5,7,1');
  expect((await printed(tracks, '--each')).features).toMatchObject([
    { properties: { name: 'A', priority: 4 }, geometry: { type: 'MultiLineString' } },
    { properties: { name: 'B', priority: 1 } },
  ]);
});

test('a box cuts areas, keeps their holes and leaves out the requests beyond it, in a file or a scenario', async () => {
  const { out: link } = await meander('link', 'lj2-01', '--target', deck, '--each', '--fill');
  const box = ['--clip', '8,43,10.75,47'];
  for (const source of [[link.trim()], ['lj2-01', '--target', deck, '--each', '--fill']]) {
    const [port, plain, ...others] = requestsOf(await linked(...source, ...box));
    expect([port.name, others]).toEqual(['Port', []]);
    expect(areaOf(plain.areas) / areaOf([LAKE])).toBeCloseTo((0.75 - 1 / 16) / (1 - 1 / 16), 2);
  }
  const fiji = saved('fiji.wkt', 'POLYGON ((179 -17, -179 -17, -179 -16, 179 -16, 179 -17))');
  const { coordinates } = await printed(fiji, '--fill', '--clip', '179.5,-20,-179.5,0');
  expect([...new Set(coordinates[0][0].map(([lon]) => lon))]).toEqual([179.5, -179.5]);
});

const points = (count) => collection(Array.from({ length: count }, (_, i) => feature('Point', [i / 100, 0])));

test.each([
  [points(101), [], /101 points, and one request may have 100.*--each/],
  [points(2501), ['--each'], /2,501 requests, and a scenario may have 2,500/],
  [points(2), ['--clip', '5,5,6,6'], /No point lies in that box/],
  [feature('Polygon', [square(0, 0, 10)]), ['--fill'], /1,233,000 km², and a request may have 300,000/],
  [feature('Point', [0, 0], { name: 'A', priority: 'soon' }), ['--each'], /priority of "A" is "soon". Give a number/],
  ['name,lat,lon,resolution (km)\nA,1,2,50', ['--each'], /resolution \(km\) of "A" is "50". Give 0.01 to 1000 metres/],
  [DECK, ['--incidence', '40,25'], /--incidence must be two angles/],
  [DECK, ['--local-time', '6'], /--local-time must be two hours/],
  [DECK, ['--repeat', '1.5'], /--repeat must be a whole number/],
  [DECK, ['--station', '10'], /--station must be a longitude, a latitude/],
])('bad input %# is refused with its cause', async (contents, flags, why) => {
  const result = await meander('link', 'lj2-01', '--target', saved('bad.json', contents), ...flags);
  expect(result).toMatchObject({ status: 2, err: expect.stringMatching(why) });
});
