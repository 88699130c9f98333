import { afterAll, describe, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToLonLat } from '../earth/wgs84';
import { addScaled } from '../math/vec3';
import { placeOrbit } from '../planning/passes/place-orbit';
import { planScenario } from '../planning/planner';
import { groundAxes, middleOf } from '../radar/resolution';
import { measureResponse } from '../focus/response';
import { packHeights } from '../scenario/model-terrain';
import { ideal, largest, lj2Imager, meanDb } from '../testing/imaging';
import { edited, rasterAbout } from '../testing/modes';
import { errorDb } from '../math/error-db';
import { SimulatedImager } from './simulated';
import { idealised, simulationJobOf } from './job';
import { patchAround } from './patches';
import { bestView, measureReflector } from './quality';
import { renderRaster } from './raster';

const [wasm, webgpu] = await Promise.all(['wasm', 'webgpu'].map(openBackend));
afterAll(() => webgpu.dispose());
const measure = (imager, index, backend = wasm) => measureReflector(imager, { backend }, imager.job.reflectors[index]);

function expectWellFocused({ azimuth, range, positionErrorM, wellFocused }) {
  for (const axis of [azimuth, range]) {
    expect(Math.abs(axis.irwM / axis.predictedM - 1)).toBeLessThan(0.03);
    expect(axis.pslrDb).toBeLessThan(-13);
    expect(axis.islrDb).toBeLessThan(-9.7);
  }
  expect(positionErrorM).toBeLessThan(0.1 * Math.min(azimuth.predictedM, range.predictedM));
  expect(wellFocused).toBe(true);
}

/** A cone 2 km high and 6 km in radius, under the middle of the line. */
const mountain = await (async () => {
  const [lon, lat] = ecefToLonLat((await lj2Imager(ideal())).job.reflectors[1].position);
  const heights = Array.from({ length: 41 * 41 }, (_, k) =>
    Math.max(0, 2000 * (1 - Math.hypot((k % 41) - 20, Math.floor(k / 41) - 20) / 18)),
  );
  const relief = {
    type: 'model',
    name: 'cone',
    westDeg: lon - 0.075,
    northDeg: lat + 0.06,
    lonStepDeg: 0.00375,
    latStepDeg: 0.003,
    columns: 41,
    rows: 41,
    heights: packHeights(heights),
  };
  const scenario = edited('lj2-01', {
    target: {
      lines: [
        [
          [lon - 0.01, lat - 0.1],
          [lon + 0.01, lat + 0.1],
        ],
      ],
    },
    scene: { relief, reflectors: [{ name: 'summit', position: [lon, lat] }] },
  });
  return { scenario, plan: planScenario(scenario) };
})();

const settings = [wasm, webgpu].flatMap((backend) =>
  ['subaperture', 'backprojection'].map((algorithm) => ({ backend, algorithm })),
);

describe.each(settings)('$algorithm on $backend.name', ({ backend, algorithm }) => {
  test('focuses the start, middle and end of the line at 0.6 m', async () => {
    const imager = await lj2Imager(ideal({ algorithm }));
    for (const index of [0, 1, 2]) {
      const quality = await measure(imager, index, backend);
      expectWellFocused(quality);
      expect(quality.azimuth.irwM).toBeCloseTo(0.6, 2);
      expect(quality.peakDb).toBeCloseTo(0, 1);
    }
  });

  test('focuses a summit 2 km high, in its true place', async () => {
    const job = simulationJobOf(idealised(edited(mountain.scenario, { imaging: { algorithm } })), mountain.plan);
    const summit = job.reflectors.at(-1);
    const imager = await SimulatedImager.open({ ...job, reflectors: [summit] });
    expect(ecefToLonLat(summit.position)[2]).toBeCloseTo(2000, 0);
    expectWellFocused(await measureReflector(imager, { backend }, summit));
    const pixels = await renderRaster(imager, { backend }, rasterAbout(summit.position, 0.2, 15));
    // The near slope lies almost at one range, so the peak is drawn out along it.
    expect(pixels[7 * 15 + 7] / largest(pixels)).toBeGreaterThan(0.8);
  });

  test("focuses a reflector at the edge of a tile's patch", async () => {
    const imager = await lj2Imager(ideal({ algorithm }));
    const { position } = imager.job.reflectors[0];
    const { azimuth, range } = await measure(imager, 0);
    const { shot, dwell } = bestView(imager, position);
    const { isoRange, isoDoppler } = groundAxes(shot.recording.trajectory, middleOf(dwell), position);
    const at = (a, b) =>
      addScaled(addScaled(position, isoRange, (a * azimuth.predictedM) / 2), isoDoppler, (b * range.predictedM) / 2);
    const points = Float64Array.from(
      Array.from({ length: 64 * 64 }, (_, k) => at((k >> 6) - 32, (k & 63) - 32)).flat(),
    );
    // The aperture is that of the tile's middle, 75 m away.
    const middle = at(250, 0);
    const patch = patchAround(
      shot.recording,
      bestView(imager, middle).dwell,
      middle,
      Float64Array.of(...points, ...at(backend === webgpu ? 100 : 500, 0)),
      1,
    );
    for (const cut of measureResponse(await imager.focusPatch({ backend }, shot, patch, points), 64)) {
      expect(Math.abs(cut.width / 2 - 1)).toBeLessThan(0.03);
      expect(cut.pslrDb).toBeLessThan(-13);
      expect(cut.islrDb).toBeLessThan(-9.7);
      expect(Math.abs(cut.peak)).toBeLessThan(0.2);
    }
  });
});

test('a reflector on the corner of four tiles looks as it does in one', async () => {
  const imager = await lj2Imager(ideal());
  const whole = rasterAbout(imager.job.reflectors[1].position, 0.3, 512);
  const joined = new Float32Array(512 * 512);
  for (const [x, y] of [
    [0, 0],
    [256, 0],
    [0, 256],
    [256, 256],
  ]) {
    const corner = { westDeg: whole.westDeg + x * whole.lonStepDeg, northDeg: whole.northDeg - y * whole.latStepDeg };
    const tile = await renderRaster(imager, { backend: wasm }, { ...whole, ...corner, width: 256, height: 256 });
    tile.forEach((value, k) => (joined[(y + (k >> 8)) * 512 + x + (k & 255)] = value));
  }
  expect(errorDb(joined, await renderRaster(imager, { backend: wasm }, whole))).toBeLessThan(-30);
});

test.each([
  { window: 'light', pslrDb: -21.2 },
  { window: 'hann', pslrDb: -31.5 },
  { window: 'hamming', pslrDb: -42.7 },
])('the $window window gives its known sidelobes and width', async ({ window, pslrDb }) => {
  const { azimuth, range } = await measure(await lj2Imager(ideal({ window })), 1);
  for (const axis of [azimuth, range]) {
    expect(Math.abs(axis.pslrDb - pslrDb)).toBeLessThan(1);
    expect(axis.irwM / axis.predictedM).toBeCloseTo(1, 1.5);
  }
});

test("left uncompensated, the antenna's pattern tapers the aperture", async () => {
  const { azimuth, range, peakDb } = await measure(await lj2Imager(ideal({ compensatePattern: false })), 1);
  // A sinc squared between its half-power points has a mean of 0.815, and sidelobes near -17.8 dB.
  expect(peakDb).toBeCloseTo(20 * Math.log10(0.815), 1);
  expect(azimuth.pslrDb).toBeLessThan(-17);
  expect(range.pslrDb).toBeCloseTo(-13.26, 1);
});

test('a wrong speed along the track defocuses azimuth alone, and a wrong height moves the image', async () => {
  const slow = await measure(await lj2Imager(ideal({ orbitError: { alongSpeedMS: 0.1 } })), 1);
  const slower = await measure(await lj2Imager(ideal({ orbitError: { alongSpeedMS: 4 } })), 1);
  expect(slow.azimuth.pslrDb).toBeLessThan(-13);
  expect(slower.azimuth.pslrDb).toBeGreaterThan(-9);
  expect(slower.peakDb).toBeLessThan(-1.5);
  expect(slower.range.irwM / slower.range.predictedM).toBeCloseTo(1, 1);

  const high = await measure(await lj2Imager(ideal({ orbitError: { upM: 2 } })), 1);
  // At a look angle near 23 degrees, 2 m of height is 2 cot(23) = 4.7 m of ground range.
  expect(high.positionErrorM).toBeGreaterThan(3.8);
  expect(high.positionErrorM).toBeLessThan(5.6);
  expect(high.azimuth.pslrDb).toBeLessThan(-13);
});

test.each([
  {
    name: 'across 180 degrees',
    line: [
      [179.9, -16.9],
      [-179.9, -16.7],
    ],
    inclinationDeg: 41,
  },
  {
    name: 'beside the pole',
    line: [
      [-60, 89.9],
      [100, 89.88],
    ],
    inclinationDeg: 91.5,
  },
])('a line $name is imaged', async ({ line, inclinationDeg }) => {
  const drawn = edited('lj2-01', {
    target: { lines: [line] },
    scene: { ground: 'uniform' },
    imaging: { noise: false },
  });
  drawn.satellites[0].orbit.inclinationDeg = inclinationDeg;
  const scenario = placeOrbit(drawn);
  const plan = planScenario(scenario);
  const imager = await SimulatedImager.open(simulationJobOf(idealised(scenario), plan));
  for (const index of [0, 1, 2]) expectWellFocused(await measure(imager, index));
  const ground = await SimulatedImager.open({ ...simulationJobOf(scenario, plan), reflectors: [] });
  const pixels = await renderRaster(ground, { backend: wasm }, rasterAbout(imager.job.reflectors[1].position, 8, 64));
  expect(Math.abs(meanDb(pixels) + 10)).toBeLessThan(0.5);
});
