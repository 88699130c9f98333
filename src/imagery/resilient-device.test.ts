import { afterEach, describe, expect, test, vi } from 'vitest';
import { create } from 'webgpu';
import { TooLargeError } from '../compute/backend';
import { openBackend } from '../compute/open';
import { ecefToLonLat } from '../earth/wgs84';
import { ideal, lj2Imager, lit } from '../testing/imaging';
import { edited, imagerOf, rasterAbout } from '../testing/modes';
import { errorDb } from '../math/error-db';
import { idealised } from './job';
import { tileRaster } from './pyramid';
import { measureReflector } from './quality';
import { renderRaster } from './raster';
import { ResilientDevice } from './resilient-device';

const MIB = 2 ** 20;
const dawn = create([]);
const opened = [];
afterEach(async () => {
  await Promise.all(opened.splice(0).map((device) => device.close()));
  vi.unstubAllGlobals();
});

/** A real device that has WebGPU's default limits, and enforces them. `tamper` sees each device as it is opened. */
async function gpuAtDefaultLimits({ largestArray, tamper = () => {} } = {}) {
  const requestAdapter = async () => {
    const adapter = await dawn.requestAdapter();
    const device = await adapter.requestDevice();
    expect(device.limits.maxStorageBufferBindingSize).toBe(128 * MIB);
    tamper(device);
    return { info: adapter.info, limits: device.limits, requestDevice: async () => device };
  };
  vi.stubGlobal('navigator', { gpu: { requestAdapter } });
  const device = new ResilientDevice((choice, limits = { largestArray }) => openBackend(choice, limits));
  await device.choose('webgpu');
  opened.push(device);
  return device;
}

async function onCpu(task) {
  const backend = await openBackend('wasm');
  return task({ backend });
}

/** Buffers and bindings are checked as ever, but the shaders do not run: a whole tile takes a software adapter minutes. */
function withoutRunningShaders(device) {
  const createEncoder = device.createCommandEncoder.bind(device);
  device.createCommandEncoder = () => {
    const encoder = createEncoder();
    const beginPass = encoder.beginComputePass.bind(encoder);
    encoder.beginComputePass = () => {
      const shot = beginPass();
      shot.dispatchWorkgroups = () => {};
      return shot;
    };
    return encoder;
  };
}

test.each([
  ['range-sweep', 14],
  ['range-sweep', 15],
])('at the default limits, the GPU takes a whole %s tile of level %i', async (example, level) => {
  const device = await gpuAtDefaultLimits({ tamper: withoutRunningShaders });
  const imager = await imagerOf(edited(example));
  const [lon, lat] = ecefToLonLat(imager.job.design.strip.centre);
  const [x, y] = [lon + 180, 90 - lat].map((angle) => Math.floor((angle / 180) * 2 ** level));
  const tile = await device.run((runner) => renderRaster(imager, runner, tileRaster({ level, x, y })));
  expect(lit(tile)).toHaveLength(256 * 256);
  expect(await device.describe()).toMatchObject({ name: 'webgpu', mishap: undefined });
});

test.each(['range-sweep', 'inverse-sliding', 'streaming-spotlight', 'meo', 'stripmap'])(
  '%s gives the same image when its patches are cut to fit',
  async (example) => {
    const imager = await imagerOf(idealised(edited(example)));
    const { reflectors } = imager.job;
    const raster = rasterAbout(reflectors[reflectors.length >> 1].position, 6 * imager.shots[0].swath.resolution, 96);
    let needed = 0;
    const renderWithin = (limit) =>
      onCpu(async ({ backend }) => {
        const allocate = backend.allocate.bind(backend);
        backend.allocate = (length) => {
          if (length > limit) throw new TooLargeError('Too large.');
          needed = Math.max(needed, length);
          return allocate(length);
        };
        return Float32Array.from(lit(await renderRaster(imager, { backend }, raster)));
      });
    const whole = await renderWithin(Infinity);
    expect(errorDb(await renderWithin(0.9 * needed), whole)).toBeLessThan(-25);
  },
);

describe('when the GPU fails', async () => {
  const imager = await lj2Imager();
  const raster = rasterAbout(imager.job.reflectors[1].position, 30, 16);
  const render = (runner) => renderRaster(imager, runner, raster);
  const truth = await onCpu(render);

  /** Spoils the first buffer of samples on each of the next `count` devices. */
  const spoiling = (count, spoil) => (device) => {
    if (count-- <= 0) return;
    const createBuffer = device.createBuffer.bind(device);
    let made = 0;
    device.createBuffer = (descriptor) =>
      ++made === 3 ? spoil(device, createBuffer, descriptor) : createBuffer(descriptor);
  };
  const lose = (device, createBuffer, descriptor) => {
    device.destroy();
    return createBuffer(descriptor);
  };
  const refuse = (_, createBuffer, descriptor) => createBuffer({ ...descriptor, size: 2 ** 40 });
  // Memory cannot be made to run out here. As in a real shortage the buffer is invalid, and that scope has the error.
  const exhaust = (device, ...rest) => {
    const pop = device.popErrorScope.bind(device);
    device.popErrorScope = () => {
      device.popErrorScope = pop;
      return pop().then(() => ({ message: 'No memory' }));
    };
    return refuse(device, ...rest);
  };

  test.each([
    ['is lost', lose, 1, 'webgpu', /lost.*restarted/],
    ['is lost twice', lose, 2, 'wasm', /lost.*CPU has taken over/],
    ['refuses a command', refuse, 1, 'webgpu', /refused.*restarted/],
    ['runs out of memory', exhaust, 1, 'webgpu', /out of memory.*smaller pieces/],
    ['never has the memory', exhaust, Infinity, 'wasm', /out of memory.*CPU has taken over/],
  ])('and %s, that tile and the next are right, and the user is told', async (_, spoil, count, name, mishap) => {
    const device = await gpuAtDefaultLimits({ tamper: spoiling(count, spoil) });
    expect(errorDb(await device.run(render), truth)).toBeLessThan(-40);
    expect(errorDb(await device.run(render), truth)).toBeLessThan(-40);
    expect(await device.describe()).toMatchObject({ name, mishap: expect.stringMatching(mishap) });
  });

  test('to hold a chip, which cannot be cut, the CPU focuses it and the GPU stays in use', async () => {
    const clean = await lj2Imager(ideal());
    const device = await gpuAtDefaultLimits({ largestArray: MIB / 16 });
    const quality = await device.run((runner) => measureReflector(clean, runner, clean.job.reflectors[1]));
    expect(quality.wellFocused).toBe(true);
    expect(await device.describe()).toMatchObject({ name: 'webgpu', mishap: expect.stringMatching(/too large/) });
  });
});
