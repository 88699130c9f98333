import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { errorDb } from '../math/error-db';
import { idealised } from '../imagery/job';
import { measureReflector } from '../imagery/quality';
import { renderRaster } from '../imagery/raster';
import { streamStep } from '../studies/stream';
import { decibels, mean, sum, tabulate } from '../math/scalar';
import { edited, imagerOf, rasterAbout, secondDesigns } from '../testing/modes';

const MODES = Object.keys(secondDesigns);

let backend;
beforeAll(async () => void (backend = await openBackend('wasm')));
afterAll(() => backend.dispose());

/** The ideal responses of the named reflectors, or of all. */
async function measured(scenario, names, work = {}) {
  const imager = await imagerOf(idealised(scenario));
  const results = [];
  for (const reflector of imager.job.reflectors) {
    if (!names || names.includes(reflector.name))
      results.push(await measureReflector(imager, { backend, ...work }, reflector));
  }
  expect(results.length).toBe(names?.length ?? imager.job.reflectors.length);
  return results;
}

const blurred = (results) => results.filter(({ wellFocused }) => !wellFocused).map(({ name }) => name);
const worstSidelobe = (results) => Math.max(...results.flatMap(({ azimuth, range }) => [azimuth.pslrDb, range.pslrDb]));
const blocksOf = (image, side) =>
  tabulate((side / 8) ** 2, (block) =>
    tabulate(64, (i) => image[(8 * Math.floor((8 * block) / side) + (i >> 3)) * side + ((8 * block) % side) + (i & 7)]),
  );
const backprojected = (scenario) => edited(scenario, { imaging: { algorithm: 'backprojection' } });

describe('the examples', () => {
  test('range sweep focuses all 25 targets at about 1.0 x 1.3 m', async () => {
    const results = await measured(edited('range-sweep'));
    expect([results.length, blurred(results)]).toEqual([25, []]);
    for (const { azimuth, range } of results) {
      expect(range.irwM).toBeCloseTo(1, 1);
      // The beam is an ellipse, so the strip's edges have a shorter dwell.
      expect(azimuth.irwM).toBeGreaterThan(1.28);
      expect(azimuth.irwM).toBeLessThan(1.45);
    }
  });

  test('inverse sliding gives all five targets their resolutions within 1 %', async () => {
    const results = await measured(edited('inverse-sliding'));
    expect(blurred(results)).toEqual([]);
    [10.89, 9.52, 8.89, 8.27, 6.75].forEach((asked, i) =>
      expect(Math.abs(results[i].azimuth.irwM / asked - 1)).toBeLessThan(0.01),
    );
  });

  test('streaming focuses all nine targets', async () => {
    const results = await measured(edited('streaming-spotlight'));
    expect([results.length, blurred(results)]).toEqual([9, []]);
    expect(worstSidelobe(results)).toBeLessThan(-13.2);
  });

  test('the medium orbit focuses centre, edges and corners at about 2 m', async () => {
    const results = await measured(edited('meo'), [
      'Centre',
      'End edge',
      'Left edge',
      'Start left corner',
      'End right corner',
    ]);
    expect(blurred(results)).toEqual([]);
    expect(worstSidelobe(results)).toBeLessThan(-13.2);
    for (const { azimuth, range } of results)
      for (const { irwM } of [azimuth, range]) expect(Math.abs(irwM / 2 - 1)).toBeLessThan(0.1);
  });
});

describe('leaving a step out', () => {
  test('a fixed carrier makes range resolution several times worse', async () => {
    const [{ range, azimuth }] = await measured(edited('range-sweep', { mode: { adjustParameters: false } }), ['T33']);
    expect(range.irwM).toBeGreaterThan(5);
    expect(azimuth.irwM).toBeCloseTo(1.31, 1);
  });

  test('a linear deramp aliases part of the band away', async () => {
    const [{ azimuth, peakDb }] = await measured(edited('inverse-sliding', { mode: { deramp: 'linear' } }), ['P3']);
    expect(azimuth.irwM / azimuth.predictedM).toBeGreaterThan(1.15);
    expect(peakDb).toBeLessThan(-1);
  });

  test('a hyperbola does not focus a curved orbit', async () => {
    const results = await measured(edited('streaming-spotlight', { mode: { rangeModel: 'hyperbolic' } }), [
      'T11',
      'T22',
    ]);
    expect(blurred(results)).toEqual(['T11', 'T22']);
  });

  test('chirp scaling alone blurs the edge, and resampling in time mends the edge but not the corner', async () => {
    const names = ['Centre', 'End edge', 'End right corner'];
    const without = (mode) => measured(edited('meo', { mode: { dopplerResampling: false, ...mode } }), names);
    expect(blurred(await without({ timeResampling: false }))).toEqual(names.slice(1));
    expect(blurred(await without({}))).toEqual(names.slice(2));
  });
});

describe.each(MODES)('%s', (id) => {
  const corner = {
    'range-sweep': 'T11',
    'inverse-sliding': 'P1',
    'streaming-spotlight': 'T33',
    meo: 'End right corner',
  }[id];

  test.each([
    ['the example', () => edited(id)],
    ['a second design', secondDesigns[id]],
  ])('agrees with backprojection on %s', async (_, scenarioOf) => {
    const [[own], [direct]] = [
      await measured(scenarioOf(), [corner]),
      await measured(backprojected(scenarioOf()), [corner]),
    ];
    expect([own.wellFocused, direct.wellFocused]).toEqual([true, true]);
    expect(own.positionErrorM + direct.positionErrorM).toBeLessThan(0.02 * own.azimuth.irwM);
    for (const axis of ['azimuth', 'range']) expect(own[axis].irwM / direct[axis].irwM).toBeCloseTo(1, 2);
    expect(Math.abs(own.peakDb - direct.peakDb)).toBeLessThan(0.1);
    // Inverse sliding gives each pixel its own dwell, where backprojection shares one, so their phases slope apart.
    if (id !== 'inverse-sliding') expect(errorDb(own.chip, direct.chip)).toBeLessThan(-33);
  });

  test('WebAssembly and WebGPU are within -50 dB of float64', async () => {
    const chips = {};
    // Every subaperture runs the same kernels, and a software adapter is slow.
    const until = id === 'streaming-spotlight' ? 0.5 : undefined;
    for (const name of ['reference', 'wasm', 'webgpu']) {
      const other = await openBackend(name);
      [{ chip: chips[name] }] = await measured(secondDesigns[id](), [corner], { backend: other, until });
      other.dispose();
    }
    expect(errorDb(chips.wasm, chips.reference)).toBeLessThan(-50);
    expect(errorDb(chips.webgpu, chips.reference)).toBeLessThan(-50);
  });

  test('the whole swath is evenly bright, out to its edges and ends', async () => {
    const imager = await imagerOf(
      edited(id, { scene: { ground: 'uniform', reflectorDbsm: -20 }, imaging: { noise: false } }),
    );
    const { centre, length } = imager.job.design.strip;
    const image = await renderRaster(imager, { backend }, rasterAbout(centre, length / 32, 64));
    for (const pixels of blocksOf(image, 64)) {
      const lit = pixels.filter((value) => !Number.isNaN(value));
      if (lit.length >= 24) expect(Math.abs(decibels(mean(lit)) + 10)).toBeLessThan(1.5);
    }
    expect(image.filter((value) => value > 0).length).toBeGreaterThan(200);
  });

  test('images a landscape as backprojection does, and uniform ground at its sigma zero, coarse or fine', async () => {
    const scenario = edited(id, { scene: { reflectorDbsm: -20 }, imaging: { noise: false } });
    const render = async (changes, cells, size) => {
      const imager = await imagerOf(edited(scenario, changes));
      const pixel = cells * imager.shots[0].swath.resolution;
      return [...(await renderRaster(imager, { backend }, rasterAbout(imager.job.design.strip.centre, pixel, size)))];
    };
    for (const cells of [1, 12]) {
      expect(Math.abs(decibels(mean(await render({ scene: { ground: 'uniform' } }, cells, 48))) + 10)).toBeLessThan(
        0.5,
      );
    }
    const images = [await render({}, 6, 48), await render({ imaging: { algorithm: 'subaperture' } }, 6, 48)];
    // A processor may take other pulses than backprojection does, and so see other speckle: blocks of 8 x 8 average it out.
    const [own, direct] = images.map((image) => blocksOf(image, 48).map((block) => decibels(mean(block))));
    const contrast = mean(direct.map((level) => Math.abs(level - mean(direct))));
    expect(mean(own.map((level, i) => Math.abs(level - direct[i])))).toBeLessThan(contrast / 2);
  });
});

describe('streaming', () => {
  const scenario = edited('streaming-spotlight');
  const after = (count) => (count * 512) / 3500;

  test('the azimuth width falls as one over the number of subapertures added', async () => {
    const imager = await imagerOf(idealised(scenario));
    for (const count of [1, 2, 7, 16, 31]) {
      const { widthM, columns } = await streamStep(imager, { backend }, count - 1);
      expect(Math.abs((widthM * count) / (31 * 0.2455) - 1)).toBeLessThan(0.01);
      // The paper's lines are 8192 samples, which is the transform that these need.
      expect(2 ** Math.ceil(Math.log2(columns))).toBe(8192);
    }
  });

  test('carrying on from earlier subapertures, or going back, gives the image that starting afresh does', async () => {
    const [imager, fresh] = [await imagerOf(scenario), await imagerOf(scenario)];
    const raster = rasterAbout(imager.job.design.strip.centre, 0.25, 32);
    for (const count of [2, 9, 3]) await renderRaster(imager, { backend, until: after(count) }, raster);
    const carried = await renderRaster(imager, { backend, until: after(31) }, raster);
    expect(errorDb(carried, await renderRaster(fresh, { backend }, raster))).toBeLessThan(-80);
  });

  test('it holds no more memory for 31 subapertures than for two', async () => {
    const peakFor = async (count) => {
      const sizes = new Map();
      let peak = 0;
      const noted = (array) => (
        sizes.set(array, array.length),
        (peak = Math.max(peak, sum([...sizes.values()]))),
        array
      );
      const watched = Object.assign(Object.create(backend), {
        allocate: (length) => noted(backend.allocate(length)),
        upload: (values) => noted(backend.upload(values)),
        free: (...arrays) => (arrays.forEach((array) => sizes.delete(array)), backend.free(...arrays)),
      });
      await measured(scenario, ['T22'], { backend: watched, until: after(count) });
      return peak;
    };
    expect(await peakFor(31)).toBe(await peakFor(2));
  });
});
