import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { WasmBackend } from '../compute/wasm';
import { ImagingService } from '../workers/imaging-service';
import { autoBackend } from './backend-choice';

const machine = vi.hoisted(() => ({ adapter: undefined }));
vi.mock('./software-gpu', () => ({ mayHaveGpu: () => true }));
vi.mock('../compute/open', async (original) => ({ ...(await original()), realGpu: async () => machine.adapter }));

let folder, code;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'meander-choice-'));
  code = pathToFileURL(join(folder, 'thread.js'));
  writeFileSync(code, 'first');
  machine.adapter = 'WebGPU (stand-in)';
  vi.stubEnv('XDG_CACHE_HOME', folder);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test('real tiles decide, and the time for which a GPU compiles does not count', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  // Each read from a stand-in takes so many milliseconds of a clock that nothing else moves.
  const delays = { webgpu: 400, wasm: 900 };
  const service = new ImagingService(async (name) => {
    const backend = await WasmBackend.open();
    const read = backend.read.bind(backend);
    let compiling = name === 'webgpu' ? 1e6 : 0;
    backend.read = (...values) => {
      now += compiling + delays[name];
      compiling = 0;
      return read(...values);
    };
    return backend;
  });
  expect(await autoBackend(1, code, (name) => service.speedOf(name))).toBe('webgpu');
});

test('the winner is remembered for its adapter, its threads and its code', async () => {
  const speedOf = vi.fn(async (name) => (name === 'webgpu' ? 9 : 3));
  const isTimed = async (threads) => {
    speedOf.mockClear();
    expect(await autoBackend(threads, code, speedOf)).toBe('webgpu');
    return speedOf.mock.calls.length > 0;
  };
  expect([await isTimed(2), await isTimed(2), await isTimed(8), await isTimed(2)]).toEqual([true, false, true, false]);
  machine.adapter = 'WebGPU (another)';
  expect([await isTimed(2), await isTimed(2)]).toEqual([true, false]);
  writeFileSync(code, 'second');
  expect([await isTimed(2), await isTimed(2)]).toEqual([true, false]);
  writeFileSync(join(folder, 'meander', 'backends.json'), '[{"machine":');
  expect([await isTimed(2), await isTimed(2)]).toEqual([true, false]);
  vi.stubEnv('XDG_CACHE_HOME', code.pathname);
  expect([await isTimed(2), await isTimed(2)]).toEqual([true, true]);
});

test('a GPU that fails its trial gets another, and without one nothing is timed', async () => {
  expect(await autoBackend(2, code, () => Promise.reject(new Error('Lost.')))).toBe('wasm');
  const speedOf = vi.fn(async (name) => (name === 'webgpu' ? 9 : 3));
  expect(await autoBackend(2, code, speedOf)).toBe('webgpu');
  machine.adapter = undefined;
  expect(await autoBackend(4, code, speedOf)).toBe('wasm');
  expect(speedOf).toHaveBeenCalledTimes(2);
});
