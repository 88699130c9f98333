import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { linkToScenario } from '../scenario/link';
import { meander } from '../testing/command-line';
import { OMM } from '../testing/imports';

const folder = mkdtempSync(join(tmpdir(), 'meander-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('an example, its file and its link are the same scenario', async () => {
  const file = join(folder, 'example.json');
  writeFileSync(file, (await meander('examples', 'lj2-01')).out);
  const { out: link } = await meander('link', 'lj2-01');
  expect((await meander('link', file)).out).toBe(link);
  expect((await meander('link', link.trim())).out).toBe(link);
  expect((await meander('examples')).out).toMatch(/^lj2-01 .*\nligurian-coast /);
});

test('plan writes the tables that plan.json names, with the overrides applied', async () => {
  const { status, out } = await meander('plan', 'lj2-01', '--out', folder, '--resolution', '1', '--timing=fewest');
  expect([status, out.split('\n')[0]]).toEqual([0, 'Coverage 100.0 % in 1 acquisition']);
  const {
    coverage,
    acquisitions: [acquisition],
  } = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
  const linesOf = (field) => readFileSync(join(folder, acquisition[field]), 'utf8').trim().split('\n');
  const header =
    'time_s,x_m,y_m,z_m,boresight_x,boresight_y,boresight_z,axis_x,axis_y,axis_z,roll_deg,scan_deg,elevation_scan_deg,qx,qy,qz,qw';
  expect(coverage).toBe(1);
  expect(acquisition.meanResolutionM).toBeCloseTo(1, 1);
  expect(acquisition.azimuthBeamwidthRad).toBeCloseTo((0.886 * acquisition.wavelengthM) / 3, 12);
  expect([linesOf('beamTable')[0], linesOf('flownBeamTable')[0]]).toEqual([header, header]);
  expect(linesOf('beamTable')).toHaveLength(Math.round(1000 * acquisition.durationS) + 2);
  expect(linesOf('pulseTable')[0]).toBe(
    'time_s,width_s,carrier_hz,bandwidth_hz,recorded,window_start_s,window_length_s',
  );
  expect(linesOf('segmentTable')).toHaveLength(acquisition.prfSegments + 1);
});

test.each([
  [['plan', 'lj2-01'], 2, /needs --out DIR/],
  [['plan', 'nowhere', '--out', folder], 2, /not a scenario file, a share link or an example/],
  [['plan', 'lj2-01', '--out', folder, '--days', 'many'], 2, /--days must be a number/],
  [['plan', 'lj2-01', '--out', folder, '--days', '-1'], 2, /window.days must be at least/],
  [['plan', 'lj2-01', '--out', folder, '--start', '2026-02-30'], 2, /--start must be a time/],
  [['plan', 'lj2-01', '--out', folder, '--steering', 'wavy'], 2, /one of cubic, spline/],
  [['plan', 'lj2-01', '--out', folder, '--sped', '3'], 2, /no flag --sped/],
  [['link', '#v=1&s=abc'], 2, /link is damaged/],
  [['plan', 'lj2-01', '--out', folder, '--platform', 'capela'], 2, /no platform "capela". Choose one of capella, /],
  [['plan', 'lj2-01', '--out', folder, '--pointing-error', '-1'], 2, /pointingErrorDeg must be at least 0/],
  [['paln'], 2, /no command "paln"/],
  [['plan', 'lj2-01', '--out', folder, '--resolution', '0.01'], 3, /Not flyable: 0.01 m needs a longer dwell/],
])('%j exits with %i and says why', async (args, status, why) => {
  const result = await meander(...args);
  expect(result.status).toBe(status);
  expect(result.err).toMatch(why);
});

test('a route file and an orbit file take the place of the scenario’s own', async () => {
  const [route, orbit] = ['route.csv', 'orbit.json'].map((name) => join(folder, name));
  writeFileSync(route, 'track,lat,lon\nA,1,2\nA,3,4\nB,5,6\nB,7,8');
  writeFileSync(orbit, JSON.stringify([OMM, { ...OMM, OBJECT_NAME: 'TWIN', NORAD_CAT_ID: 7 }]));
  expect((await meander('target', route, '--feature', 'b')).out).toBe(
    '{"type":"MultiLineString","coordinates":[[[6,5],[8,7]]]}\n',
  );
  expect(await meander('target', orbit)).toMatchObject({ status: 2, out: '', err: expect.stringMatching(/no line/) });

  const opened = async (...flags) => linkToScenario((await meander('link', 'lj2-01', '--orbit', orbit, ...flags)).out);
  expect(await opened('--target', route)).toMatchObject({
    target: { lines: { length: 2 }, smooth: false },
    satellites: [{ name: 'TERRASAR-X' }, { name: 'TWIN' }],
    window: { startUtc: '2026-06-17T14:05:11.000Z', days: 14 },
  });
  expect(await opened('--satellite', '7', '--start', '2026-06-20')).toMatchObject({
    satellites: [{ name: 'TWIN' }],
    window: { startUtc: '2026-06-20T00:00:00.000Z' },
  });
  expect((await meander('link', 'lj2-01', '--satellite', 'TWIN')).err).toMatch(/no satellite "TWIN"/);
});

test('a platform is listed, printed, edited and given to the satellites', async () => {
  expect((await meander('platforms')).out).toMatch(/^capella .*\numbra /);
  const printed = JSON.parse((await meander('platforms', 'terrasar-x')).out);
  expect(printed.sources).toMatchObject({ antennaLengthM: expect.stringMatching(/^DLR/), settleS: 'assumed' });
  const file = join(folder, 'mine.json');
  writeFileSync(file, JSON.stringify({ ...printed, name: 'mine', radar: { ...printed.radar, peakPowerW: 4000 } }));
  expect(linkToScenario((await meander('link', 'lj2-01', '--platform', file)).out)).toMatchObject({
    platformName: 'mine',
    radar: { peakPowerW: 4000, antennaLengthM: 4.8 },
    target: { resolutionM: 0.6 },
  });
  expect((await meander('target', file)).err).toMatch(/holds a platform, and no line. Give it to --platform/);
});

test('--platform auto matches by number or name, and leaves out what it does not know', async () => {
  const orbit = join(folder, 'fleet.json');
  const named = (name, number) => ({ ...OMM, OBJECT_NAME: name, NORAD_CAT_ID: number });
  writeFileSync(orbit, JSON.stringify([named('OBJECT A', 31698), named('ICEYE-X99', 7), named('MYSTERY', 8)]));
  const { out, err } = await meander('link', 'lj2-01', '--orbit', orbit, '--platform', 'auto');
  expect(err).toMatch(/MYSTERY is left out/);
  expect(linkToScenario(out)).toMatchObject({
    platformName: 'terrasar-x',
    satellites: [{ name: 'OBJECT A' }, { name: 'ICEYE-X99', platform: 'iceye' }],
  });
});
