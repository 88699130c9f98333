import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { importTarget } from '../../library/files';
import { isInputError } from '../../math/errors';
import { exampleScenario } from '../../scenario/examples';
import { requestsOf } from '../../scenario/requests';
import { meander } from '../../testing/command-line';
import { hasGdal } from '../../testing/imports';
import { hasReferenceData, referencePath } from '../../testing/reference-data';
import { areaOf } from '../import/lengths';

const path = (name) => `src/formats/fixtures/${name}`;
const BASE = exampleScenario('port');

async function taken(contents, options = {}) {
  const bytes = Buffer.from(
    typeof contents === 'string' || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
  );
  const { scenario, notes, columns } = await importTarget(BASE, [{ name: 'deck', bytes }], { each: true, ...options });
  return { requests: requestsOf(scenario), said: notes.join('\n'), columns };
}
const fromFile = (name, options?) => taken(readFileSync(path(name)), options);
const oneRow = async (header, cells, options?) =>
  (await taken(`name;lat;lon;${header}\nA;1;2;${cells}`, options)).requests[0];
const day = (startUtc, days = 1) => ({ startUtc: `${startUtc}:00.000Z`, days: expect.closeTo(days, 9) });
const DELTA = [
  [
    [4, 51.8],
    [4.2, 51.8],
    [4.2, 51.95],
    [4, 51.95],
    [4, 51.8],
  ],
];
const VALPARAISO = [[-71.622, -33.036]];

describe('decks that were once misread', () => {
  const constraints = { incidenceDeg: [25, 35], side: 'right', direction: 'ascending' };
  test.each([
    [
      'deck-dates.csv',
      {},
      [
        { dates: day('2026-06-20T00:00'), constraints, sceneM: 6000 },
        { dates: day('2026-06-20T04:00'), constraints },
      ],
      /^$/,
    ],
    [
      'deck-long-headers.csv',
      {},
      [
        { priority: 5, resolutionM: 0.5 },
        { priority: 2, resolutionM: 2 },
      ],
      /^$/,
    ],
    [
      'deck-boxes.csv',
      { fill: true },
      [{ name: 'Delta', priority: 3, areas: [DELTA] }, { name: 'Estuary' }, { name: 'Fjord' }],
      /^$/,
    ],
    ['deck-min-max.csv', { fill: true }, [{ areas: [DELTA] }, { name: 'Estuary' }], /^$/],
    ['deck-one-column.csv', {}, [{ name: 'A', points: VALPARAISO }, { name: 'B' }], /latitude first/],
    [
      'deck-numbered.csv',
      {},
      [{ points: VALPARAISO }, { points: [[4.1, 51.9]] }, { points: [[103.8, 1.26]] }],
      /separate points/,
    ],
    ['deck-row-without-place.csv', {}, [{ name: 'A' }, { name: 'C' }], /no place: line 3 \("B"\)/],
    ['circle.geojson', {}, [{ sceneM: 12_000, dates: day('2026-06-20T00:00') }], /Not used: the column "subType"/],
    ['circle.geojson', { each: false }, [{ points: VALPARAISO }], /Not used: the columns "radius", "datetime"/],
    [
      'stapi-request.json',
      { each: false },
      [{ points: VALPARAISO, dates: day('2026-06-20T00:00'), constraints: { incidenceDeg: [0, 35] } }],
      /"product_id"/,
    ],
    [
      'overlay.kml',
      { fill: true },
      [
        {
          areas: [
            [
              [
                [4, 51.8],
                [4.2, 51.82],
                [4.18, 51.95],
                [3.98, 51.93],
                [4, 51.8],
              ],
            ],
          ],
        },
      ],
      /^$/,
    ],
  ])('%s with %j', async (name, options, requests, said) =>
    expect(await fromFile(name, options)).toMatchObject({ requests, said: expect.stringMatching(said) }),
  );

  test('a hemisphere that may be either is refused', () =>
    expect(fromFile('deck-oeste.csv')).rejects.toThrow(/line 2, the hemisphere is "O".*Write E or W/));

  test('a bow tie is both of its halves', async () => {
    const { requests, said } = await fromFile('bow-tie.wkt', { fill: true });
    const box = areaOf([
      [
        [
          [-71.66, -33.06],
          [-71.58, -33.06],
          [-71.58, -33],
          [-71.66, -33],
        ],
      ],
    ]);
    expect(requests[0].areas.map((half) => areaOf([half]) / box)).toEqual([
      expect.closeTo(0.25, 3),
      expect.closeTo(0.25, 3),
    ]);
    expect(said).toMatch(/crosses itself/);
  });
});

test.each([
  ['Window Open;Window Close', '20 June 2026 9:30 PM;Jun 22, 2026 21:30', { dates: day('2026-06-20T21:30', 2) }],
  ['from;to', '20.06.2026;21.06.2026', { dates: day('2026-06-20T00:00', 2) }],
  ['start date;end date', '06/07/2026;06/20/2026', { dates: day('2026-06-07T00:00', 14) }],
  ['start date;end date', '06/07/2026;20/07/2026', { dates: day('2026-07-06T00:00', 15) }],
  ['start_date;start_time;days', '2026-06-20;06:00;3', { dates: day('2026-06-20T06:00', 3) }],
  ['start;end', '46193,25;46194,25', { dates: day('2026-06-20T06:00') }],
  ['start_utc;deadline', '20260620T0000+0530;2026-06-21T00:00+05', { dates: day('2026-06-19T18:30', 1 + 1 / 48) }],
  ['datetime', '2026-06-20T00:00:00Z/..', { dates: day('2026-06-20T00:00', 366) }],
  ['Incidence angle (°)', '25 to 35,5', { constraints: { incidenceDeg: [25, 35.5] } }],
  ['inc_max;MIN_INCIDE', '40°;20', { constraints: { incidenceDeg: [20, 40] } }],
  ['grazing (min);grazing (max)', '40;70', { constraints: { incidenceDeg: [20, 50] } }],
  ['start (UTC+8);end (UTC+8)', '2026-06-20 08:00;2026-06-21 08:00', { dates: day('2026-06-20T00:00') }],
  ['start;end;timezone', '2026-06-20;2026-06-20;Europe/Berlin', { dates: day('2026-06-19T22:00') }],
  ['start;end;tz', '2026-06-20 08:00;2026-06-20T18:00Z;America/St_Johns', { dates: day('2026-06-20T10:30', 7.5 / 24) }],
  ['start;end', '1781913600;1782000000000', { dates: day('2026-06-20T00:00') }],
  ['Fecha de inicio;Fecha fin', '20/06/2026;20/06/2026', { dates: day('2026-06-20T00:00') }],
  ['Priority', 'High', { priority: 3 }],
  ['priority (1 = highest)', '4', { priority: 25 }],
  ['priority;size_km', 'P2;5', { priority: 50, sceneM: 5000 }],
  ['EARLIEST;LATEST', '2026-06-20 08:00;2026-06-21 08:00', { dates: day('2026-06-20T08:00') }],
  ['Look;Orbit', 'Right;Asc', { constraints: { side: 'right', direction: 'ascending' } }],
  ['Earliest Start (UTC);Latest End (UTC)', '2026-06-20 06:00;2026-06-21 06:00', { dates: day('2026-06-20T06:00') }],
  ['width_km;height_km', '8;6', { sceneM: 8000, points: [[2, 1]] }],
  ['Look Direction;Pass', 'L;DSC', { constraints: { side: 'left', direction: 'descending' } }],
  ['max squint;local time', '10;22:00-04:30', { constraints: { maxSquintDeg: 10, localTime: [22, 4.5] } }],
  ['resolution (cm);Radius [nmi]', '50;1', { resolutionM: 0.5, sceneM: 3704 }],
  ['GSD;diameter', '2 m;4,5 km', { resolutionM: 2, sceneM: 4500 }],
  ['event', '2026-06-20T03:00Z', { eventUtc: '2026-06-20T03:00:00.000Z', repeats: 2 }],
])('%s, written %s, is read', async (header, cells, request) =>
  expect(await oneRow(header, cells)).toMatchObject(request),
);

test.each([
  ['start', '06/07/2026', /start of "A" is "06\/07\/2026". Its day and month could be either way round/],
  ['start;end', '2026-06-21T00:00Z;2026-06-20T00:00Z', /"A" ends before it starts/],
  ['start', '2026-06-20 08:00 CST', /time zone "CST", which Meander cannot place/],
  ['start (local)', '2026-06-20 08:00', /time zone "local"/],
  ['radius', '3', /radius of "A" is "3". Give a length with its unit/],
  ['min_incidence;max_incidence', '40;20', /least angle that is not below/],
  ['side', 'left\nB;3;4;up', /side of "B" is "up"/],
])('%s, written %s, is refused', (header, cells, why) => expect(oneRow(header, cells)).rejects.toThrow(why));

test.skipIf(!hasGdal)(
  'a workbook’s midnight is a time if its column has times, and a clock may have a column',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'meander-deck-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const rows = ['A,1,2,2026-06-20,12:00:00,2026-06-21 00:00:00', 'B,3,4,2026-06-20,06:00:00,2026-06-21 06:00:00'];
    writeFileSync(join(folder, 'a.csv'), ['name,lat,lon,start date,start time,end', ...rows].join('\n'));
    spawnSync('ogr2ogr', ['-oo', 'AUTODETECT_TYPE=YES', 'a.xlsx', 'a.csv'], { cwd: folder });
    expect((await taken(readFileSync(join(folder, 'a.xlsx')))).requests).toMatchObject([
      { dates: day('2026-06-20T12:00', 0.5) },
      { dates: day('2026-06-20T06:00') },
    ]);
  },
);

test('a column that only shares its name with a field is listed as unused', async () =>
  expect((await taken('name,lat,lon,from,direction\nA,1,2,Berlin,north')).said).toBe(
    'Not used: the columns "from", "direction".',
  ));

test.each([
  'xmin,ymin,xmax,ymax\n4,51.8,4.2,51.95',
  'lat_min,lat_max,lon_min,lon_max\n51.8,51.95,4,4.2',
  'minx,miny,maxx,maxy\n4,51.8,4.2,51.95',
  'N,S,E,W\n51.95,51.8,4.2,4',
  'lon_west,lon_east,lat_south,lat_north\n4,4.2,51.8,51.95',
  'UL Lat,UL Lon,LR Lat,LR Lon\n51.95,4,51.8,4.2',
  'sw_lat,sw_lng,ne_lat,ne_lng\n51.8,4,51.95,4.2',
  'lat1,lon1,lat2,lon2,lat3,lon3,lat4,lon4\n51.95,4,51.95,4.2,51.8,4,51.8,4.2',
  'nw_lat,nw_lon,ne_lat,ne_lon,se_lat,se_lon,sw_lat,sw_lon\n51.95,4,51.95,4.2,51.8,4.2,51.8,4',
  'name,bbox\nA,"[4, 51.8, 4.2, 51.95]"',
])('%s is a box', async (table) =>
  expect(await taken(table, { fill: true })).toMatchObject({ requests: [{ areas: [DELTA] }], said: '' }),
);

test.each([
  ['name,Lat/Lon\nA,"10.5, 20.5"', [20.5, 10.5]],
  ['name,lonlat\nA,10.5 20.5', [10.5, 20.5]],
  ['name;position\nA;110,5, 20,5', [110.5, 20.5]],
  ["name,location\nA,10°30'S 20°30'W", [-20.5, -10.5]],
  ['name,lat,,lon,\nA,10.5,S,20.5,W', [-20.5, -10.5]],
])('%s is a point', async (table, point) =>
  expect(await taken(table)).toMatchObject({ requests: [{ points: [point] }], said: '' }),
);

test('any column can be given to any field, by its header or its number, and it goes before one that is named so', async () => {
  const table = 'who,a,b,lat,priority,score,r\nA,10,20,99,1,7,3\nB,11,21,99,2,8,4';
  const columns = { name: 'who', latitude: 'A', lon: '3', priority: 'score', radius_km: 'r' };
  expect(await taken(table, { columns })).toMatchObject({
    requests: [{ name: 'A', points: [[20, 10]], priority: 7, sceneM: 6000 }, { name: 'B' }],
    said: 'Not used: the columns "lat", "priority".',
  });
  expect((await taken('10,20\n11,21', { columns: { lat: '1', lon: '2' }, rows: 'lines' })).requests[0].lines).toEqual([
    [
      [20, 10],
      [21, 11],
    ],
  ]);
  await expect(taken(table, { columns: { ...columns, side: 'nothing' } })).rejects.toThrow(
    /no column "nothing". Choose one of who, a/,
  );
  await expect(taken(table, { columns: { colour: 'a' } })).rejects.toThrow(/no field "colour"/);
});

test('rows that could be a line or points are asked about', async () => {
  const table = 'lat,lon\n10,20\n10.1,20.1\n10.2,20.3';
  await expect(taken(table)).rejects.toThrow(/could be separate points or the vertices of one line/);
  await expect(fromFile('deck-numbered.csv', { each: false })).rejects.toThrow(/could be separate points/);
  expect((await taken(table, { rows: 'points' })).requests).toHaveLength(3);
  expect((await taken(table, { rows: 'lines' })).requests).toHaveLength(1);
});

test.each([
  ['with no names under their header', 'name,lat,lon,priority\n,1,2,3\n,1.1,2,3'],
  ['of one site, asked for twice', 'name,lat,lon\nA,1,2\nA,1,2'],
  ['of one customer, with dates of their own', 'name,lat,lon,start\nNavy,1,2,2026-06-20\nNavy,1.1,2,2026-06-21'],
  ['in a table of one column', 'coordinates\n"100.5, 2"\n"-100.5, 3"'],
])('rows %s are a request each', async (_, table) =>
  expect((await taken(table)).requests.map(({ points }) => points.length)).toEqual([1, 1]),
);

test('the command line shows what each column was taken for, and prints requests that read back the same', async () => {
  const { out, err } = await meander('target', path('deck-dates.csv'), '--each', '--column', 'unused=look_side');
  expect(err).toMatch(/^radius_km +3 +radius$/m);
  expect(err).toMatch(/^look_side +right +unused$/m);
  expect((await taken(out)).requests).toEqual(
    (await fromFile('deck-dates.csv', { columns: { unused: 'look_side' } })).requests,
  );
});

describe('request bodies', () => {
  const geometry = { type: 'Point', coordinates: [10, 20] };
  const [opens, closes] = ['2026-06-20T00:00:00Z', '2026-06-23T00:00:00Z'];
  const dates = day('2026-06-20T00:00', 3);

  test('Capella’s, whose look angles become angles of incidence', async () => {
    const collectConstraints = {
      offNadirMin: 20,
      offNadirMax: 40,
      ascDsc: 'descending',
      lookDirection: 'either',
      localTime: [
        [0, 21600],
        [64800, 86400],
      ],
      maxSquintAngle: 25,
      polarization: 'HH',
    };
    const properties = {
      taskingrequestName: 'Dam',
      windowOpen: opens,
      windowClose: closes,
      collectionTier: 'standard',
      collectConstraints,
    };
    const { requests, said } = await taken({ type: 'Feature', geometry, properties }, { each: false });
    expect(requests).toMatchObject([
      { name: 'Dam', dates, constraints: { direction: 'descending', localTime: [18, 6], maxSquintDeg: 25 } },
    ]);
    // The same by a ray from the satellite to a round Earth, whose normal there gives the incidence.
    const radius = 6378.137 + Number(/an orbit (\d+) km high/.exec(said)[1]);
    const incidences = [20, 40].map((degrees) => {
      const look = (degrees * Math.PI) / 180;
      const range = radius * Math.cos(look) - Math.sqrt(6378.137 ** 2 - (radius * Math.sin(look)) ** 2);
      return expect.closeTo(
        ((look + Math.atan2(range * Math.sin(look), radius - range * Math.cos(look))) * 180) / Math.PI,
        1,
      );
    });
    expect(requests[0].constraints.incidenceDeg).toEqual(incidences);
    expect(said).toMatch(/Not used: the columns "collectionTier", "polarization"/);
  });

  test('Umbra’s, as a spot and as a scan', async () => {
    const task = { taskName: 'Dam', windowStartAt: opens, windowEndAt: closes };
    const spotlightConstraints = {
      geometry,
      grazingAngleMinDegrees: 40,
      grazingAngleMaxDegrees: 70,
      sceneSizeOption: '5x5_KM',
      multilookFactor: 1,
    };
    const scanConstraints = { startPoint: geometry, endPoint: { type: 'Point', coordinates: [10, 21] } };
    expect(
      await taken([
        { ...task, spotlightConstraints },
        { ...task, scanConstraints },
      ]),
    ).toMatchObject({
      requests: [
        { name: 'Dam', dates, points: [[10, 20]], sceneM: 5000, constraints: { incidenceDeg: [20, 50] } },
        {
          dates,
          lines: [
            [
              [10, 20],
              [10, 21],
            ],
          ],
        },
      ],
      said: 'Not used: the column "multilookFactor".',
    });
  });

  test('a STAPI filter that is no plain bound is listed as unused', async () => {
    const side = (value) => ({ op: '=', args: [{ property: 'sar:observation_direction' }, value] });
    const filter = {
      op: 'and',
      args: [
        side('left'),
        { op: '>', args: [50, { property: 'view:incidence_angle' }] },
        { op: 'not', args: [side('right')] },
      ],
    };
    expect(await taken({ datetime: `${opens}/${closes}`, geometry, filter })).toMatchObject({
      requests: [{ dates, constraints: { side: 'left', incidenceDeg: [0, 50] } }],
      said: 'Not used: the column "filter".',
    });
  });

  test.skipIf(!hasReferenceData).each([
    [
      'OpportunityRequestV2.json',
      {
        dates: day('2020-01-01T00:00'),
        constraints: { incidenceDeg: [expect.closeTo(16.3, 0), expect.closeTo(32.8, 0)] },
      },
    ],
    ['Order.json', { points: [[0, 0]], resolutionM: 10, constraints: { incidenceDeg: [0, expect.closeTo(10.8, 0)] } }],
  ])('STAPI’s own %s', async (name, request) =>
    expect((await taken(readFileSync(referencePath(`standards/stapi/examples/${name}`)))).requests).toMatchObject([
      request,
    ]),
  );
});

test('whatever the headers, no column and no row vanishes unreported', async () => {
  const numbers = (from, step) => (row) => String(from + step * row);
  const dated = (hour) => (row) => `2026-06-${10 + row}T${hour}:00Z`;
  // Each has two sets of values, so that a column that is said to be used can be shown to matter.
  const KINDS = [
    [['priority', 'Task Priority', 'prio'], numbers(1, 1), numbers(50, 1)],
    [['resolution_m', 'Azimuth resolution (m)', 'gsd'], numbers(1, 0.5), numbers(20, 1)],
    [['radius_km', 'scene (km)', 'Width km', 'corridor_km'], numbers(1, 1), numbers(20, 1)],
    [['start', 'Window Open', 'from', 'date', 'event'], dated('01'), dated('02')],
    [['end', 'deadline', 'to'], dated('20'), dated('21')],
    [
      ['min_incidence', 'grazing max', 'incidence', 'max_squint', 'lat_min', 'north', 'lat2'],
      numbers(5, 1),
      numbers(15, 1),
    ],
    [['side', 'look_direction', 'direction', 'pass'], () => 'left', () => 'right'],
    [['height', 'elev (ft)', 'z', 'id', 'seq', 'time', ''], numbers(100, 10), numbers(900, -10)],
    [['notes', 'customer', 'site', 'lat', 'unit', 'datum'], (row) => `x${row}`, (row) => `y${row}`],
  ];
  const column = fc.constantFrom(...KINDS).chain(([headers, ...values]) =>
    fc.record({
      header: fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...headers) }, fc.stringMatching(/^[a-z_ ]{0,8}[a-z]$/)),
      values: fc.constant(values),
    }),
  );
  const deck = fc.record({
    extras: fc.array(column, { maxLength: 5 }),
    places: fc.array(fc.constantFrom('given', 'given', 'given', 'empty', 'n/a', 'zero'), {
      minLength: 1,
      maxLength: 6,
    }),
  });
  let accepted = 0;
  const property = fc.asyncProperty(deck, async ({ extras, places }) => {
    const textWith = (changed) =>
      [
        ['name', 'lat', 'lon', ...extras.map(({ header }) => header)],
        ...places.map((place, row) => [
          `Row${row}`,
          ...{ given: [40 + row / 10, 9], empty: ['', ''], 'n/a': ['N/A', 'N/A'], zero: [0, 0] }[place],
          ...extras.map(({ values }, i) => values[Number(i === changed)](row)),
        ]),
      ].join('\n');
    const tryDeck = (text) => taken(text).catch((error) => (isInputError(error) ? undefined : Promise.reject(error)));
    const result = await tryDeck(textWith(-1));
    if (!result) return;
    accepted++;
    const { requests, said, columns } = result;
    for (const row of places.keys())
      expect(
        requests.some(({ name }) => name === `Row${row}`) || said.includes(`line ${row + 2} ("Row${row}")`),
        said,
      ).toBe(true);
    expect(columns).toHaveLength(3 + extras.length);
    for (const [i, { header, field }] of columns.slice(3).entries()) {
      if (field === 'unused') expect(said).toContain(`"${header}"`);
      else if (!(field === 'height' && said.includes('Heights were left out')))
        expect((await tryDeck(textWith(i)))?.requests, `${header} as ${field}`).not.toEqual(requests);
    }
  });
  await fc.assert(property, { seed: 22, numRuns: 500 });
  expect(accepted).toBeGreaterThan(250);
});
