import { afterEach, expect, test, vi } from 'vitest';
import { main } from '../../cli/main';
import { fixturePath } from '../../testing/imports';

afterEach(() => vi.restoreAllMocks());

async function target(command) {
  const [file, ...flags] = command.split(' ');
  const [printed, told] = ['log', 'error'].map((stream) => vi.spyOn(console, stream).mockImplementation(() => {}));
  const status = await main(['target', fixturePath(file), ...flags]);
  const lines = status === 0 ? JSON.parse(printed.mock.calls[0][0]).coordinates : undefined;
  return { lines, notes: told.mock.calls.join('\n') };
}

/** Lines between bars, and vertices between spaces. */
const linesOf = (text, digits) =>
  text
    .split(' | ')
    .map((line) =>
      line
        .split(' ')
        .map((vertex) => vertex.split(',').map((number, i) => expect.closeTo(Number(number), i < 2 ? digits : 0))),
    );
const VALLEY = '11,47 11.03,47.05 11.04,47.1 11.08,47.15';

test.each([
  ['datum.zip', '4.5,50.8 4.55,50.9', /BD72.*about 1 m/],
  ['axes.zip', '28,-26 28.05,-25.9', /Lo29/],
  ['split-degrees.csv', '11.3375,47.175 11.833333,47.666667 12.175,48.086111', /^$/],
  ['two-lines.csv', '11,47 11.03,47.05 11.04,47.1 | 9,45 9.03,45.05 9.04,45.1', /split .* "name"/],
  ['row-order.csv', '11,47 11.03,47.05 11.04,47.1 11.2,47.45', /order of the column "seq"/],
  ['start-end.csv', '11,47 11.03,47.05 11.04,47.1 11.2,47.3', /span/],
  ['height-unit.csv', '11,47,964 11.1,47.1,1055', /EGM96/],
  ['garmin-route.gpx', '11,47 11.08,47.03 11.12,47.08 11.09,47.14 11,47.2', /^$/],
  ['route-and-track.gpx', '11,47 11.08,47.03 11.12,47.08 11.08,47.15', /route that a track follows/],
  ['route-and-track.gpx --feature 1', '11,47 11.08,47.15', /route/],
  ['no-fix.gpx', '-0.21,5.55 -0.2,5.58 -0.18,5.62 -0.17,5.66', /without a fix/],
  ['no-fix-empty.gpx', VALLEY, /without a fix/],
  ['label-as-name.geojson --feature 2', '12,47 12.1,47.1', /^$/],
  ['two-features.geojson --feature Rhine --feature=Rhein', '8.2,49 8.4,49.3 | 7.6,47.6 7.8,48.5', /^$/],
  ['code-page.csv', '117,36.6 117.1,36.9 118,36.8 118.4,36.8', /not UTF-8.*--encoding/],
  ['code-page.csv --encoding gbk --feature 京沪线', '117,36.6 117.1,36.9', /^Its rows/],
  ['code-page.csv --encoding cp1251 --feature ѕ©»¦ПЯ', '117,36.6 117.1,36.9', /^Its rows/],
  ['nested-extensions.gpx', '11,47 11.1,47.1', /^$/],
  ['commas.kml', '11,47 11.03,47.05 11.04,47.1', /3 numbers at a time/],
  ['gtfs-shapes.txt', VALLEY, /shape_pt_sequence/],
  ['csv-with-readme.zip', VALLEY, /^$/],
  ['route.gpkg', VALLEY, /^$/],
  ['esri.json --feature Valley', VALLEY, /^$/],
  ['overpass.json --feature valley', VALLEY, /^$/],
  ['long-coast.geojson --clip -8.5,43,-7.5,44', '-8.5,43.327 -8,43.618 -7.5,43.841', /Kept 99\.\d km of/],
])('meander target %s', async (command, lines, notes) =>
  expect(await target(command)).toEqual({ lines: linesOf(lines, 5), notes: expect.stringMatching(notes) }),
);

test.each([
  ['double-track.geojson', 81, 47.3597122],
  ['double-track-long.geojson', 36, 47.629496],
])('%s is one line from end to end, and its name is listed once', async (file, vertices, north) => {
  const { lines, notes } = await target(file);
  expect(lines.map((line) => [line.length, line[0][1], line.at(-1)[1]])).toEqual([[vertices, 47, north]]);
  expect(notes.match(/Valley line/g)).toHaveLength(1);
  expect(notes).toMatch(/and \d+ without a name/);
});

test('a tolerance of 0 keeps the second track and the sidings', async () =>
  expect((await target('double-track.geojson --tolerance 0')).lines).toHaveLength(20));

test.each([
  ['orbit-states.csv', /state vectors.*frame.*OEM.*REF_FRAME/s],
  ['long-coast.geojson --clip 20,0,21,1', /No line lies in that box.*-9,42,60\.5,44/],
  ['long-coast.geojson --clip 1,2,3', /not a box.*--clip/],
  ['code-page.csv --encoding klingon', /not an encoding/],
])('meander target %s is explained', async (command, why) =>
  expect(await target(command)).toEqual({ lines: undefined, notes: expect.stringMatching(why) }),
);
