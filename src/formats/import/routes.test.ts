import { strToU8, zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { buildRoute, nearestOnRoute } from '../../earth/route';
import { lonLatToEcef } from '../../earth/wgs84';
import { distance } from '../../math/vec3';
import { exampleScenario } from '../../scenario/examples';
import { scenarioToFragment } from '../../scenario/link';
import { hasGdal, linesIn, read, survivesMangling } from '../../testing/imports';
import { hasReferenceData, referenceText } from '../../testing/reference-data';
import { writeScenarioFile } from '../scenario-file';
import { longTrack } from '../../bench/import';

const LINE = JSON.parse('[[-70.5, -33.25], [-70.25, -33.5], [-70, -33.51]]');
const feature = (geometry, name?) => ({ type: 'Feature', properties: { name }, geometry });
const lineString = (coordinates) => ({ type: 'LineString', coordinates });
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const kml = (inside) => `<?xml version="1.0"?>\n<kml><Placemark><name>R &amp; D</name>${inside}</Placemark></kml>`;
const KML = kml(
  '<MultiGeometry/><LineString><coordinates>-70.5, -33.25, 0\n\t-70.25,-33.5,0 -70,-33.51,0</coordinates></LineString>',
);
const CSV = 'lat,lon\n-33.25,-70.5\n-33.5,-70.25\n-33.51,-70\n';
const DMS = `Lat;Lon\n33°15'S;70°30'W\n33° 30' 0" S;W 70 15\n33d30m36sS;-70:00:00\n`;
const GPX = `<gpx><rte>${LINE.map(([lon, lat]) => `<rtept lon='${lon}' lat="${lat}"/>`).join('')}</rte></gpx>`;
const WKT = 'LINESTRING M (-70.5 -33.25 1, -70.25 -33.5 2, -70 -33.51 3)';

const forms = {
  'GeoJSON with a null geometry': collection(feature(null), feature(lineString(LINE))),
  'a GeoJSON sequence': `${JSON.stringify(feature(null))}\n${JSON.stringify(lineString(LINE))}\n`,
  'pieces out of order and reversed': collection(
    feature(lineString(LINE.slice(1))),
    feature(lineString([LINE[1], LINE[0]])),
  ),
  'KML with an empty MultiGeometry': KML,
  'gx:Track': kml(
    `<gx:Track>${LINE.map((at) => `<gx:coord>${at.join(' ')} 9</gx:coord>`).join('')}<gx:coord/></gx:Track>`,
  ),
  KMZ: zipSync({
    'doc.kml': strToU8('<kml><NetworkLink><Link><href>a.kml</href></Link></NetworkLink></kml>'),
    'a.kml': strToU8(KML),
    '__MACOSX/._a.kml': new Uint8Array(9),
  }),
  GPX,
  'gzipped GPX': gzipSync(strToU8(GPX)),
  WKT,
  'WKT in a column': `id,WKT\n1,"${WKT}"\n`,
  CSV,
  'a byte-order mark and CRLF': `\ufeff${CSV.replaceAll('\n', '\r\n')}`,
  'UTF-16': Buffer.from(`\ufeff${CSV}`, 'utf16le'),
  'big-endian UTF-16 without a mark': Buffer.from(KML, 'utf16le').swap16(),
  'degrees, minutes and seconds': DMS,
  'a Western code page': Buffer.from(DMS, 'latin1'),
  'decimal commas under a title': 'Latitude and longitude\n\nx;y\n-70,5;-33,25\n;\n-70,25;-33,5\n\n-70;-33,51',
  'pasted columns': 'Note\tLONGITUDE\tLatitude (°)\n"a\nb"\t-70.5\t-33.25\n\t-70.25\t-33.5\nc\t-70\t-33.51',
  'wrapped longitudes and repeated vertices': 'lng lat\n289.5 -33.25\n649.5 -33.25\n-790.25 -33.5\n290 -33.51',
  'rows of units and totals': `id,lat,lon\n,deg,deg\n${CSV.slice(8).replace(/^-/gm, 'a,-')}Total,-100.26,-210.75`,
  'hemispheres without a header': '33.25S,70.5W\n33.5S,70.25W\n33.51S,70W',
};

test.each(Object.entries(forms))('%s gives the line', async (_, contents) =>
  expect(await linesIn(contents)).toEqual([LINE]),
);

test.each([
  ['36.5,17\n36.6,18', /line 1 have no header to tell latitude from longitude/],
  ['lat,lon\n36,117\n\n117,36', /At line 4, the latitude 117 is beyond 90/],
  ['lat,lon\n36,117\nn/a,36', /At line 3, "n\/a" is not a latitude/],
  ['lat,lon\n36,5,117,2', /Line 2 has 4 cells/],
  ['x,y\n500000,4100000\n500100,4100000', /line 2.*projected/],
  [
    collection(
      feature(
        lineString([
          [0, 0],
          [1, 91],
        ]),
        'A',
      ),
    ),
    /vertex 2 of feature 1 \("A"\).*beyond 90/,
  ],
  [JSON.stringify({ ...lineString(LINE), crs: { properties: { name: 'EPSG:99999' } } }), /EPSG:99999.*ogr2ogr/],
  ['{\n"type": "LineString",,', /not valid JSON.*line 2/],
  [KML.slice(0, -20), /XML is broken at line 3/],
  [kml('<LineString><coordinates>1,2</coordinates></LineString>'), /only a line of a single point/],
  [zipSync({ 'xl/workbook.xml': new Uint8Array(1) }), /workbook/],
  ['', /empty/],
])('fault %# is explained', (contents, why) => expect(linesIn(contents)).rejects.toThrow(why));

test('what is past a limit is refused, whether or not an archive declares its size', async () => {
  await expect(read('['.repeat(1e5))).rejects.toThrow(/64 levels of nesting/);
  await expect(read(`<kml>${'<Folder>'.repeat(1e5)}`)).rejects.toThrow(/64 levels of nesting/);
  await expect(read('GEOMETRYCOLLECTION('.repeat(1e3))).rejects.toThrow(/64 levels of nesting/);
  await expect(read(`LINESTRING(${'1 2,'.repeat(1_000_001)}1 2)`)).rejects.toThrow(/1,000,000 vertices/);
  await expect(read(gzipSync(new Uint8Array(101e6), { level: 1 }))).rejects.toThrow(/100 MB when unpacked/);
  const zip = Buffer.from(zipSync({ 'doc.kml': strToU8(KML) }, { level: 0 }));
  zip.writeUInt32LE(2e9, zip.indexOf('PK\x01\x02') + 24);
  await expect(read(zip)).rejects.toThrow(/100 MB when unpacked/);
});

test('a polygon gives its closed outline, unless the file also has lines', async () => {
  const polygon = feature({ type: 'Polygon', coordinates: [LINE] });
  expect(await linesIn(collection(polygon))).toEqual([[...LINE, LINE[0]]]);
  expect(await linesIn(collection(polygon, feature(lineString(LINE))))).toEqual([LINE]);
});

test('pieces join across 180 degrees, and not at a fork', async () => {
  expect(await linesIn('MULTILINESTRING((179 1, 180 2), (-180 2, -179 3))')).toEqual([
    JSON.parse('[[179,1],[180,2],[-179,3]]'),
  ]);
  expect(await linesIn('MULTILINESTRING((0 0, 1 1), (1 1, 2 1), (1 1, 1 2))')).toHaveLength(3);
});

test('heights above sea level gain the geoid, which NGA gives as 17.16 m at 0, 0', async () => {
  const track =
    '<gpx><trk><trkseg><trkpt lat="0" lon="0"><ele>100</ele></trkpt><trkpt lat="0" lon="1"><ele>9</ele></trkpt></trkseg></trk></gpx>';
  expect((await linesIn(track))[0][0]).toEqual([0, 0, 117.2]);
  expect((await linesIn('lon,lat,Elevation (ft)\n0,0,1000\n1,0,0'))[0][0]).toEqual([0, 0, 322]);
  expect((await linesIn('LINESTRING Z (0 0 100, 1 0 9)'))[0][0]).toEqual([0, 0, 100]);
});

test('a dense track stays within the tolerance', async () => {
  const track = longTrack(5000).replace(/<ele>.*<\/ele>/g, '');
  const [[whole], [simple]] = [await linesIn(track, 0), await linesIn(track)];
  expect([whole.length, simple[0], simple.at(-1)]).toEqual([5000, whole[0], whole.at(-1)]);
  expect(simple.length).toBeLessThan(1500);
  const route = buildRoute(simple, { smooth: false, spacing: 1e4 });
  for (const vertex of whole.filter((_, i) => i % 7 === 0))
    expect(nearestOnRoute(route, lonLatToEcef(vertex)).offset).toBeLessThan(5);
});

test('a scenario reads from its file in UTF-16, and from its link', async () => {
  const scenario = { ...exampleScenario('lj2-01'), name: '10\u00a0km\u200b' };
  for (const contents of [
    Buffer.from(`\ufeff${writeScenarioFile(scenario)}`, 'utf16le'),
    ` http://localhost/${scenarioToFragment(scenario)}\n`,
  ])
    expect(await read(contents)).toEqual({ kind: 'scenario', scenario });
});

test('a mangled route gives valid lines or a clear error', () => survivesMangling(Object.values(forms), 800));

describe.skipIf(!hasGdal)('as GDAL projects it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'meander-import-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  test('a mangled shapefile gives valid lines or a clear error', async () => {
    writeFileSync(join(folder, 'plain.geojson'), forms['pieces out of order and reversed']);
    spawnSync('ogr2ogr', [join(folder, 'plain.shp'), join(folder, 'plain.geojson')]);
    await survivesMangling([readFileSync(join(folder, 'plain.shp'))], 500);
  });
  test.each([
    [32719, 'shp.zip', -70, -33],
    [27700, 'shp.zip', -2, 53],
    [2263, 'shp.zip', -74, 40.7],
    [3857, 'geojson', -70, -33],
    [25832, 'geojson', 9, 50],
    [2154, 'geojson', 2, 47],
    [2056, 'geojson', 8, 47],
    [28992, 'geojson', 5, 52],
    [3413, 'geojson', -40, 72],
  ])('EPSG %i in a %s comes back within 3 m', async (code, extension, lon, lat) => {
    const [source, projected] = [join(folder, 'source.geojson'), join(folder, `${code}.${extension}`)];
    writeFileSync(
      source,
      collection(
        feature(
          lineString([
            [lon, lat],
            [lon + 0.1, lat],
          ]),
          'Côte',
        ),
      ),
    );
    spawnSync('ogr2ogr', ['-t_srs', `EPSG:${code}`, projected, source]);
    expect(await read(readFileSync(projected))).toMatchObject({ features: [{ name: 'Côte' }] });
    const [[start]] = await linesIn(readFileSync(projected));
    expect(distance(lonLatToEcef(start), lonLatToEcef([lon, lat]))).toBeLessThan(3);
  });
});

describe.skipIf(!hasReferenceData)('files that other programs wrote', () => {
  const wild = (name) => linesIn(referenceText(`routes-in-the-wild/${name}`));
  test.each([
    ['gxtrack.kml', 1, -122.207881, 37.371915],
    ['linestring.kml', 2, -122.364383, 37.824664],
    ['multigeometry.kml', 2, -122.442558793, 37.806664186],
    ['polygon.kml', 2, -122.366278, 37.818844],
    ['multitrackgpx.gpx', 3, 8.1783223, 48.2805591],
    ['osm.gpx', 2, -77.0141166, 38.8960916],
  ])('%s has %i lines', async (name, count, lon, lat) => {
    const lines = await wild(name);
    expect([lines.length, ...lines[0][0].slice(0, 2)]).toEqual([count, lon, lat]);
  });
  test.each([
    ['empty_trk.gpx', /holds no line/],
    ['null_geometry.kml', /no geometry/],
    ['networklink.kml', /only links elsewhere/],
  ])('%s has none', (name, why) => expect(wild(name)).rejects.toThrow(why));
});
