import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToGeodetic, ecefToLonLat, groundPoint } from '../earth/wgs84';
import { renderComplex } from '../imagery/complex-view';
import { bestView } from '../imagery/quality';
import { renderRaster } from '../imagery/raster';
import { describeGhost, ghostsAt } from '../imagery/trace-ghosts';
import { openRecording, traceGhosts, writeEchoes } from '../library/imaging';
import { errorDb } from '../math/error-db';
import { decibels, lerp, mean, sum, tabulate } from '../math/scalar';
import { add, distance, dot, norm, reject, scale, subtract } from '../math/vec3';
import { velocityAt } from '../orbit/trajectory';
import { beamAt } from '../radar/beam';
import { groundAxes, middleOf } from '../radar/resolution';
import {
  blobIn,
  brightSquare,
  CLEAN,
  groundWith,
  LIGHT,
  patternPower,
  planned,
  rangeOf,
  rangeRateOf,
} from '../testing/ghosts';
import { meanDb } from '../testing/imaging';
import { rasterAbout } from '../testing/modes';
import { tooLowPrf } from './forced-prf';

const [wasm, webgpu] = await Promise.all(['wasm', 'webgpu'].map(openBackend));
afterAll(() => webgpu.dispose());

/** A straight strip, and a curved swath where it is squinted, each at a PRF that is too low, and one for range ambiguities. Cells are in azimuth and range. */
const SWATHS = {
  strip: { id: 'stripmap', prfs: [2900, 2900], share: 0.5, pixel: 1.8, cells: [2.5, 1.8] },
  curve: { id: 'lj2-01', prfs: [4300, 9000], share: 0.25, pixel: 0.6, cells: [0.68, 0.85] },
};

/** A place in a swath, and the source of its ghost of some order, with what a closed form says of that ghost. */
async function setting({ id, prfs, share }, azimuth, range) {
  const prf = prfs[Math.abs(range)];
  const { open } = planned(id);
  const imaging = { ...CLEAN, forcedPrfHz: prf };
  const empty = await open({ imaging, scene: { ground: 'empty' } });
  const [{ acquisition }] = empty.simulations;
  const beam = beamAt(acquisition.trajectory, acquisition.flown, share * acquisition.duration);
  const place = groundPoint(
    beam.position,
    beam.boresight,
    empty.shots[0].recording.groundHeightAt(share * acquisition.duration),
  );
  const { dwell } = bestView(empty, place);
  const wavelength = LIGHT / acquisition.radar.carrierHz;
  const [farther, closing] = [(range * LIGHT) / (2 * prf), (azimuth * wavelength * prf) / 2];
  // A pulse's geometry is that of half-way through its flight.
  const bounce = (time, at) => time + rangeOf(acquisition, time, at) / LIGHT;
  const seen = (time, at) => [rangeOf, rangeRateOf].map((measure) => measure(acquisition, bounce(time, at), at));
  const matching = (time, near, [r, rate]) => groundWith(acquisition, time + r / LIGHT, near, r, rate);
  const [ownRange, ownRate] = seen(middleOf(dwell), place);
  const source = matching(middleOf(dwell) - range / prf, place, [ownRange + farther, ownRate - closing]);
  // Each pulse puts the ghost in a slightly different place.
  const looks = tabulate(200, (i) => {
    const time = lerp(dwell.start, dwell.end, (i + 0.5) / 200);
    const [r, rate] = seen(time - range / prf, source);
    const at = matching(time, place, [r - farther, rate + closing]);
    const ratio = patternPower(acquisition, time, source) / patternPower(acquisition, time, at);
    return { at, power: ratio * (1 - farther / r) ** 4 };
  });
  const level = mean(looks.map(({ power }) => power));
  const middle = looks.map(({ at, power }) => scale(at, power / level / looks.length)).reduce(add);
  const { isoRange } = groundAxes(acquisition.trajectory, middleOf(dwell), place);
  const speed = norm(velocityAt(acquisition.trajectory, middleOf(dwell)));
  const apart = (azimuth * wavelength * prf * ownRange) / (2 * speed);
  return { open, imaging, place, source, level, middle, isoRange, apart, height: ecefToGeodetic(place).height };
}

describe.each(Object.entries(SWATHS))('in a %s', (name, swath) => {
  const orders = [
    [1, 0, wasm],
    [-1, 0, webgpu],
    [2, 0, wasm],
    [0, 1, wasm],
    [0, -1, wasm],
  ];
  test.each(orders)(
    'a reflector’s ghost of orders %i and %i has its place and its level',
    async (azimuth, range, backend) => {
      const { open, imaging, place, source, level, middle, isoRange, apart, height } = await setting(
        swath,
        azimuth,
        range,
      );
      const raster = rasterAbout(place, 0.8 * swath.pixel, range === 0 ? 160 : 320);
      const imageWith = async (ambiguities) => {
        const changes = { imaging: { ...imaging, ambiguities }, scene: { ground: 'empty' } };
        const imager = await open(changes, { reflectors: [{ name: 'Source', position: source, rcs: 1e7 }] });
        return blobIn(await renderRaster(imager, { backend }, raster), raster, height);
      };
      const ghost = await imageWith(true);
      expect(Math.abs(decibels(ghost.rcs / 1e7 / level))).toBeLessThan(1);
      const miss = subtract(ghost.middle, middle);
      expect(Math.abs(dot(miss, isoRange))).toBeLessThan(swath.cells[0]);
      expect(norm(reject(miss, isoRange))).toBeLessThan(swath.cells[1]);
      if (name === 'strip' && range === 0)
        expect(Math.abs(dot(subtract(source, ghost.middle), isoRange) - apart)).toBeLessThan(swath.cells[0]);
      expect((await imageWith(false)).rcs).toBe(0);
    },
  );

  test.each([
    [1, 0, 1],
    [-1, 0, 1],
    [1, 0, 8],
    [0, 1, 1],
    [0, 1, 8],
  ])(
    'a bright square’s ghost of orders %i and %i has its place and its level, %i times coarser',
    async (azimuth, range, times) => {
      const { open, imaging, place, source, level, middle, height } = await setting(swath, azimuth, range);
      const width = 100 * swath.pixel;
      const scene = { ground: 'empty', picture: brightSquare(source, width) };
      const raster = rasterAbout(place, times * swath.pixel, 320 / times);
      const imageWith = async (ambiguities) =>
        blobIn(
          await renderRaster(await open({ imaging: { ...imaging, ambiguities }, scene }), { backend: wasm }, raster),
          raster,
          height,
        );
      const ghost = await imageWith(true);
      expect(Math.abs(decibels(ghost.rcs / width ** 2 / level))).toBeLessThan(1);
      // Speckle moves the middle of a blurred square by some cells. A coarse image has too few pulses to blur it.
      expect(distance(ghost.middle, times > 1 ? place : middle)).toBeLessThan(0.1 * width);
      expect((await imageWith(false)).rcs).toBe(0);
    },
  );
});

test('a bright square leaves a ghost at -11.8 dB in a strip at 2900 Hz, with the same level on both sides of a tile’s edge', async () => {
  const { open, imaging, source, middle } = await setting(SWATHS.strip, 1, 0);
  const imager = await open({
    imaging: { ...imaging, noise: true },
    scene: { ground: 'empty', picture: brightSquare(source, 900) },
  });
  const { northDeg, latStepDeg, ...rest } = rasterAbout(middle, 2, 256);
  const tileFrom = (row) =>
    renderRaster(imager, { backend: wasm }, { ...rest, latStepDeg, northDeg: northDeg - row * latStepDeg });
  const [above, below] = [await tileFrom(-128), await tileFrom(128)];
  for (const edge of [above.subarray(-256 * 24), below.subarray(0, 256 * 24)])
    expect(meanDb(edge)).toBeCloseTo(-11.8, 0);
});

test('ghosts are the same on WebGPU, in WebAssembly and in float64', async () => {
  const { open, imaging, source, middle } = await setting(SWATHS.strip, 1, 0);
  const imager = await open({ imaging, scene: { ground: 'empty', picture: brightSquare(source, 300) } });
  const raster = rasterAbout(middle, 2, 48);
  const reference = await renderComplex(imager, { backend: await openBackend('reference') }, raster);
  expect(sum([...reference].map(Math.abs))).toBeGreaterThan(100);
  for (const backend of [wasm, webgpu])
    expect(errorDb(await renderComplex(imager, { backend }, raster), reference)).toBeLessThan(-40);
});

test('a ghost is traced to its source, and clean ground has none', async () => {
  const { open, imaging, place, source, level } = await setting(SWATHS.strip, 1, 0);
  const noisy = { ...imaging, noise: true };
  const pictured = await open({ imaging: noisy, scene: { ground: 'empty', picture: brightSquare(source, 900) } });
  const [ghost, ...others] = await traceGhosts(pictured, ecefToLonLat(place));
  expect([describeGhost(ghost), others]).toEqual(['Azimuth ghost of the ground 1 PRF of Doppler ahead', []]);
  expect(distance(ghost.source, source)).toBeLessThan(2.5);
  expect(Math.abs(decibels(ghost.sigmaZero / level))).toBeLessThan(1);
  expect(await traceGhosts(pictured, ecefToLonLat(source))).toEqual([]);

  const far = await setting(SWATHS.strip, 0, 1);
  const reflectors = [{ name: 'Far', position: far.source, rcs: 1e8 }];
  const [point] = await traceGhosts(
    await open({ imaging: noisy, scene: { ground: 'empty' } }, { reflectors }),
    ecefToLonLat(place),
  );
  expect(point).toMatchObject({ kind: 'point', order: { azimuth: 0, range: 1 }, source: far.source });
});

test('a trace from far out tells the same level as one from close by', async () => {
  const { open, imaging, place, level } = await setting(SWATHS.strip, 1, 0);
  const [lonDeg, latDeg] = ecefToLonLat(place);
  const [{ sigmaZero }] = await ghostsAt(await open({ imaging, scene: { ground: 'uniform' } }), {
    lonDeg,
    latDeg,
    pixelM: 80,
  });
  expect(Math.abs(decibels(sigmaZero / level) + 10)).toBeLessThan(1);
});

test('exported echoes hold the ghost of ground that lies outside their box', async () => {
  const { open, imaging, place, source, level } = await setting(SWATHS.strip, -1, 0);
  const imager = await open({
    imaging: { ...imaging, noise: true },
    scene: { ground: 'empty', picture: brightSquare(source, 120) },
  });
  const [lon, lat] = ecefToLonLat(place);
  const path = join(mkdtempSync(join(tmpdir(), 'meander-ghost-')), 'ghost.cphd');
  await writeEchoes(imager, path, { backend: 'wasm', box: [lon - 15e-4, lat - 15e-4, lon + 15e-4, lat + 15e-4] });
  const raster = rasterAbout(place, 2, 120);
  const pixels = await renderRaster(await openRecording(path), { backend: wasm }, raster);
  rmSync(dirname(path), { recursive: true });
  const noise = await renderRaster(
    await open({ imaging: { ...imaging, noise: true }, scene: { ground: 'empty' } }),
    { backend: wasm },
    raster,
  );
  expect(Math.abs(decibels((blobIn(pixels, raster).rcs - blobIn(noise, raster).rcs) / 120 ** 2 / level))).toBeLessThan(
    1,
  );
});

test.each([
  ['stripmap', {}, 'azimuthAmbiguity'],
  ['stripmap', { mode: { prfHz: 6400 }, radar: { antennaHeightM: 0.3 } }, 'rangeAmbiguity'],
  ['lj2-01', {}, 'azimuthAmbiguity'],
  [
    'lj2-01',
    { radar: { antennaHeightM: 0.1, antennaLengthM: 3 }, planning: { timing: 'constant', constantPrfHz: 9900 } },
    'rangeAmbiguity',
  ],
  ['sliding-spotlight', {}, 'azimuthAmbiguity'],
  ['spotlight', {}, 'azimuthAmbiguity'],
  ['range-sweep', {}, 'azimuthAmbiguity'],
])('over uniform ground, %s with %j has the plan’s own ratios, led by its %s', async (id, changes, leading) => {
  const { take, open } = planned(id, changes);
  const { budgets } = take.evaluation;
  const budget = budgets[Math.floor(0.45 * budgets.length)];
  const total = budget.azimuthAmbiguity + budget.rangeAmbiguity;
  const imagers = await Promise.all(
    [true, false].map((ambiguities) =>
      open({
        scene: { ground: 'uniform' },
        imaging: { ...CLEAN, beam: 'flown', algorithm: 'subaperture', ambiguities },
      }),
    ),
  );
  const raster = rasterAbout(budget.point.position, imagers[0].shots[0].swath.resolution, 96);
  const [haunted, clean] = [
    await renderComplex(imagers[0], { backend: wasm }, raster),
    await renderComplex(imagers[1], { backend: wasm }, raster),
  ];
  expect(budget[leading]).toBeGreaterThan(0.5 * total);
  expect(Math.abs(errorDb(haunted, clean) - decibels(total))).toBeLessThan(1);
});

test.each(['stripmap', 'spotlight', 'lj2-01'])(
  'the bad PRF that is offered for %s raises its ghosts, and blanks nothing',
  async (id) => {
    const { take, open } = planned(id);
    const { acquisition } = take;
    const { position, boresight } = beamAt(acquisition.trajectory, acquisition.flown, acquisition.duration / 2);
    const imaging = { noise: false, forcedPrfHz: tooLowPrf(acquisition) };
    const imager = await open({ scene: { ground: 'uniform', nadirSigmaZeroDb: 0 }, imaging });
    const centre = groundPoint(position, boresight, imager.shots[0].recording.groundHeightAt(acquisition.duration / 2));
    const ghosts = await traceGhosts(imager, ecefToLonLat(centre));
    for (const { sigmaZero } of ghosts.slice(0, 2)) expect(Math.abs(decibels(sigmaZero) + 10 + 11)).toBeLessThan(3);
    expect(ghosts.length).toBeGreaterThanOrEqual(2);
    expect(meanDb(await renderRaster(imager, { backend: wasm }, rasterAbout(centre, 8, 32)))).toBeGreaterThan(-9.8);
  },
);

test('a PRF of a third of the Doppler band brightens uniform ground alike at every zoom', async () => {
  const { open, imaging, place } = await setting(SWATHS.strip, 1, 0);
  const imager = await open({ scene: { ground: 'uniform' }, imaging: { ...imaging, forcedPrfHz: 950 } });
  const levelAt = async (pixel) => meanDb(await renderRaster(imager, { backend: wasm }, rasterAbout(place, pixel, 96)));
  const fine = await levelAt(2);
  expect(fine).toBeGreaterThan(-5);
  expect(Math.abs((await levelAt(30)) - fine)).toBeLessThan(0.5);
});
