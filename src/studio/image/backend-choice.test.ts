import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../../testing/studio-tab';

const worker = vi.hoisted(() => ({}));
vi.mock('./threads', () => ({
  CODE_VERSION: 'first',
  threads: [{ choose() {}, loadTaken() {}, realGpu: () => worker.realGpu(), speedOf: (name) => worker.speedOf(name) }],
}));

afterEach(() => vi.unstubAllGlobals());

/** What the workers compute on for the first view of a visit and after it, and whether they were timed. */
async function visit(adapter, gpuSpeed, choice = 'auto') {
  vi.resetModules();
  worker.realGpu = () => adapter;
  worker.speedOf = vi.fn((name) => (name === 'webgpu' ? gpuSpeed : 10));
  const { applyBackend, settleBackend } = await import('./backend-choice');
  const { pool } = await import('./workers');
  applyBackend(choice);
  const first = pool.backend;
  await settleBackend({ scenario: {}, acquisitions: [] });
  return [first, pool.backend, worker.speedOf.mock.calls.length > 0];
}

test('the first view is never held up by a GPU, and later visits start on the winner', async () => {
  vi.stubGlobal('localStorage', fakeStorage());
  expect(await visit(undefined)).toEqual(['wasm', 'wasm', false]);
  expect(await visit('fast', 50, 'reference')).toEqual(['reference', 'reference', false]);
  expect(await visit('fast', 50)).toEqual(['wasm', 'auto', true]);
  expect(await visit('fast', 50)).toEqual(['auto', 'auto', false]);
  expect(await visit('slow', 2)).toEqual(['auto', 'wasm', true]);
  expect(await visit('slow', 2)).toEqual(['wasm', 'wasm', false]);
  expect(await visit('fast', 50)).toEqual(['wasm', 'auto', false]);
});
