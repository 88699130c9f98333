import { expect, test } from 'vitest';
import { utcToSeconds } from '../earth/time';
import { clockReadingOf } from '../formats/import/orbits/time-systems';
import { importOrbits } from '../library/files';
import { distance } from '../math/vec3';
import { tleModel } from '../orbit/sgp4';
import { exampleScenario } from '../scenario/examples';
import { epochOf, orbitOf } from '../scenario/orbits';
import { meander } from '../testing/command-line';

const path = (name) => `src/formats/fixtures/${name}`;

async function linked(file, ...flags) {
  const { out, err, status } = await meander('link', 'port', '--file', '--orbit', path(file), ...flags);
  return { status, err, ...(status === 0 && JSON.parse(out)) };
}
const dayOf = ({ orbit }) => new Date(1000 * epochOf(orbit)).toISOString().slice(0, 10);

test('a satellite that has come down is left out by name, and the rest of the fleet stays', async () => {
  const { satellites, err } = await linked('fleet-with-decayed.tle');
  expect(satellites.map(({ name }) => name)).toEqual(['DEMOSAR-1']);
  expect(err).toMatch(/Left out "DEADSAR".*has decayed by 2026-06/);
  const alone = await linked('fleet-with-decayed.tle', '--satellite', 'DEADSAR', '--start', '2026-06-18');
  expect(alone).toMatchObject({ status: 2, err: expect.stringMatching(/decayed/) });
});

test('once SGP4 has brought a satellite down, it never flies again', async () => {
  const { satellites } = await linked('fleet-with-decayed.tle', '--satellite', 'DEADSAR');
  const model = tleModel(satellites[0].orbit.line1, satellites[0].orbit.line2);
  const flies = Array.from({ length: 3000 }, (_, day) => {
    try {
      return Math.hypot(...model.inertialPosition(86_400 * day)) > 0;
    } catch {
      return false;
    }
  });
  expect(flies.indexOf(false)).toBeGreaterThan(30);
  expect(flies.slice(flies.indexOf(false))).not.toContain(true);
});

test.each([
  [['--start', '2026-03-01T00:00:00Z', '--days', '3'], '2026-03-01'],
  [['--start', '2025-01-01'], '2026-03-01'],
  [[], '2026-06-18'],
])('with %j, a history gives its set of %s', async (flags, day) =>
  expect((await linked('history.tle', ...flags)).satellites.map(dayOf)).toEqual([day]),
);

test('the library takes the set nearest the scenario’s own window', async () => {
  const march = { ...exampleScenario('port'), window: { startUtc: '2026-03-02T00:00:00Z', days: 2 } };
  const { scenario } = await importOrbits(march, path('history.tle'));
  expect([scenario.satellites.map(dayOf), scenario.window]).toEqual([['2026-03-01'], march.window]);
});

test('an operator’s ephemeris is read, and another kind of file is told the orbit formats', async () => {
  const orbitIn = async (name) => orbitOf((await linked(name)).satellites[0].orbit);
  const [ephemeris, elements] = [await orbitIn('operator-ephemeris.txt'), await orbitIn('history.tle')];
  const instant = utcToSeconds('2026-06-18T06:00:30Z');
  expect(distance(ephemeris(instant, 0), elements(instant, 0))).toBeLessThan(2);
  expect((await linked('deck-oeste.csv')).err).toMatch(/no orbit.*TLE, OMM, OEM/);
});

test.each([
  '2026-06-18T11:30:15+05:30',
  '2026-06-18T02:00:15-0400',
  '2026-06-18T08:00:15+02',
  '20260618T060015Z',
  '2026-06-17T20:00:15,0-10',
])('%s is 06:00:15 UTC', (time) => {
  const instant = Date.UTC(2026, 5, 18, 6, 0, 15) / 1000;
  expect(utcToSeconds(time)).toBe(instant);
  if (time.includes('-06-')) expect(clockReadingOf(time)).toEqual({ minute: instant - 15, second: 15 });
});
