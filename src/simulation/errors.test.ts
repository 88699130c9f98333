import { expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToGeodetic, ecefToLonLat, localFrame } from '../earth/wgs84';
import { sceneFocusers } from '../focus/focusers';
import { Imager, Shot } from '../imagery/imager';
import { bestView, measureReflector } from '../imagery/quality';
import { renderRaster } from '../imagery/raster';
import { recordBox } from '../imagery/record-box';
import { errorDb } from '../math/error-db';
import { seededRandom } from '../math/random';
import { decibels, degrees, mean, tabulate } from '../math/scalar';
import { addScaled, dot, norm, scale, subtract } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { orbitFrame } from '../radar/beam';
import { groundAxes, incidenceAngle, lineOfSight, middleOf } from '../radar/resolution';
import { recordingOfRaw } from '../recording/raw';
import { blobIn, CLEAN, LIGHT, planned, rangeOf } from '../testing/ghosts';
import { meanDb } from '../testing/imaging';
import { rasterAbout } from '../testing/modes';
import { atmosphereOf, dispersionOf } from './atmosphere';

const backend = await openBackend('wasm');
const runner = { backend };

async function sceneOf(id, changes) {
  const { take, open, jobWith } = planned(id, changes);
  const place = take.points[take.points.length >> 1].position;
  const { acquisition } = take;
  const { dwell } = bestView(await open(), place);
  const time = middleOf(dwell);
  const reflector = { name: 'Corner', position: place, rcs: 1e4 };
  const withReflector = (imaging) =>
    open({ scene: { ground: 'empty' }, imaging: { ...CLEAN, ...imaging } }, { reflectors: [reflector] });
  const satellite = positionAt(acquisition.trajectory, time);
  const incidence = incidenceAngle(satellite, place);
  return { open, jobWith, acquisition, place, dwell, time, reflector, withReflector, satellite, incidence };
}
const strip = await sceneOf('stripmap');
const measure = async ({ withReflector, reflector }, imaging) =>
  measureReflector(await withReflector(imaging), runner, reflector);

test('the troposphere moves a reflector away by its delay along the slant', async () => {
  const { positionErrorM } = await measure(strip, { troposphere: { zenithDelayM: 2.4 } });
  expect(positionErrorM).toBeCloseTo(2.4 / Math.cos(strip.incidence) / Math.sin(strip.incidence), 1);
});

const CALM = {
  troposphere: { zenithDelayM: 0, turbulenceMm: 0 },
  ionosphere: { electronContentTecu: 0, turbulenceTecu: 0 },
};
const overhead = (place) => addScaled(place, localFrame(ecefToGeodetic(place)).up, 7e5);

test('one TEC unit delays GPS L1 by 0.162 m and advances its phase as much, with a dispersion to match', () => {
  const air = atmosphereOf({ ...CALM, ionosphere: { electronContentTecu: 1, turbulenceTecu: 0 } }, strip.place, 1);
  const at = (carrier) => air(overhead(strip.place), strip.place, carrier);
  expect(at(1575.42e6).delay).toBeCloseTo(0.1624, 3);
  expect(at(1575.42e6).phase).toBeCloseTo(-0.1624, 3);
  const turn = (carrier) => (-4 * Math.PI * carrier * at(carrier).phase) / LIGHT;
  expect((turn(1.21e9) + turn(1.19e9) - 2 * turn(1.2e9)) / 2 / 1e14 / dispersionOf(at(1.2e9), 1.2e9)).toBeCloseTo(1, 3);
});

test('turbulence has the stated spread, grows with distance as Kolmogorov’s does, and is new at each pass', () => {
  const { east } = localFrame(ecefToGeodetic(strip.place));
  const random = seededRandom(26);
  const delays = tabulate(600, () => {
    const air = atmosphereOf(
      { ...CALM, troposphere: { zenithDelayM: 0, turbulenceMm: 10 } },
      strip.place,
      2 ** 30 * random(),
    );
    return [0, 1000, 4000]
      .map((metres) => addScaled(strip.place, east, metres))
      .map((at) => air(overhead(at), at, 1e10).delay);
  });
  const meanSquare = (of) => mean(delays.map((each) => of(each) ** 2));
  expect(Math.sqrt(meanSquare(([here]) => here))).toBeCloseTo(0.01, 3);
  const growth = meanSquare(([here, , far]) => far - here) / meanSquare(([here, near]) => near - here);
  expect(Math.log(growth) / Math.log(4)).toBeCloseTo(2 / 3, 0.5);
});

const L_BAND = {
  radar: { carrierHz: 1.27e9, bandwidthHz: 120e6, antennaLengthM: 10, antennaHeightM: 3, minPrfHz: 1000 },
  target: { resolutionM: 5 },
};

test('the ionosphere moves and blurs a reflector at L band, and hardly at X band', async () => {
  const long = await sceneOf('stripmap', L_BAND);
  const ionosphere = { electronContentTecu: 60 };
  const [atL, atX] = [await measure(long, { ionosphere }), await measure(strip, { ionosphere })];
  const expected = ({ incidence }, carrier) =>
    (40.308 * 60e16) / carrier ** 2 / Math.cos(Math.asin((6371 / 6721) * Math.sin(incidence))) / Math.sin(incidence);
  expect(atL.positionErrorM / expected(long, 1.27e9)).toBeCloseTo(1, 1);
  expect(atX.positionErrorM / expected(strip, 9.65e9)).toBeCloseTo(1, 1);
  expect(atL.range.pslrDb).toBeGreaterThan(-9);
  expect(atX.range.pslrDb).toBeLessThan(-13.1);
  const shaken = { ionosphere: { turbulenceTecu: 0.3 } };
  expect((await measure(long, shaken)).azimuth.islrDb).toBeGreaterThan(-8);
  expect((await measure(strip, shaken)).azimuth.islrDb).toBeLessThan(-9.7);
});

test.each([2, 30])('a roll of half the beam darkens the swath’s middle by 6 dB, in pixels of %i m', async (pixel) => {
  const { radar } = strip.acquisition;
  const rollDeg = degrees((0.443 * LIGHT) / radar.carrierHz / radar.antennaHeightM);
  const imager = await strip.open({
    scene: { ground: 'uniform' },
    imaging: { ...CLEAN, ambiguities: false, attitudeError: { rollDeg } },
  });
  expect(meanDb(await renderRaster(imager, runner, rasterAbout(strip.place, pixel, 64)))).toBeCloseTo(-16, 0);
});

test('a yaw or a pitch turns the beam along the track, as their geometry says', async () => {
  const { trajectory } = strip.acquisition;
  const { down, right } = orbitFrame(trajectory, strip.time);
  const sight = lineOfSight(trajectory, strip.time, strip.place);
  const pitchDeg = 0.1;
  const undoing = (pitchDeg * dot(sight, down)) / dot(sight, right);
  const [pitched, undone] = [
    await measure(strip, { attitudeError: { pitchDeg } }),
    await measure(strip, { attitudeError: { pitchDeg, yawDeg: undoing } }),
  ];
  expect(pitched.azimuth.irwM / pitched.azimuth.predictedM).toBeGreaterThan(1.03);
  expect(undone.azimuth.irwM / undone.azimuth.predictedM).toBeCloseTo(1, 2);
});

test('every error reaches exported echoes as it does the image', async () => {
  const long = await sceneOf('stripmap', L_BAND);
  const errors = {
    orbitError: { upM: 4, alongSpeedMS: 1 },
    attitudeError: { pitchDeg: 0.2 },
    troposphere: { zenithDelayM: 2, turbulenceMm: 5 },
    ionosphere: { electronContentTecu: 40, turbulenceTecu: 0.1 },
  };
  const imager = await long.withReflector(errors);
  const [lon, lat] = ecefToLonLat(long.place);
  const { echoes } = await recordBox(imager, runner, {
    box: [lon - 2e-3, lat - 2e-3, lon + 2e-3, lat + 2e-3],
    mostBytes: 1e9,
  });
  const { table } = echoes;
  const recording = recordingOfRaw({
    ...table,
    chirps: { ...table.chirps, read: (first, count) => echoes.chirps(backend, first, count) },
  });
  const focuser = sceneFocusers.subaperture;
  const again = new Imager([new Shot(recording, focuser, imager.options)], focuser, imager.options, imager.surface);
  const { chip } = await measureReflector(again, runner, long.reflector);
  expect(errorDb(chip, (await measureReflector(imager, runner, long.reflector)).chip)).toBeLessThan(-25);
  for (const left of Object.keys(errors))
    expect(errorDb(chip, (await measure(long, { ...errors, [left]: {} })).chip)).toBeGreaterThan(-15);
});

const curve = await sceneOf('lj2-01');

test.each([
  ['strip', strip, 4, 2],
  ['strip', strip, -7, 2],
  ['curved swath', curve, 1.5, 0.6],
])(
  'in a %s, a reflector that recedes is moved back by R v_r / v',
  async (_, { acquisition, place, time, jobWith, open }, speed, cell) => {
    const { trajectory } = acquisition;
    const { isoRange } = groundAxes(trajectory, time, place);
    const sight = lineOfSight(trajectory, time, place);
    const { east, north, up } = localFrame(ecefToGeodetic(place));
    const away = addScaled(scale(east, dot(sight, east)), north, dot(sight, north));
    const velocity = scale(away, speed / norm(away));
    const mover = {
      name: 'Mover',
      position: ecefToLonLat(place),
      velocityMS: [east, north, up].map((axis) => dot(velocity, axis)),
    };
    const changes = { scene: { ground: 'empty', reflectors: [mover] }, imaging: CLEAN };
    const imager = await open(changes, { reflectors: jobWith(changes).reflectors.slice(-1) });
    const shift = (-rangeOf(acquisition, time, place) * dot(velocity, sight)) / norm(velocityAt(trajectory, time));
    const raster = rasterAbout(addScaled(place, isoRange, shift), cell / 2, 200);
    const { middle } = blobIn(await renderRaster(imager, runner, raster), raster, ecefToGeodetic(place).height);
    expect(Math.abs(shift)).toBeGreaterThan(40 * cell);
    expect(Math.abs(dot(subtract(middle, place), isoRange) - shift)).toBeLessThan(cell);
  },
);

test('a reflector that goes along the track is smeared by twice the way that it goes in the dwell', async () => {
  const { acquisition, place, time, dwell, open } = curve;
  const { isoRange } = groundAxes(acquisition.trajectory, time, place);
  const { east, north } = localFrame(ecefToGeodetic(place));
  const raster = rasterAbout(place, 0.4, 256);
  const mover = { ...curve.reflector, motion: { velocity: scale(isoRange, 60), anchor: place } };
  const imager = await open({ scene: { ground: 'empty' }, imaging: CLEAN }, { reflectors: [mover] });
  const pixels = await renderRaster(imager, runner, raster);
  const along = (at) => 0.4 * (((at % 256) - 127.5) * dot(isoRange, east) - ((at >> 8) - 127.5) * dot(isoRange, north));
  const total = (weight) => pixels.reduce((sum, power, at) => sum + power * weight(at), 0);
  const spread = Math.sqrt(total((at) => along(at) ** 2) / total(() => 1));
  expect((spread * Math.sqrt(12)) / (2 * 60 * (dwell.end - dwell.start))).toBeCloseTo(1, 1);
  expect(decibels(blobIn(pixels, raster).rcs / mover.rcs)).toBeCloseTo(0, 0);
});

test('a ship is imaged whole where its motion carries it, and is gone when its time is another', async () => {
  const { acquisition, place, time, open, incidence } = strip;
  const { isoRange, isoDoppler } = groundAxes(acquisition.trajectory, time, place);
  const { east, north } = localFrame(ecefToGeodetic(place));
  const headingDeg = (degrees(Math.atan2(dot(isoDoppler, east), dot(isoDoppler, north))) + 360) % 360;
  const ship = { name: 'Ship', type: 'ship', position: ecefToLonLat(place), headingDeg, speedMS: 8, lengthM: 150 };
  const shift =
    (-rangeOf(acquisition, time, place) * 8 * Math.sin(incidence)) / norm(velocityAt(acquisition.trajectory, time));
  const expected = addScaled(place, isoRange, shift);
  const raster = rasterAbout(expected, 1.5, 160);
  const imageOf = async (mover) =>
    blobIn(
      await renderRaster(await open({ scene: { ground: 'empty', movers: [mover] }, imaging: CLEAN }), runner, raster),
      raster,
    );
  const { rcs, middle } = await imageOf(ship);
  expect(Math.abs(dot(subtract(middle, expected), isoRange))).toBeLessThan(5);
  expect(Math.abs(decibels(rcs) - 42)).toBeLessThan(2);
  expect((await imageOf({ ...ship, utc: '2026-06-18T05:00:00Z' })).rcs).toBe(0);
});
