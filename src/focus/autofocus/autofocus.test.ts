import { afterAll, describe, expect, test } from 'vitest';
import { openBackend } from '../../compute/open';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import { brightestNear } from '../../imagery/closeup';
import { renderComplex } from '../../imagery/complex-view';
import { measureReflector } from '../../imagery/quality';
import { openRecording } from '../../library/imaging';
import { errorDb } from '../../math/error-db';
import { placeOnStrip } from '../../earth/strip';
import { planned } from '../../testing/ghosts';
import { rasterAbout } from '../../testing/modes';
import { hasReferenceData, referencePath } from '../../testing/reference-data';
import { phaseError, spoiled } from '../../testing/spoiled';

const [wasm, webgpu] = await Promise.all(['wasm', 'webgpu'].map(openBackend));
afterAll(() => webgpu.dispose());

function expectRestored(quality, sharp, decibels = 0.5) {
  expect(quality.autofocus.before.peakDb - sharp.peakDb).toBeLessThan(-3);
  expect(Math.abs(quality.peakDb - sharp.peakDb)).toBeLessThan(decibels);
  expect(Math.abs(quality.azimuth.irwM / sharp.azimuth.irwM - 1)).toBeLessThan(0.05);
}

describe.skipIf(!hasReferenceData)('real echoes', () => {
  const RECORDINGS = [
    { name: 'gotcha-1.1.0-cf8.cphd', place: [-84.08018209, 39.78019453, 220], longest: 469 },
    { name: 'radarsat1-english-bay', place: [-123.2032, 49.28607, -18], longest: 1000 },
    { name: 'radarsat1-stanley-park', place: [-123.11832, 49.28351, -18], longest: 1000 },
  ];
  const opened = async ({ name, place }, algorithm) => {
    const imager = await openRecording(referencePath(`echoes/${name}`), { compensatePattern: false, algorithm });
    const point = { name, position: lonLatToEcef(place), rcs: 1 };
    const sharp = await measureReflector(imager, { backend: wasm }, point);
    return { imager, point, sharp, pulses: imager.shots[0].recording.times.length };
  };

  test.each(RECORDINGS)('$name comes back from errors of 3 to 7 cycles', async (recording) => {
    const { imager, point, sharp, pulses } = await opened(recording);
    for (let seed = 1; seed <= 5; seed++) {
      const blurred = spoiled(imager, phaseError(pulses, recording.longest, seed + 2, seed), true);
      expectRestored(await measureReflector(blurred, { backend: wasm }, point), sharp);
    }
  });

  test.each([
    ['subaperture', webgpu],
    ['polar-format', wasm],
  ])('and so does Gotcha by %s on another route', async (algorithm, backend) => {
    const { imager, point, sharp, pulses } = await opened(RECORDINGS[0], algorithm);
    const quality = await measureReflector(spoiled(imager, phaseError(pulses, 469, 4, 9), true), { backend }, point);
    expectRestored(quality, sharp);
  });

  test('one error serves a whole strip, whose places each have their own dwell', async () => {
    const { imager, pulses } = await opened(RECORDINGS[2]);
    const blurred = spoiled(imager, phaseError(pulses, 1000, 5, 11), true);
    for (const along of [-1800, -600, 600, 1800]) {
      const [lonDeg, latDeg] = ecefToLonLat(placeOnStrip(imager.shots[0].recording.scene, along, 0));
      const point = {
        name: 'Bright',
        position: await brightestNear(imager, { backend: wasm }, { lonDeg, latDeg, pixelM: 60 }),
        rcs: 1,
      };
      expectRestored(
        await measureReflector(blurred, { backend: wasm }, point),
        await measureReflector(imager, { backend: wasm }, point),
      );
    }
  });

  test.each(RECORDINGS)('$name is made no worse as it stands', async (recording) => {
    const { imager, point, sharp, pulses } = await opened(recording);
    const quality = await measureReflector(spoiled(imager, new Float64Array(pulses), true), { backend: wasm }, point);
    expect(quality.peakDb - sharp.peakDb).toBeGreaterThan(-0.02);
    expect(quality.azimuth.irwM / sharp.azimuth.irwM).toBeLessThan(1.002);
  });
});

const runner = { backend: wasm };
const placeAlong = ({ points }, share) => points[Math.round(share * (points.length - 1))].position;

test('an error in the orbit’s speed is found along a curved swath, from its landscape', async () => {
  const { take, open } = planned('lj2-01');
  const reflectors = [0.47, 0.5, 0.54].map((share) => ({
    name: `${share}`,
    position: placeAlong(take, share),
    rcs: 1e4,
  }));
  const sharp = await open({}, { reflectors });
  const blurred = await open({ imaging: { orbitError: { alongSpeedMS: 6 }, autofocus: true } }, { reflectors });
  // Two of them have a change of PRF in their dwell, with its gap.
  for (const reflector of reflectors)
    expectRestored(
      await measureReflector(blurred, runner, reflector),
      await measureReflector(sharp, runner, reflector),
      1,
    );
});

test('it finds the error that was put in, and tiles agree whichever is made first', async () => {
  const { take, open } = planned('stripmap');
  const imager = await open();
  const { times } = imager.shots[0].recording;
  const error = phaseError(times.length, 3000, 4, 3);
  const [one, other] = [spoiled(imager, error, true), spoiled(imager, error, true)];
  const [early, late] = [0.4, 0.8].map((share) => rasterAbout(placeAlong(take, share), 2, 64));
  const first = await renderComplex(one, runner, early);
  await renderComplex(other, runner, late);
  expect(await renderComplex(other, runner, early)).toEqual(first);

  const { phases } = other.shots[0].autofocus;
  const bendOf = (values, pulse) => values[pulse - 300] + values[pulse + 300] - 2 * values[pulse];
  // This part of the strip has villages. Bare fields have nothing to focus on.
  const pulses = [0.55, 0.6, 0.65, 0.7].map((share) => Math.round(share * times.length));
  expect(
    errorDb(
      pulses.map((pulse) => bendOf(phases, pulse)),
      pulses.map((pulse) => bendOf(error, pulse)),
    ),
  ).toBeLessThan(-20);
});

test.each([
  ['a landscape', {}],
  ['speckle alone', { ground: 'uniform' }],
  ['noise alone', { ground: 'empty' }],
])('a focused image of %s is left just as it is', async (_, scene) => {
  const { take, open } = planned('stripmap');
  const raster = rasterAbout(placeAlong(take, 0.3), 2, 48);
  const imageWith = async (autofocus) => renderComplex(await open({ scene, imaging: { autofocus } }), runner, raster);
  expect(errorDb(await imageWith(true), await imageWith(false))).toBeLessThan(-100);
});

test('a bright ship that moves does not draw the focus from what stands still', async () => {
  const { take, open } = planned('stripmap');
  const still = { name: 'Buoy', position: placeAlong(take, 0.5), rcs: 1e3 };
  const [lon, lat] = ecefToLonLat(still.position);
  const movers = [
    { name: 'Ship', type: 'ship', position: [lon + 0.002, lat], headingDeg: 0, speedMS: 15, lengthM: 400 },
  ];
  const imager = await open(
    { scene: { ground: 'uniform', uniformSigmaZeroDb: -25, movers }, imaging: { autofocus: true } },
    { reflectors: [still] },
  );
  const { peakDb, autofocus } = await measureReflector(imager, runner, still);
  expect(peakDb - autofocus.before.peakDb).toBeGreaterThan(-0.02);
});
