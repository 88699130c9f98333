import { expect, test } from 'vitest';
import { renderRaster } from '../imagery/raster';
import { edited, imagerOf } from '../testing/modes';
import { lj2Imager } from '../testing/imaging';
import { MODE_EXAMPLES, tilesInMiddle } from './host-share';
import { openIdleGpu } from './idle-gpu';

const { backend, traffic } = await openIdleGpu();

async function waitsOf(imager, coarsening, { until, subject } = {}) {
  Object.assign(traffic, { waits: 0, dispatches: 0 });
  await renderRaster(imager, { backend, until }, tilesInMiddle(imager, 1, coarsening)[0], subject);
  expect(traffic.dispatches).toBeGreaterThan(1);
  return traffic.waits;
}

test('the idle device counts waits in turn, and those made together as one', async () => {
  const array = backend.allocate(4);
  traffic.waits = 0;
  await backend.read(array);
  await Promise.all([backend.finish(), backend.read(array)]);
  expect(traffic.waits).toBe(2);
});

test.each(MODE_EXAMPLES)('a tile of %s waits for the device once, fine or coarse', async (example) => {
  const imager = await (example === 'lj2-01'
    ? lj2Imager({ imaging: { looks: 2, window: 'hann' } })
    : imagerOf(edited(example)));
  expect([await waitsOf(imager, 1), await waitsOf(imager, 40), await waitsOf(imager, 8, { subject: 'scene' })]).toEqual(
    [1, 1, 1],
  );
});

test('and so does each frame of a pass that is played', async () => {
  const imager = await imagerOf(edited('streaming-spotlight'));
  const { end } = imager.shots[0].recording.span;
  for (const share of [0.2, 0.4, 0.4]) expect(await waitsOf(imager, 1, { until: share * end })).toBe(1);
});
