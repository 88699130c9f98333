import { expect, test } from 'vitest';
import { focusAt } from '../../library/imaging';
import { lonLatOf, syntheticCphd, syntheticRaw } from '../../testing/synthetic-echoes';
import { blobSource } from './bytes';
import { looksLikeRecording } from './detect';
import { openOnDisk } from './disk';
import { RecordingImager } from './imager';
import { openRecordingFiles } from './open';

const C = 299_792_458;
const POINT = [20, -30];

async function focused(design, { algorithm = 'subaperture', ...options } = {}, point = POINT) {
  const files = [new Blob([syntheticCphd({ channels: { HH: point }, ...design })])];
  const settings = { algorithm, window: 'none', compensatePattern: true, looks: 1 };
  const echoes = await RecordingImager.open({ name: 'test', files, settings, ...options }, openOnDisk);
  return { ...(await focusAt(echoes, lonLatOf(point), { backend: 'wasm' })), said: echoes.summary.notes.join(' ') };
}

test('Capella’s phase sign is read as its samples follow it, and nobody else’s is changed', async () => {
  const mislabelled = { sign: -1, statedSign: 1 };
  const capella = await focused({ ...mislabelled, collector: 'capella-13' });
  expect(capella.positionErrorM).toBeLessThan(0.1);
  expect(capella.said).toMatch(/Capella.*read as -1/);
  expect((await focused(mislabelled)).positionErrorM).toBeGreaterThan(10);
  expect((await focused(mislabelled, { phaseSign: -1 })).positionErrorM).toBeLessThan(0.1);
  expect((await focused({ sign: 1, collector: 'capella-13' }, { phaseSign: 1 })).positionErrorM).toBeLessThan(0.1);
});

// 2.3 m at the zenith, seen from 500 km up and 350 km aside.
const AIR = (2 * 2.3 * Math.hypot(500, 350)) / 500 / C;

test.each([
  ['left in the samples', { troposphere: { stated: AIR, left: AIR } }, /delay of 2.81 m was taken out/],
  ['left in samples of the TOA domain', { domain: 'TOA', troposphere: { stated: AIR, left: AIR } }, /was taken out/],
  ['compensated, as the standard has it', { troposphere: { stated: AIR, timed: AIR } }, /already referred/],
  [
    'left in by Capella',
    { collector: 'Capella-2', troposphere: { stated: AIR, timed: AIR, left: AIR } },
    /was taken out/,
  ],
  ['left in and not stated by ICEYE', { collector: 'ICEYE-X7', troposphere: { left: AIR } }, /standard dry atmosphere/],
])('a tropospheric delay that is %s moves no point', async (_, design, note) => {
  const { positionErrorM, said } = await focused(design);
  expect(positionErrorM).toBeLessThan(0.1);
  expect(said).toMatch(note);
});

test('polar format takes the delay out too, and kept in it moves a point by its share of the ground', async () => {
  const design = { troposphere: { stated: AIR, left: AIR } };
  expect((await focused(design, { algorithm: 'polar-format' })).positionErrorM).toBeLessThan(0.1);
  expect((await focused(design, { troposphere: 'keep' })).positionErrorM).toBeCloseTo(
    (((C * AIR) / 2) * Math.hypot(500, 350)) / 350,
    1,
  );
});

test.each([
  // The first moves a point 13 km out along the track, and the second one that is 400 m ahead in range.
  ['aFDOP', { chirpRate: 1e20, samples: 16_384, half: 15_000, pulses: 256 }, [13_000, 0]],
  ['aFRR1', { chirpRate: 1e11, samples: 64, half: 600, pulses: 1024 }, [0, 400]],
])('the Doppler term %s is applied', async (_, design, point) =>
  expect((await focused(design, {}, point)).positionErrorM).toBeLessThan(0.05),
);

test.each([
  ['longer than its frequencies allow', [4100, 7100]],
  ['beyond its image area', [4100, 4200]],
])('a span of delays that is %s does not blank the ground round the reference point', async (_, metres) => {
  const { positionErrorM, peakDb, said } = await focused({ saved: metres.map((range) => (2 * range) / C) });
  expect(positionErrorM).toBeLessThan(0.1);
  expect(peakDb).toBeCloseTo(0, 0);
  expect(said).toMatch(/states ranges from 4.1 to/);
});

test('a few vectors without a position are left out, and that is said', async () => {
  const { positionErrorM, said } = await focused({ isUnplaced: (pulse) => pulse < 3 || pulse === 127 });
  expect(positionErrorM).toBeLessThan(0.1);
  expect(said).toMatch(/4 of its vectors/);
});

test.each([
  ['scene.nitf', 'NITF02.1003', /such as a SICD, which is already focused/],
  ['pulses.csv', syntheticRaw()['pulses.csv'], /recording\.json/],
])('%s alone is told what it is, and what is wanted', async (name, contents, advice) => {
  const files = [blobSource(new File([contents], name))];
  expect(await looksLikeRecording(files)).toBe(true);
  await expect(openRecordingFiles(files)).rejects.toThrow(advice);
});
