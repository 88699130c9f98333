import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { secondsToUtc, utcToSeconds } from '../../../earth/time';
import { distance, norm } from '../../../math/vec3';
import { arcsOf } from '../../../orbit/orbit';
import { positionAt, velocityAt } from '../../../orbit/trajectory';
import { planScenario } from '../../../planning/planner';
import { exampleScenario } from '../../../scenario/examples';
import { linkToScenario, scenarioToFragment } from '../../../scenario/link';
import { epochOf, orbitOf } from '../../../scenario/orbits';
import { entriesIn, fixture, linesIn, notesIn, satellitesIn, survivesMangling, TLE } from '../../../testing/imports';
import { windowFor, withSatellites } from '../satellites';
import { withImported } from '../into-scenario';

const orbitIn = async (contents) => orbitOf((await satellitesIn(contents))[0].orbit);
const MARCH = utcToSeconds('2026-03-01');
const JUNE = utcToSeconds('2026-06-19');
const LEAP = utcToSeconds('2017-01-01');

test.each([
  ['oem-two-arcs.oem', MARCH + 630, [-5211760.3, -1141656.4, 4375405.8], 0.5],
  ['oem-useable-padding.oem', MARCH + 825, [-4256117.3, -615621.3, 5396110.4], 0.5],
  ['oem-frame-epoch.oem', MARCH, [-6418926, -2531221, 17639], 1000],
  ['orbit.e', JUNE + 60, [6876576.406, -89129.391, 452124.852], 0.001],
  // GPS time is 18 s ahead of UTC.
  ['orbit.sp3', JUNE + 42, [6876576.406, -89129.391, 452124.852], 0.001],
  ['sentinel.EOF', JUNE + 60, [6876576.406, -89129.391, 452124.852], 0.001],
])('%s has its satellite in the right place, also from a link', async (name, instant, position, within) => {
  const scenario = withSatellites(exampleScenario('lj2-01'), await satellitesIn(fixture(name)));
  const { satellites } = linkToScenario(scenarioToFragment(scenario));
  expect(satellites).toHaveLength(1);
  expect(distance(orbitOf(satellites[0].orbit)(instant, 0), position)).toBeLessThan(within);
});

/** A circle in Earth-fixed axes, in kilometres: no real orbit, but smooth, and known at every time. */
const RATE = 0.0011;
const circle = (time, radius = 6900) => [radius * Math.cos(RATE * time), 0, radius * Math.sin(RATE * time)];
const metres = (time, radius?) => circle(time, radius).map((kilometres) => 1000 * kilometres);
const stateAt = (time, radius = 6900) =>
  [...circle(time, radius), ...circle(time + Math.PI / 2 / RATE, radius * RATE)].map((each) => each.toFixed(9));
const minutes = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => 60 * (from + i));
const segment = (
  times,
  { radius = 6900, system = 'UTC', label = (time) => secondsToUtc(JUNE + time), extra = '' } = {},
) =>
  `META_START\nOBJECT_NAME = A\nREF_FRAME = ITRF\nTIME_SYSTEM = ${system}\n${extra}\nMETA_STOP\n${times.map((time) => [label(time), ...stateAt(time, radius)].join(' ')).join('\n')}\n`;
const oem = (...segments) => `CCSDS_OEM_VERS = 2.0\n${segments.join('')}`;
const spansOf = (orbit, origin = JUNE) => arcsOf(orbit).map(({ from, to }) => [from - origin, to - origin]);

test('each time is answered by its own segment alone, however short the segments and in whatever order', () => {
  const property = fc.asyncProperty(
    fc.array(fc.integer({ min: 2, max: 12 }), { minLength: 3, maxLength: 5 }),
    fc.boolean(),
    async (lengths, isReversed) => {
      let end = 0;
      const parts = lengths.map((length, i) => ({ times: minutes(end, (end += length)), radius: 6900 + i }));
      const written = parts.map(({ times, radius }) => segment(times, { radius }));
      const orbit = await orbitIn(oem(...(isReversed ? written.reverse() : written)));
      for (const { times, radius } of parts)
        for (const time of [times[0] + 7, times.at(-1) - 7])
          expect(distance(orbit(JUNE, time), metres(time, radius))).toBeLessThan(0.05);
    },
  );
  return fc.assert(property, { seed: 5, numRuns: 25 });
});

test.each([
  ['a gap between segments', [segment(minutes(0, 9)), segment(minutes(200, 209))], '0,540,12000,12540'],
  ['a gap of one whole turn within a segment', [segment([...minutes(0, 9), ...minutes(105, 114)])], '0,540,6300,6840'],
  ['a newer solution within an older', [segment(minutes(0, 40)), segment(minutes(10, 20))], '0,600,600,1200,1200,2400'],
  [
    'usable times in TAI',
    [segment(minutes(0, 20), { system: 'TAI', extra: 'USEABLE_START_TIME = 2026-170T00:05:37' })],
    '300,1163',
  ],
])('%s makes one satellite with these spans', async (_, segments, spans) => {
  expect(await entriesIn(oem(...segments))).toHaveLength(1);
  expect(spansOf(await orbitIn(oem(...segments))).join()).toBe(spans);
});

describe('over a leap second', () => {
  /** Time 600 is 23:59:60. */
  const utcLabel = (time) =>
    time === 600 ? '2016-12-31T23:59:60' : secondsToUtc(LEAP - 600 + time - Number(time > 600));
  const stk = `stk.v.12.0\nBEGIN Ephemeris\nScenarioEpoch 31 Dec 2016 23:50:00\nDistanceUnit Kilometers\nEphemerisTimePos\n${minutes(
    0,
    20,
  )
    .map((time) => [time, ...circle(time)].join(' '))
    .join('\n')}\nEND Ephemeris`;
  test.each([
    ['UTC', oem(segment(minutes(0, 20), { label: utcLabel })), 1],
    ['TAI', oem(segment(minutes(0, 20), { system: 'TAI', label: (time) => secondsToUtc(LEAP - 600 + 36 + time) })), 1],
    [
      'GPS time',
      oem(segment(minutes(0, 20), { system: 'GPS', label: (time) => secondsToUtc(LEAP - 600 + 17 + time) })),
      1,
    ],
    ['STK’s elapsed seconds', stk, 1],
    ['a UTC that knows of none', oem(segment(minutes(0, 20), { label: (time) => secondsToUtc(LEAP - 600 + time) })), 0],
  ])('%s keeps the satellite’s pace on both sides', async (_, contents, leap) => {
    const orbit = await orbitIn(contents);
    expect(distance(orbit(LEAP, -5), metres(595))).toBeLessThan(0.01);
    expect(distance(orbit(LEAP, 5), metres(605 + leap))).toBeLessThan(0.01);
  });
});

const stk = (header, rows) =>
  `stk.v.11.0\nBEGIN Ephemeris\nScenarioEpoch 19 Jun 2026 00:00:00.000\n${header}\n${rows.join('\n')}\nCovarianceTimePos\n0 1 0 0 1 0 1\nEND Ephemeris`;
const stkRows = (times, radius?, label = String) =>
  times.map((time) =>
    [label(time), ...metres(time, radius).map((each) => each.toExponential(12).replace(/e([-+])/, 'e$100'))].join(' '),
  );
const sp3 = (system, recordAt) =>
  `#dP2026  6 19  0  0  0.00000000      21 ORBIT IGS20 FIT TEST\n%c L  cc ${system} ccc\n${minutes(0, 20)
    .map((time) => `*  2026  6 19  0 ${time / 60}  0.00000000\n${recordAt(time)}`)
    .join('\n')}\nEOF`;
const sp3Record = (id, kilometres) =>
  `P${id}${kilometres.map((each) => each.toFixed(6).padStart(14)).join('')} 999999.999999`;

const formats = {
  'STK with dates': stk(
    'TimeFormat UTCG\nEphemerisEcfTimePos',
    stkRows(minutes(0, 20), 6900, (time) => `19 Jun 2026 00:${time / 60}:00.000`),
  ),
  'STK after a manoeuvre': stk('BEGIN SegmentBoundaryTimes\n0\n540\n1200\nEND SegmentBoundaryTimes\nEphemerisTimePos', [
    ...stkRows(minutes(0, 9), 6901),
    ...stkRows(minutes(9, 20)),
  ]),
  'SP3 in UTC, with a missing position and a second satellite': sp3('UTC', (time) =>
    [sp3Record('L01', time === 660 ? [0, 0, 0] : circle(time)), sp3Record('L02', circle(time, 7000))].join('\n'),
  ),
};
test.each(Object.entries(formats))('%s', async (_, contents) =>
  expect(distance((await orbitIn(contents))(JUNE, 570), metres(570))).toBeLessThan(0.01),
);

test('a frame frozen at J2000 is J2000, in STK as in an OEM', async () => {
  const frozen = stk(
    'CoordinateSystem MeanOfEpoch\nCoordinateSystemEpoch 1 Jan 2000 11:58:55.816\nEphemerisTimePos',
    stkRows(minutes(0, 9)),
  );
  const j2000 = oem(segment(minutes(0, 9)).replace('ITRF', 'EME2000'));
  expect(distance((await orbitIn(frozen))(JUNE, 99), (await orbitIn(j2000))(JUNE, 99))).toBeLessThan(0.01);
});

test.each([
  [stk('CentralBody Moon\nEphemerisTimePos', []), /CentralBody is "Moon"/],
  [stk('CoordinateSystem B1950\nEphemerisTimePos', stkRows(minutes(0, 9))), /frame is "B1950"/],
  [stk('DistanceUnit Kilometers\nEphemerisTimePos', stkRows(minutes(0, 9))), /line 6.*must be in kilometers/],
  [oem(segment(minutes(0, 9).map((time) => 10 * time))), /600 s after the one before it/],
  [oem(segment(minutes(0, 9), { extra: 'USEABLE_START_TIME = 2027-01-01T00:00:00' })), /within its usable times/],
  [TLE.replace('97.4452', '7.4452'), /checksum/],
])('fault %# is explained', (contents, why) => expect(satellitesIn(contents)).rejects.toThrow(why));

test('a mangled ephemeris gives valid satellites or a clear error', () =>
  survivesMangling(
    [
      ...Object.values(formats),
      ...['sentinel.EOF', 'oem-useable-padding.oem', 'leap-second.oem', 'tle-in-json.json'].map(fixture),
    ],
    400,
  ));

describe('element sets', () => {
  test('an object that was renamed is one satellite, but copies under several names are several', async () => {
    const [satellite, ...others] = await satellitesIn(fixture('renamed.tle'));
    expect([satellite.name, secondsToUtc(epochOf(satellite.orbit)), others]).toEqual([
      'DEMOSAR',
      '2026-06-17T12:00:00.000Z',
      [],
    ]);
    expect(await satellitesIn(TLE + TLE.replace('TERRASAR-X', 'COPY') + TLE)).toHaveLength(2);
  });

  test.each(['no-checksum.tle', 'tle-in-json.json'])('%s has the same elements', async (name) =>
    expect(await satellitesIn(fixture(name))).toEqual(await satellitesIn(fixture('renamed.tle'))),
  );
  test('a missing checksum is noted', async () =>
    expect(await notesIn(fixture('no-checksum.tle'))).toMatch(/no checksum/));

  const [name, line1, line2] = TLE.split('\n');
  test.each([
    JSON.stringify({ version: 1, member: [{ line2, line1, name }] }),
    JSON.stringify({ info: { satname: name }, tle: `${line1}\r\n${line2}` }),
    JSON.stringify([name, line1, line2]),
    `id,name,line1,line2\n1,${name},${line1},${line2}`,
  ])('elements are found in %s', async (text) => expect(await satellitesIn(text)).toEqual(await satellitesIn(TLE)));
});

describe('the planner', () => {
  async function planned(orbitFile, lines, example = 'lj2-01') {
    const satellites = await satellitesIn(orbitFile);
    const scenario = withSatellites(
      withImported(exampleScenario(example), [{ name: '', lines, areas: [], points: [] }]),
      satellites,
    );
    const { startUtc } = windowFor(satellites, scenario.window).moved;
    const window = { startUtc: secondsToUtc(utcToSeconds(startUtc) - 3600), days: 1 };
    return planScenario({ ...scenario, window }).acquisitions.map(({ acquisition }) => acquisition);
  }
  const usable = (from, to) =>
    String(fixture('useable.oem')).replace('T00:10:00.000\n', `T${from}\n`).replace('T00:20:00.000\n', `T${to}\n`);

  test('flies nothing outside the usable times, and only a part where they end in the pass', async () => {
    const lines = await linesIn(fixture('useable-target.geojson'));
    expect(await planned(fixture('useable.oem'), lines)).toEqual([]);
    const [{ startUtc, duration }] = await planned(usable('00:00:00', '00:04:55'), lines);
    expect(utcToSeconds(startUtc) + duration).toBeLessThanOrEqual(JUNE + 295);
  });

  test('keeps the satellite’s speed and place just after a leap second', async () => {
    const [{ trajectory, startUtc }] = await planned(
      fixture('leap-second.oem'),
      await linesIn(fixture('leap-second-target.geojson')),
    );
    expect(norm(velocityAt(trajectory, 0))).toBeCloseTo(7680, -1);
    expect(
      distance(positionAt(trajectory, 0), (await orbitIn(fixture('leap-second.oem')))(utcToSeconds(startUtc), 0)),
    ).toBeLessThan(0.01);
  });
});
