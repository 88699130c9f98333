import { decode } from 'fast-png';
import { MARKS } from '../src/bench/marks';
import route from '../src/scenario/examples/jinan-laoling.json' with { type: 'json' };
import { launchOptions } from './browser';
import { imageStatus, runInImagingWorkers, sigmaZeroAt } from './image';
import { expect, linkTo, openStudio, setField, test } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

const reached = (page, mark) => page.waitForFunction((name) => performance.getEntriesByName(name).length > 0, mark);
const stored = (page) => page.getByRole('status', { name: 'Stored tiles' });

/** From so high that the whole overview is in view. A tile of it that is not would be made on some visits only. */
async function openFinished(page) {
  const [lon, lat] = route[route.length >> 1];
  await openStudio(page, `${linkTo('lj2-01')}&step=image&camera=${lon}_${lat}_600000_0_-90`);
  await reached(page, MARKS.finished);
  await expect(imageStatus(page)).toHaveAttribute('aria-busy', 'false');
}

/** Runs in the page, and spoils a pixel of one tile, the whole of another, and the list of them all. */
async function damageStore() {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const tiles = (await done(indexedDB.open('meander-tiles'))).transaction('tiles', 'readwrite').objectStore('tiles');
  const [first, second] = (await done(tiles.getAllKeys())).filter((key) => key !== 'order');
  const tile = await done(tiles.get(first));
  tile.sigmaZero[1000] = 5;
  await Promise.all([tiles.put(tile, first), tiles.put('text', second), tiles.put(7, 'order')].map(done));
}

/** Runs in an imaging worker, whose browser then claims room for three tiles. */
function shrinkQuota() {
  navigator.storage.estimate = async () => ({ quota: 100e6 + 7 * 2 ** 18, usage: 0 });
}

test('tiles come back in another tab, are made again if damaged, keep within their room and can be cleared', async ({
  page,
  context,
}) => {
  await openFinished(page);
  const count = parseInt(await imageStatus(page).textContent());
  await expect(stored(page)).toHaveText(new RegExp(`^${count} tiles, \\d+ MB`));
  const sigmaZero = await sigmaZeroAt(page, 0, 0);
  expect(sigmaZero).not.toBeNaN();
  await setField(page, 'Scenario name', 'Another name');
  await page.evaluate(damageStore);

  const other = await context.newPage();
  await openFinished(other);
  await expect(imageStatus(other)).toHaveText(`2 tiles on CPU (WebAssembly), ${count - 2} stored`);
  expect(await sigmaZeroAt(other, 0, 0)).toBe(sigmaZero);
  await other.getByRole('button', { name: 'Clear', exact: true }).click();
  await expect(stored(page)).toHaveText('No tiles');
  await other.close();

  await runInImagingWorkers(context, shrinkQuota);
  const cramped = await context.newPage();
  await openFinished(cramped);
  await expect(imageStatus(cramped)).toHaveText(`${count} tiles on CPU (WebAssembly)`);
  await expect(stored(cramped)).toHaveText(/^3 tiles/);
  await cramped.close();

  await page.reload();
  await expect(page.getByLabel('Scenario name')).toHaveValue('Another name');
});

/** Runs in an imaging worker, which then has no storage, and never answers for a tile finer than the overview. */
function holdBackFineTiles() {
  IDBFactory.prototype.open = () => {
    throw new DOMException('Refused.', 'SecurityError');
  };
  addEventListener('message', (event) => {
    const { path, argumentList } = event.data;
    if (path?.[0] === 'tile' && argumentList[1].value.key.level > 8) event.stopImmediatePropagation();
  });
}

/** How many of the pixels in a row of the globe are grey and dark, as the map's never are. */
async function imagePixelsIn(page, y) {
  const box = await page.getByRole('application', { name: /^Globe/ }).boundingBox();
  const { data, channels } = decode(await page.screenshot({ clip: { ...box, y: box.y + y * box.height, height: 1 } }));
  const isImage = (i) => i % channels === 0 && data[i] < 200 && Math.abs(data[i] - data[i + 2]) < 4;
  return data.filter((_, i) => isImage(i)).length;
}

test('the whole swath is drawn from its overview before any sharp tile, even without storage', async ({
  page,
  context,
}) => {
  await runInImagingWorkers(context, holdBackFineTiles);
  await page.addInitScript(() => localStorage.setItem('meander.online-data', 'false'));
  await openStudio(page, './');
  await reached(page, MARKS.visible);
  expect(await imagePixelsIn(page, 0.9)).toBeGreaterThan(60);
  expect(await imagePixelsIn(page, 0.5)).toBeGreaterThan(20);
  await expect(imageStatus(page)).toHaveText(/^\d+ to go/);
});
