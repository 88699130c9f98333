import { expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { pulsesWithin } from '../recording/gate';
import { radarFrame, toGround } from '../recording/frame';
import { decibels, mean, tabulate } from '../math/scalar';
import { planScenario } from '../planning/planner';
import { wavelengthOf } from '../radar/radar';
import { middleOf } from '../radar/resolution';
import { ideal, largest, lit, lj2Imager, lj2Job, lj2Plan, meanDb } from '../testing/imaging';
import { edited, rasterAbout } from '../testing/modes';
import { renderComplex } from './complex-view';
import { errorDb } from '../math/error-db';
import { SimulatedImager } from './simulated';
import { simulationJobOf } from './job';
import { bestView } from './quality';
import { renderRaster } from './raster';

const backend = await openBackend('wasm');
const places = lj2Job().reflectors.map((reflector) => reflector.position);
const bare = (changes) => lj2Imager(changes, { reflectors: [] });
const render = (imager, position, pixel, size, subject) =>
  renderRaster(imager, { backend }, rasterAbout(position, pixel, size), subject);
const uniform = (imaging = {}) =>
  bare({ scene: { ground: 'uniform', uniformSigmaZeroDb: -7 }, imaging: { noise: false, ...imaging } });
const contrast = (values) => Math.sqrt(mean(lit(values).map((value) => value * value)) / mean(lit(values)) ** 2 - 1);

test('a WebGPU tile is within -40 dB of float64', async () => {
  const [imager, raster, webgpu] = [await bare(), rasterAbout(places[0], 0.6, 96), await openBackend('webgpu')];
  const reference = await renderComplex(imager, { backend: await openBackend('reference') }, raster);
  expect(errorDb(await renderComplex(imager, { backend: webgpu }, raster), reference)).toBeLessThan(-40);
  expect(errorDb(await renderComplex(imager, { backend }, raster), reference)).toBeLessThan(-40);
  webgpu.dispose();
});

test.each([0, 1, 2])(
  'uniform ground gives its sigma zero, with single-look speckle, at reflector %i',
  async (index) => {
    const pixels = await render(await uniform(), places[index], 0.6, 200);
    expect(Math.abs(meanDb(pixels) + 7)).toBeLessThan(0.25);
    expect(contrast(pixels)).toBeCloseTo(1, 1);
    const level = mean(lit(pixels));
    for (const times of [0.1, 1, 3])
      expect(pixels.filter((value) => value > times * level).length / pixels.length).toBeCloseTo(Math.exp(-times), 1.7);
  },
);

test('windows and looks keep the brightness, and looks smooth the speckle', async () => {
  expect(Math.abs(meanDb(await render(await uniform({ window: 'hann' }), places[1], 0.6, 200)) + 7)).toBeLessThan(0.25);
  const looked = await render(await uniform({ looks: 3 }), places[1], 0.3, 200);
  expect(Math.abs(meanDb(looked) + 7)).toBeLessThan(0.3);
  expect(contrast(looked)).toBeLessThan(0.45);
});

test.each([2.4, 10, 40, 150])(
  'uniform ground is level across the swath and along it, in pixels of %d m',
  async (pixel) => {
    const pixels = await render(await uniform(), places[1], pixel, 160);
    expect(Math.abs(meanDb(pixels) + 7)).toBeLessThan(0.25);
    // A seam between patches would show in the means of blocks, where speckle alone leaves a third of a decibel.
    const blocks = tabulate(400, (k) =>
      lit(tabulate(64, (i) => pixels[(8 * Math.floor(k / 20) + (i >> 3)) * 160 + 8 * (k % 20) + (i & 7)])),
    );
    const levels = blocks.filter((block) => block.length > 48).map((block) => meanDb(block) + 7);
    expect(Math.sqrt(mean(levels.map((level) => level * level)))).toBeLessThan(0.4);
  },
);

test('no seam shows between tiles: their edges are as bright as their middles, and the speckle runs on', async () => {
  const imager = await uniform();
  const left = { ...rasterAbout(places[1], 0.15, 256), height: 1024 };
  const right = { ...left, westDeg: left.westDeg + 256 * left.lonStepDeg };
  const [a, b] = [await renderRaster(imager, { backend }, left), await renderRaster(imager, { backend }, right)];
  const column = (tile, x) => tabulate(1024, (y) => tile[256 * y + x]);
  expect(Math.abs(meanDb([0, 255].flatMap((x) => [...column(a, x), ...column(b, x)])) + 7)).toBeLessThan(0.5);
  const correlation = (p, q) =>
    (mean(p.map((value, i) => value * q[i])) / mean(p) / mean(q) - 1) / contrast(p) / contrast(q);
  expect(correlation(column(a, 255), column(b, 0))).toBeGreaterThan(0.5);
});

test("the landscape's mean brightness, noise included, agrees across levels", async () => {
  const imager = await bare();
  const levels = [];
  for (const size of [640, 160, 40]) levels.push(meanDb(await render(imager, places[1], (0.6 * 640) / size, size)));
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.5);
  const wide = [];
  for (const size of [256, 128, 32]) wide.push(meanDb(await render(imager, places[1], (152 * 32) / size, size)));
  expect(Math.max(...wide) - Math.min(...wide)).toBeLessThan(0.5);
});

test('empty ground gives the planned NESZ', async () => {
  const imager = await bare({ scene: { ground: 'empty' } });
  const { budgets } = lj2Plan().acquisitions[0].evaluation;
  for (const { point, nesz } of [budgets[3], budgets[80], budgets.at(-4)]) {
    expect(Math.abs(meanDb(await render(imager, point.position, 0.6, 128)) - decibels(nesz))).toBeLessThan(1);
  }
});

test('a bright point has a ghost one PRF away in Doppler', async () => {
  const imager = await lj2Imager(ideal({ window: 'hann', ambiguities: true }));
  const { dwell } = bestView(imager, places[1]);
  const { trajectory, pulses, radar } = imager.simulations[0].acquisition;
  const [first] = pulsesWithin(pulses, dwell);
  const frame = radarFrame(trajectory, middleOf(dwell), places[1]);
  const apart =
    (wavelengthOf(radar) * frame.range) / (2 * frame.speed * (pulses.times[first + 1] - pulses.times[first]));
  const energyAt = async (share) => meanDb(await render(imager, toGround(frame, share * apart, 0), 2, 200));
  const [point, ghost, between] = [await energyAt(0), await energyAt(1), await energyAt(0.6)];
  expect(ghost - point).toBeGreaterThan(-45);
  expect(ghost - point).toBeLessThan(-15);
  expect(ghost - between).toBeGreaterThan(10);
});

test('a constant PRF blanks the image where its pulses are lost, and keeping them shows nadir and eclipse', async () => {
  const scenario = edited('lj2-01', {
    planning: { timing: 'constant' },
    scene: { ground: 'uniform' },
    imaging: { noise: false },
  });
  const plan = planScenario(scenario);
  const [{ acquisition, points, evaluation }] = plan.acquisitions;
  const open = (changes) =>
    SimulatedImager.open({ ...simulationJobOf(edited(scenario, changes), plan), reflectors: [] });
  const [dropped, kept, nadir] = [
    await open({}),
    await open({ imaging: { lostPulses: 'kept' } }),
    await open({ imaging: { lostPulses: 'kept' }, scene: { ground: 'empty' } }),
  ];
  const found = { clear: [], lost: [], kept: [], nadirInClear: [], nadirInLost: [] };
  for (let i = 0; i < points.length; i += Math.ceil(points.length / 60)) {
    const share = mean([
      ...acquisition.pulses.recorded.subarray(...pulsesWithin(acquisition.pulses, evaluation.flown.dwells[i].dwell)),
    ]);
    const level = async (imager) => meanDb(await render(imager, points[i].position, 12, 24));
    if (share === 1) found.clear.push(await level(dropped));
    if (share === 0) found.lost.push(await level(dropped));
    if (share === 0) found.kept.push(await level(kept));
    if (share === 0 || share === 1)
      found[share ? 'nadirInClear' : 'nadirInLost'].push(
        decibels(largest(await render(nadir, points[i].position, 12, 48))),
      );
  }
  expect(Math.min(found.clear.length, found.lost.length)).toBeGreaterThan(15);
  for (const level of found.clear) expect(Math.abs(level + 10)).toBeLessThan(0.5);
  for (const level of found.lost) expect(level).toBe(-Infinity);
  expect(Math.min(...found.kept)).toBeLessThan(-16);
  expect(largest(found.nadirInClear)).toBe(-Infinity);
  expect(largest(found.nadirInLost)).toBeGreaterThan(-25);
});

test('relief shades the image as it does the scene, in the same places', async () => {
  const imager = await bare({
    scene: { ground: 'uniform', relief: { type: 'synthetic', heightM: 250, wavelengthKm: 3 } },
    imaging: { noise: false },
  });
  const [image, scene] = [await render(imager, places[1], 40, 64), await render(imager, places[1], 40, 64, 'scene')];
  const pairs = [...image.keys()]
    .filter((k) => image[k] > 0 && scene[k] > 0)
    .map((k) => [decibels(image[k]), decibels(scene[k])]);
  const meanWhere = (sign) => mean(pairs.filter(([, truth]) => sign * (truth + 10) > 0.4).map(([level]) => level));
  expect(meanWhere(1) - meanWhere(-1)).toBeGreaterThan(1);
});
