import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readPlatformFile, writePlatformFile } from '../../formats/platform-file';
import { degrees } from '../../math/scalar';
import { beamwidthsOf } from '../../radar/antenna';
import { varied } from '../../testing/scenarios';
import { parseScenario } from '../scenario';
import { catalogue, cataloguePlatform, knownPlatformOf, provenanceOf } from './catalogue';
import { platformOf, withFleet, withPlatforms } from './fleet';

const [{ orbit }] = varied({}).satellites;
const fleet = (...names) => varied({ satellites: names.map((name) => ({ name, orbit })) });

test('every value of the catalogue has a source or is called assumed, and survives its file', () => {
  for (const { platform } of catalogue) {
    const { radar, agility, budgets } = platform;
    const { sources, isUnchanged, entry } = provenanceOf(platform);
    expect([isUnchanged, entry.platform.name]).toEqual([true, platform.name]);
    expect(Object.keys(sources).sort()).toEqual(Object.keys({ ...radar, ...agility, ...budgets }).sort());
    expect(readPlatformFile(strToU8(writePlatformFile(platform)))).toEqual(platform);
  }
});

test('a value that the user changed owes its source nothing', () => {
  const platform = cataloguePlatform('iceye');
  platform.radar.peakPowerW = 4000;
  expect(provenanceOf(platform).sources).toMatchObject({ antennaLengthM: expect.stringMatching(/ICEYE/) });
  expect(provenanceOf(platform).sources.peakPowerW).toBeUndefined();
});

test('Capella’s aperture has the published beam and gain', () => {
  const { radar } = cataloguePlatform('capella');
  const area = radar.antennaEfficiency * radar.antennaLengthM * radar.antennaHeightM;
  expect(degrees(beamwidthsOf(radar).azimuth)).toBeCloseTo(0.68, 2);
  expect(10 * Math.log10((4 * Math.PI * area) / (299_792_458 / radar.carrierHz) ** 2)).toBeCloseTo(49.58, 1);
});

test.each([
  ['CAPELLA-14 (ACADIA-4)', 'capella'],
  ['iceye-x23', 'iceye'],
  ['TanDEM-X', 'terrasar-x'],
  ['Sentinel_1C', 'sentinel-1'],
  ['SENTINEL-2A', undefined],
  ['ICEYE-X2 DEB', undefined],
  ['2023-069A', undefined],
])('%s carries %s', (name, platform) => expect(knownPlatformOf({ name, orbit })?.platform.name).toBe(platform));

test('equal platforms are shared, unequal ones of one name are kept apart, and none is lost with its neighbour', () => {
  const stronger = cataloguePlatform('capella');
  stronger.radar.peakPowerW = 2000;
  const wanted = [cataloguePlatform('capella'), stronger, cataloguePlatform('capella')];
  const scenario = parseScenario(withPlatforms(fleet('A', 'B', 'C'), wanted));
  const held = (each) =>
    each.satellites.map((satellite) => platformOf(each, satellite)).map(({ name, radar }) => [name, radar.peakPowerW]);
  expect(held(scenario)).toEqual([
    ['capella', 1000],
    ['capella (2)', 2000],
    ['capella', 1000],
  ]);
  expect(held(parseScenario(withFleet(scenario, [scenario.satellites[1]])))).toEqual([['capella (2)', 2000]]);
});

test('a satellite whose platform is missing, or a broken platform file, is refused by name', () => {
  expect(() => varied({ satellites: [{ name: 'A', orbit, platform: 'umbra' }] })).toThrow(
    /A has the platform "umbra", which/,
  );
  expect(() => readPlatformFile(strToU8('{"name":"x","radar":{}}'))).toThrow(/radar.carrierHz is missing/);
});

test('an orbit takes an altitude or a semi-major axis, but not two that disagree', () => {
  const { semiMajorAxisKm, ...shape } = orbit;
  const sized = (size) => varied({ satellites: [{ name: 'A', orbit: { ...shape, ...size } }] }).satellites[0].orbit;
  expect(sized({ altitudeKm: 500 })).toEqual({ ...shape, semiMajorAxisKm: 6878.137 });
  expect(() => sized({ altitudeKm: 500, semiMajorAxisKm })).toThrow(/disagree; give only one/);
  expect(() => sized({})).toThrow(/needs a semiMajorAxisKm or an altitudeKm/);
});
