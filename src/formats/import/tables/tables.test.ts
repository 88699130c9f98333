import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { linesIn, notesIn, read, survivesMangling } from '../../../testing/imports';

const A = JSON.parse('[[-0.5, 47.25], [-0.75, 47.5], [-1, 47.75]]');
const B = JSON.parse('[[9, 30], [9.25, 30.25], [9.5, 30.5]]');
const rows = (line, row) => line.map(([lon, lat], i) => row(`${lat},${lon}`, i)).join('\n');
const both = (header, row, between = '\n') =>
  `${header}\n${rows(A, (at, i) => row(at, i, 'a'))}${between}${rows(B, (at, i) => row(at, i, 'b'))}`;

function workbook(...sheets) {
  const cell = (value, column, row) =>
    `<c r="${'ABCDEF'[column]}${row + 1}"${Number.isNaN(Number(value)) ? ` t="inlineStr"><is><t>${value}</t></is>` : `><v>${value}</v>`}</c>`;
  const sheetXml = (text) =>
    `<worksheet><sheetData>${text
      .split('\n')
      .map(
        (line, row) =>
          `<row r="${row + 1}">${line
            .split(',')
            .map((value, column) => cell(value, column, row))
            .join('')}</row>`,
      )
      .join('')}</sheetData></worksheet>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet';
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${sheets.map((_, i) => `<sheet name="S${i}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheets.map((_, i) => `<Relationship Id="r${i}" Type="${type}" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(sheets.map((text, i) => [`xl/worksheets/sheet${i}.xml`, sheetXml(text)])),
  };
  return zipOf(parts);
}
const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, typeof text === 'string' ? strToU8(text) : text]),
    ),
  );
const PLAIN = `lat,lon\n${rows(A, (at) => at)}`;

const oneLine = {
  'degrees and minutes, with a negative zero': 'LatDeg,LatMin,LonDeg,LonMin\n47,15,-0,30\n47,30,-0,45\n47,45,-1,0',
  'parts with exponents': 'lat_deg,lat_min,lon_deg,lon_min\n4.7E+01,1.5E+01,-0.0,30\n47,30,-0,45\n47,45,-1,0',
  'parts run together': 'lat,ns,lon,ew\n4715.000,N,00030.000,W\n473000,N,0004500,W\n4745,N,00100,W',
  'ten-millionths of a degree': `longitudeE7,latitudeE7\n${A.map((vertex) => vertex.map((angle) => 1e7 * angle)).join('\n')}`,
  'full-width digits': PLAIN.replace('47.25', '４７．２５'),
  'cells padded with zero bytes': PLAIN.replace('47.25', '47.25\0\0'),
  'parts with hemispheres':
    'lat_d,lat_m,lat_s,lat_h,lon_d,lon_m,lon_s,lon_h\n47,15,0,N,0,30,0,W\n47,29,60,N,0,45,0,W\n47,45,0,N,1,0,0,W',
  'parts named by position':
    'Latitude,Min,Sec,N/S,Longitude,Min,Sec,E/W\n47,15,0,N,0,30,0,W\n47,30,0,N,0,45,0,W\n47,45,0,N,1,0,0,W',
  'parts under a merged header':
    'Latitude,,,Longitude,,\ndeg,min,sec,deg,min,sec\n47,15,0,-0,30,0\n47,30,0,-0,45,0\n47,45,0,-1,0,0',
  'parts by their marks': `Lat °;Lat ';Lon °;Lon '\n47;15,0;-0;30\n47;30;-0;45\n47;45;-1;0`,
  'bounds beside the place': `lat,lon,lat_min,lat_max\n${rows(A, (at) => `${at},40,50`)}`,
  'a hemisphere in a column of its own': 'lat,lon,lat_dir,lon_dir\n47.25,0.5,N,W\n47.5,0.75,N,W\n47.75,1,N,W',
  radians: `lon (rad),lat (rad)\n${A.map((vertex) => vertex.map((angle) => (angle * Math.PI) / 180)).join('\n')}`,
  'spans from and to, out of order': 'FromLat,FromLon,ToLat,ToLon\n47.5,-0.75,47.75,-1\n47.25,-0.5,47.5,-0.75',
  'spans numbered 1 and 2': 'x1,y1,x2,y2\n-0.5,47.25,-0.75,47.5\n-0.75,47.5,-1,47.75',
  'spans with the end last':
    'id,Latitude_Start,Longitude_Start,Latitude_End,Longitude_End\n1,47.25,-0.5,47.5,-0.75\n2,47.5,-0.75,47.75,-1',
  'rows by time':
    'time,lat,lon\n2026-01-01T10:02:00Z,47.75,-1\n2026-01-01T10:00:00Z,47.25,-0.5\n2026-01-01T10:01:00Z,47.5,-0.75',
  'rows by chainage': 'chainage,lat,lon\n10+000,47.75,-1\n0+000,47.25,-0.5\n9+500,47.5,-0.75',
  'identifiers that are no order': `id,lat,lon\n${rows(A, (at, i) => `${[7, 2, 5][i]},${at}`)}`,
  'a name at each vertex': `name,lat,lon\n${rows(A, (at, i) => `P${i},${at}`)}`,
  'a lost fix': 'lat,lon\n47.25,-0.5\n0,0\n47.5,-0.75\nNaN,NaN\n47.75,-1',
  'well-known binary': `name,geom\nA,0102000020E610000003000000${Buffer.from(Float64Array.from(A.flat()).buffer).toString('hex')}`,
  'a workbook with a sheet of notes': workbook('Surveyed in May', `Route\n${PLAIN}`),
  'a zip with notes that hold numbers': zipOf({
    'about.txt': 'Edition 2, 2026',
    'LICENSE.txt': 'lat,lon\n1,2\n3,4',
    'a.csv': PLAIN,
  }),
  'a zipped workbook': zipOf({ 'a.xlsx': workbook(PLAIN) }),
  'a GTFS feed': zipOf({
    'stops.txt': `stop_lat,stop_lon\n${rows(B, (at) => at)}`,
    'shapes.txt': `shape_pt_lat,shape_pt_lon\n${rows(A, (at) => at)}`,
  }),
};
test.each(Object.entries(oneLine))('%s', async (_, contents) => expect(await linesIn(contents)).toEqual([A]));

const twoLines = {
  'an identifier': both('pipe_id,lat,lon', (at, _, line) => `${line},${at}`),
  'any other column, where the lines lie apart': both('operator,lat,lon', (at, _, line) => `${line},${at}`),
  'a name in the first row of each': both('name,lat,lon', (at, i, line) => `${i ? '' : line},${at}`),
  'a name that is mistyped in one row': both(
    'name,lat,lon',
    (at, i, line) => `${line === 'a' && !i ? 'aa' : line},${at}`,
  ),
  'any other column, where their rows take turns': `lorry,lat,lon\n${rows(A, (at, i) => `a,${at}\nb,${B[i].toReversed()}`)}`,
  'a sequence that starts again': both('seq,lat,lon', (at, i) => `${i},${at}`),
  'a blank row': both('lat,lon', (at) => at, '\n\n'),
  'a part within a shape': both('shape_id,part,lat,lon', (at, _, line) => `1,${line},${at}`),
  'a sheet each': workbook(PLAIN, `lat,lon\n${rows(B, (at) => at)}`),
};
test.each(Object.entries(twoLines))('lines are told apart by %s', async (_, contents) =>
  expect(await linesIn(contents)).toEqual([A, B]),
);

test('a line stays whole where a property changes along it, or a few of its places have names', async () => {
  const table = 'name,surface,lat,lon\nInn,tar,1,1\n,tar,1.1,1\nMill,dirt,1.2,1\n,dirt,1.3,1';
  expect((await linesIn(table)).map((line) => line.length)).toEqual([4]);
});

test('a log stays whole although a reading comes and goes along it', async () => {
  const log = Array.from({ length: 60 }, (_, i) => `${7 + (i % 2)},${47 + i / 1000},11`);
  expect((await linesIn(['satellites,lat,lon', ...log].join('\n'))).map((line) => line.length)).toEqual([60]);
});

test('a leap that nothing explains is pointed out', async () =>
  expect(await notesIn(both('lat,lon', (at) => at))).toMatch(/step to line 5 is far longer/));

test('numbered rows of several lines come back from any order', () =>
  fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(
        both('', (at, i, line) => `${line},${5 * i},${at}`)
          .trim()
          .split('\n'),
        { minLength: 6 },
      ),
      async (shuffled) => {
        expect(await linesIn(['route,order,lat,lon', ...shuffled].join('\n'))).toEqual(expect.arrayContaining([A, B]));
      },
    ),
    { seed: 3, numRuns: 30 },
  ));

test.each([
  ['z_ft', '1000'],
  ['HeightFeet', '"1,000"'],
  ['height [km]', '0.3048'],
  ['height', '1000 ft'],
  ['height,unit', '1000,feet'],
  ['height_m', '304.8'],
])('a height under %s, written %s, is 304.8 m', async (header, cell) =>
  expect((await linesIn(`lat,lon,${header}\n1,1,${cell}\n2,2,${cell}`))[0][0][2]).toBeCloseTo(304.8),
);

test.each(['"500,000.0","5,200,000","25,832"', '"500.000,0",5.200.000,25832', "500 000,5'200'000,25832"])(
  'the thousands in %s are not decimals',
  async (row) =>
    expect(await linesIn(`x,y,epsg\n${row}\n501000,5201000,25832`)).toEqual(
      await linesIn('x,y,epsg\n500000,5200000,25832\n501000,5201000,25832'),
    ),
);

test('a title may give the heights their unit, and otherwise metres are a noted guess', async () => {
  const table = 'lat,lon,height\n1,1,1000\n2,2,1000';
  expect((await linesIn(`# Heights in feet\n${table}`))[0][0][2]).toBeCloseTo(304.8);
  expect(await notesIn(table)).toMatch(/"height" has no unit, and was taken as metres/);
});

test('UTF-8 with one stray byte keeps its other names', async () => {
  const table = Buffer.concat([
    Buffer.from('name,lat,lon,note\n京沪线,1,1,'),
    Buffer.of(0xe9),
    Buffer.from('\n京沪线,2,2,'),
  ]);
  expect(await read(table)).toMatchObject({ features: [{ name: '京沪线' }] });
});

test.each([
  ['lat_deg,lat_min,lon_deg,lon_min\n,10,11,20\n47,20,11,30', /line 2, the latitude is missing/],
  ['wkt\nunknown\n"LINESTRING(1 1, 2 2)"', /line 2, "unknown" is not a geometry/],
  ['Epoch,X (m),Y (m),Z (m)\n0,6892000,0,0\n60,6876576,-89129,452124', /state vectors/],
  ['lat,lon,epsg\n1,1,4326\n2,2,4301', /line 3, the coordinate system changes/],
  [workbook('Nothing here'), /sheet S0 in file: It is not a route/],
  [zipOf({ 'xl/workbook.xml': '', 'xl/worksheets/a.xml': '<c r="XFD900000"/>' }), /20,000,000 cells/],
  [zipOf({ 'a.csv': PLAIN, 'b.csv': 'lat,lon\n1,x' }), /b\.csv in file: At line 2/],
])('fault %# is explained', (contents, why) => expect(read(contents)).rejects.toThrow(why));

test('a mangled table gives valid lines or a clear error', () =>
  survivesMangling([...Object.values(oneLine), ...Object.values(twoLines)], 600));
