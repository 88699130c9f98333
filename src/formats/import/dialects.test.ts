import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { fixture, hasGdal, linesIn, notesIn, read, survivesMangling } from '../../testing/imports';

const LINE = JSON.parse('[[11, 47], [11.25, 47.5], [11.5, 47.75]]');
const NODES = LINE.map(([lon, lat], i) => ({ type: 'node', id: i + 1, lon, lat }));
const points = (tag, inside = '') => LINE.map(([lon, lat]) => `<${tag} lat="${lat}" lon="${lon}">${inside}</${tag}>`);
const gpx = (...parts) => `<gpx><trk><trkseg>${parts.flat().join('')}</trkseg></trk></gpx>`;
const kml = (coordinates, name = '') =>
  `<kml><Placemark>${name}<LineString><coordinates>${coordinates}</coordinates></LineString></Placemark></kml>`;
const json = JSON.stringify;

const forms = {
  'KML in pairs, with commas only': kml(LINE.flat().join()),
  'KML with a comma after every vertex': kml(LINE.map((at) => `${at},0,\n`).join('')),
  'KML with commas only, over two lines': kml(`${LINE[0]},0,${LINE[1]},0\n${LINE[2]},0`),
  'KML with semicolons': kml(LINE.join(';')),
  'GPX with a short segment that has no fix': gpx(
    points('trkpt'),
    '</trkseg><trkseg><trkpt lat="0" lon="0"/>',
    points('trkpt')[2],
  ),
  'KML with spaces only': kml(LINE.flat().join(' ')),
  'KML with a bare ampersand and raw HTML': `\n<?xml version="1.0"?>${kml(LINE.join(' '), '<name>R & D&nbsp;</name><description><p>a<br>b</description>')}`,
  'GPX with a point that says it has no fix': gpx('<trkpt lat="46" lon="10"><fix>none</fix></trkpt>', points('trkpt')),
  'GPX that says so of every point': gpx(points('trkpt', '<fix>none</fix>')),
  'GPX that begins and ends without a fix': gpx(
    '<trkpt lat="0" lon="0"/>',
    points('trkpt'),
    '<trkpt/><trkpt lat="NaN" lon="NaN"/>',
  ),
  'GPX with prefixes and no segment': `<g:gpx><g:trk>${points('g:trkpt').join('')}</g:trk></g:gpx>`,
  'two GPX documents in one file': gpx(points('trkpt').slice(0, 2)) + gpx(points('trkpt').slice(1)),
  'WKT in lower case, over lines, with an empty member': `multilinestring ( empty ,\n( ${LINE.map((at) => at.join(' ')).join(' ,\n')} ) )`,
  'WKT with undeclared dimensions': `SRID=4326;LINESTRING(${LINE.map((at) => `${at.join(' ')} 0 7`)})`,
  'an Esri geometry with measures': json({ hasM: true, paths: [LINE.map((at) => [...at, 99])] }),
  'Overpass with nodes by reference': json({
    version: 0.6,
    elements: [{ type: 'way', id: 9, nodes: [1, 2, 3] }, ...NODES],
  }),
  'an Overpass relation, cut by a box': json({
    elements: [
      {
        type: 'relation',
        members: [
          { type: 'way', ref: 9, geometry: [null, ...NODES] },
          { type: 'way', role: 'platform', geometry: [NODES[0], NODES[2]] },
        ],
      },
    ],
  }),
  'OpenStreetMap XML': `<osm>${NODES.map(({ id, lon, lat }) => `<node id="${id}" lon="${lon}" lat="${lat}"/>`).join('')}<way id="9"><nd ref="1"/><nd ref="2"/><nd ref="3"/></way></osm>`,
  'quantised TopoJSON with a reversed arc': json({
    type: 'Topology',
    transform: { scale: [0.25, 0.25], translate: [11, 47] },
    arcs: JSON.parse('[[[0, 0], [1, 2]], [[2, 3], [-1, -1]]]'),
    objects: { rail: { type: 'GeometryCollection', geometries: [{ type: 'LineString', arcs: [0, -2] }] } },
  }),
};
test.each(Object.entries(forms))('%s gives the line', async (_, contents) =>
  expect(await linesIn(contents)).toEqual([LINE]),
);

test('a route elsewhere is kept beside a track, and a line through 0, 0 keeps that vertex', async () => {
  const route = '<rte><rtept lat="1" lon="0"/><rtept lat="0" lon="0"/><rtept lat="-1" lon="1"/></rte>';
  expect(await linesIn(gpx(points('trkpt')).replace('<trk>', `${route}<trk>`))).toEqual([
    JSON.parse('[[0,1],[0,0],[1,-1]]'),
    LINE,
  ]);
});

test('Esri JSON in Web Mercator, cut short by its service', async () => {
  const metres = (6378137 * Math.PI) / 180;
  const text = json({
    exceededTransferLimit: true,
    spatialReference: { wkid: 102100 },
    features: [
      {
        geometry: {
          paths: [
            [
              [metres, 0],
              [2 * metres, 0],
            ],
          ],
        },
      },
    ],
  });
  expect(await linesIn(text)).toEqual([JSON.parse('[[1,0],[2,0]]')]);
  expect(await notesIn(text)).toMatch(/features are missing/);
});

test.each([
  [kml('11,5,47,2,0 11,6,47,3,0'), /vertex 1 of the LineString/],
  [gpx('<trkpt lat="north" lon="1"/>'), /At line 1, the coordinates/],
  ['<gpx>\n<trk></gpx>', /XML is broken at line 2/],
  ['LINESTRING(1 2, 3 4)\nLINESTRING(1 2, 3 4x)', /line 2: "4X" is not a number/],
  [json({ elements: [{ type: 'way', nodes: [1, 2] }] }), /out geom/],
  [json({ error: { code: 400, message: 'Invalid query' } }), /refusal, "Invalid query"/],
  [json({ curvePaths: [] }), /true curves/],
  [
    json({
      type: 'Topology',
      arcs: [Array(2000).fill([1, 1])],
      objects: { a: { type: 'LineString', arcs: Array(600).fill(0) } },
    }),
    /1,000,000 vertices/,
  ],
  [fixture('route.gpkg').subarray(0, 9000), /GeoPackage is damaged/],
])('fault %# is explained', (contents, why) => expect(read(contents)).rejects.toThrow(why));

test('a mangled dialect gives valid lines or a clear error', () => survivesMangling(Object.values(forms), 600));

/** By trying every code of one or two bytes, since Node has decoders only. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  const isWide = /gb|big5|jis|euc/.test(encoding);
  for (let code = isWide ? 0xfefe : 0xff; code >= 0x80; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode(), bytes);
  }
  return text.split('').flatMap((char) => codes.get(char) ?? char.charCodeAt(0));
}

test.each([
  ['windows-1252', 'Côte d’Azur', 'Größe Œuvre'],
  ['windows-1250', 'Łódź', 'Gdańsk Główny'],
  ['koi8-r', 'Москва', 'Тверь'],
  ['gb18030', '青藏铁路', '黄河'],
  ['shift_jis', '東海道本線', 'やまのて'],
])('names in %s are garbled, as is said, until that is given: %s, %s', async (encoding, ...names) => {
  const table = `name,lat,lon\n${names.map((name, i) => `${name},${i},1\n${name},${i},2`).join('\n')}`;
  expect(await read(encoded(table, encoding))).toMatchObject({ isGarbled: true });
  expect(await read(encoded(table, encoding), 'file', { encoding })).toMatchObject({
    isGarbled: false,
    features: names.map((name) => ({ name })),
  });
});

describe.skipIf(!hasGdal)('as GDAL writes it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'meander-dialects-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const source = join(folder, 'source.geojson');
  writeFileSync(
    source,
    json({
      type: 'Feature',
      properties: { name: '京沪线', wkt: `LINESTRING(${LINE.map((at) => at.join(' '))})` },
      geometry: { type: 'LineString', coordinates: LINE },
    }),
  );
  const near = LINE.map((vertex) => vertex.map((angle) => expect.closeTo(angle, 6)));

  test.each([
    ['projected.gpkg', '-t_srs EPSG:25832 -dim XYM -nlt MULTILINESTRING'],
    ['compound.gpkg', '-nlt COMPOUNDCURVE'],
    ['marked.shp.zip', '-lco ENCODING=CP936'],
    ['book.xlsx', '-nlt NONE'],
  ])('%s', async (name, options) => {
    spawnSync('ogr2ogr', [...options.split(' '), join(folder, name), source]);
    expect(await read(readFileSync(join(folder, name)))).toMatchObject({
      features: [{ name: '京沪线', lines: [near] }],
    });
  });
});
