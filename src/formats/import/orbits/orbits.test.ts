import { describe, expect, test } from 'vitest';
import { ecefToInertial } from '../../../earth/frames';
import { secondsToUtc, utcToSeconds } from '../../../earth/time';
import { distance } from '../../../math/vec3';
import { positionAt } from '../../../orbit/trajectory';
import { planScenario } from '../../../planning/planner';
import { exampleScenario } from '../../../scenario/examples';
import { epochOf, orbitOf } from '../../../scenario/orbits';
import { entriesIn, read, OMM, satellitesIn, survivesMangling, TLE } from '../../../testing/imports';
import { hasReferenceData, referenceText } from '../../../testing/reference-data';
import { writeOem } from '../../export/ccsds';
import { windowFor } from '../satellites';

const EPOCH = utcToSeconds(OMM.EPOCH);
const placeBy = async (contents, at = EPOCH + 600) => orbitOf((await satellitesIn(contents))[0].orbit)(at, 0);
const pairs = Object.entries(OMM);
const signed = (text) =>
  text.replace(
    /^([12] .{66}).$/gm,
    (_, line) => line + (line.split('').reduce((sum, char) => sum + (char === '-' ? 1 : Number(char) || 0), 0) % 10),
  );

const forms = {
  'two lines': TLE.slice(11),
  'a numbered name, CRLF and UTF-16': Buffer.from(`\ufeff0 ${TLE.replaceAll('\n', ' \r\n\r\n')}`, 'utf16le'),
  'squeezed spaces': TLE.replace(/ +/g, ' '),
  'Alpha-5 and a blank designator': signed(TLE.replaceAll('31698', 'T0000').replace('07026A', '      ')),
  'OMM as JSON': JSON.stringify([OMM]),
  'OMM as XML': `<ndm><omm>${pairs.map(([key, value]) => `<${key}>${value}</${key}>`).join('')}</omm></ndm>`,
  'OMM as CSV with decimal commas': `${Object.keys(OMM).join(';')}\n${Object.values(OMM).join(';').replaceAll('.', ',')}`,
  'OMM as KVN': `CCSDS_OMM_VERS = 2.0\n${pairs.map((pair) => pair.join(' = ')).join('\n')} [1/ER]`.replace(
    '06-17',
    '168',
  ),
};

test.each(Object.entries(forms))('%s gives the same orbit', async (_, contents) =>
  expect(distance(await placeBy(contents), await placeBy(TLE))).toBeLessThan(0.01),
);

test('an Alpha-5 satellite is also known by its number', async () =>
  expect((await entriesIn(signed(TLE.replaceAll('31698', 'T0000'))))[0].ids).toEqual(['T0000', '270000', '2007-026A']));

const oem = (frame, system, rows) =>
  `CCSDS_OEM_VERS = 2.0\nMETA_START\nOBJECT_NAME = A\nREF_FRAME = ${frame}\nTIME_SYSTEM = ${system}\nMETA_STOP\n${rows.join('\n')}`;
const still = (time, kilometres, count = 8) =>
  Array.from({ length: count }, (_, i) => `${secondsToUtc(utcToSeconds(time) + 10 * i)} ${kilometres} 0 0 0`);
const someStates = (kilometres, count?) => still('2026-01-01', kilometres, count);

test.each([
  [
    TLE.replace('97.4452', '97.4453'),
    /"TERRASAR-X", at line 2: The checksum of TLE line 2 is 4, but its digits give 5/,
  ],
  [TLE.slice(0, 81), /line 2 is missing/],
  [JSON.stringify({ ...OMM, MEAN_MOTION: 16.9, ECCENTRICITY: 0.05, MEAN_ANOMALY: 0 }), /decayed/],
  [JSON.stringify({ ...OMM, MEAN_ELEMENT_THEORY: 'DSST' }), /DSST/],
  [JSON.stringify({ ...OMM, INCLINATION: '' }), /no INCLINATION/],
  [oem('MCI', 'UTC', someStates('7000 0 0')), /frame is "MCI"/],
  [oem('ITRF', 'MET', someStates('7000 0 0')), /time system is "MET"/],
  [oem('ITRF', 'UTC', someStates('7000000 0 0')), /line 7.*kilometres/],
  [oem('ITRF', 'UTC', someStates('7000 0 0', 3)), /has 3 states/],
])('fault %# is explained', (contents, why) => expect(satellitesIn(contents)).rejects.toThrow(why));

test('a mangled orbit file gives valid satellites or a clear error', () =>
  survivesMangling([...Object.values(forms), oem('EME2000', 'TAI', someStates('7000 0 0'))], 800));

// The example of [Vallado-SGP4], when TAI was 32 s ahead of UTC.
test.each([
  ['EME2000', 'UTC', '07:51:28.386', '5102.5096 6123.01152 6378.1363'],
  ['TOD', 'TAI', '07:52:00.386', '5094.5147804 6127.3664612 6380.3445328'],
  ['MOD', 'TT', '07:52:32.570', '5094.0290167 6127.8709363 6380.2478885'],
  ['TEME', 'GPS', '07:51:41.386', '5094.1801621 6127.6446595 6380.3445327'],
])('an OEM in %s and %s lands within a metre of the published place', async (frame, system, time, kilometres) => {
  const instant = utcToSeconds('2004-04-06T07:51:28.386');
  const fixed = await placeBy(oem(frame, system, still(`2004-04-06T${time}`, kilometres)), instant);
  expect(distance(ecefToInertial(fixed, instant), [5094180.1621, 6127644.6595, 6380344.5327])).toBeLessThan(1);
});

test('our own OEM reads back within a millimetre, also as XML', async () => {
  const [{ acquisition }] = planScenario(exampleScenario('lj2-01')).acquisitions;
  const text = writeOem(acquisition, 0);
  const [{ orbit }] = await satellitesIn(text);
  expect(
    distance(orbitOf(orbit)(utcToSeconds(acquisition.startUtc), 3.3), positionAt(acquisition.trajectory, 3.3)),
  ).toBeLessThan(0.001);
  const tags = ['EPOCH', 'X', 'Y', 'Z', 'X_DOT', 'Y_DOT', 'Z_DOT'];
  const states = text.match(/^\d.*/gm).map(
    (row) =>
      `<stateVector>${row
        .split(' ')
        .map((cell, i) => `<${tags[i]}>${cell}</${tags[i]}>`)
        .join('')}</stateVector>`,
  );
  const xml = `<oem><segment><metadata><REF_FRAME>ITRF-97</REF_FRAME><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata>${states.join('')}</segment></oem>`;
  expect((await satellitesIn(xml))[0].orbit).toEqual(orbit);
});

test('the window moves only when it is far from the epoch', async () => {
  const satellites = await satellitesIn(TLE);
  expect(windowFor(satellites, { startUtc: '2026-06-25', days: 1 })).toBeUndefined();
  expect(windowFor(satellites, { startUtc: '2025-06-25', days: 1 }).moved).toEqual({
    startUtc: '2026-06-17T14:05:11.000Z',
    days: 14,
  });
});

describe.skipIf(!hasReferenceData)('published element sets', () => {
  test('the verification set keeps its elements, but for those made to fail', async () => {
    const text = referenceText('sgp4/SGP4-VER.TLE');
    const { entries } = await read(text);
    // One of its 32 satellites is there twice.
    expect(entries).toHaveLength(33);
    expect(entries.filter(({ problem }) => problem).map(({ name }) => name)).toEqual(['33333', '33334', '33335']);
    for (const { orbit } of entries) if (orbit?.type === 'tle') expect(text).toContain(orbit.line2);
  });

  test.each([
    ['csv', '2020-10-13T04:52:48.472320', 10.84869164, -2.2483e-5],
    ['xml', '2020-10-13T04:52:48.472320', 10.84869164, -2.2483e-5],
    ['json', '2025-02-14T14:36:48.662784', 10.85873516, 0.00035436],
  ])('the OMM sample in %s', async (extension, epoch, meanMotionRevPerDay, bstar) => {
    const [satellite] = await satellitesIn(referenceText(`sgp4/sample_omm.${extension}`));
    expect(satellite).toMatchObject({ name: 'VANGUARD 1', orbit: { meanMotionRevPerDay, bstar } });
    expect(epochOf(satellite.orbit)).toBe(utcToSeconds(epoch));
  });
});
