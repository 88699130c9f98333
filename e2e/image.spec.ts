import { unzipSync } from 'fflate';
import { fromArrayBuffer, writeArrayBuffer } from 'geotiff';
import { readFileSync } from 'node:fs';
import { launchOptions } from './browser';
import { imageStatus, onGlobe, runInImagingWorkers, sigmaZeroAt, tilesDone } from './image';
import { expect, figure, openStep, openStudio, setField, test, verdict } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

const openSection = (page, title) => page.locator('summary', { hasText: title }).click();
const openPanel = (page, name) => page.getByRole('tab', { name }).click();

async function savedBy(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  return unzipSync(readFileSync(await download.path()));
}

test('without WebGPU the image arrives, and can be measured, inspected, compared and exported', async ({ page }) => {
  await openStudio(page);
  await tilesDone(page, 'CPU');
  await openStep(page, 'Image');

  await test.step('a reflector at full resolution', async () => {
    await page.getByRole('button', { name: 'Zoom to full resolution' }).click();
    await expect.poll(() => sigmaZeroAt(page, 0, 0)).toBeGreaterThan(25);
    await openPanel(page, 'Reflectors');
    await page.mouse.click(...(await onGlobe(page)));
    await expect(page.getByTestId('PSLR')).toHaveText(/^−1[23]\.\d × −1[23]\.\d\sdB$/);
    await expect(page.getByRole('figure', { name: 'Surface' }).locator('canvas')).toBeVisible();
  });

  await test.step('the inspector and the grids', async () => {
    await openPanel(page, 'Signal inspector');
    await page.getByRole('button', { name: 'Spectrum' }).click();
    await expect(page.getByRole('figure', { name: 'Spectrum' })).toBeVisible();
    await openPanel(page, 'Grid and shear');
    await expect(figure(page, 'Saving')).toHaveText(/^2\d(\.\d)?×$/);
    await expect(page.getByRole('figure', { name: 'Spectrum without the filter' })).toBeVisible();
  });

  await test.step('exports', async () => {
    await openSection(page, 'Export this view');
    await setField(page, 'Pixel size', 2);
    const mosaic = await savedBy(page, 'GeoTIFF');
    expect(Object.keys(mosaic).sort()).toEqual(['item.json', 'mosaic.vrt', 'tiles/r0_c0.tif']);
    const tile = await (await fromArrayBuffer(mosaic['tiles/r0_c0.tif'].slice().buffer)).getImage();
    expect(tile.getOrigin()[0]).toBeCloseTo(117.05, 1);
    expect(tile.getWidth()).toBeGreaterThan(120);
    expect(Object.keys(await savedBy(page, 'Complex and echoes')).sort()).toEqual([
      'echoes.npy',
      'geometry.json',
      'pixels.npy',
      'pulses.npy',
    ]);
  });

  await test.step('a window, against the pinned settings', async () => {
    await openPanel(page, 'Response');
    await page.getByLabel('Swipe against').selectOption('pinned');
    await page.getByLabel('Weighting').selectOption('hamming');
    await expect(page.getByRole('slider', { name: 'Swipe' })).toBeVisible();
    await expect(page.getByTestId('IRW')).toHaveText(/^0\.8\d\d × 0\.9\d\d\sm$/);
    await page.getByLabel('Swipe against').selectOption('none');
  });

  await test.step("the user's own reflector, picture and relief", async () => {
    await openSection(page, 'Scene');
    await page.getByLabel('Ground', { exact: true }).selectOption('empty');
    await openSection(page, 'Reflectors and patterns');
    await page.getByRole('button', { name: 'Add reflector' }).click();
    await page.mouse.click(...(await onGlobe(page, 150, 60)));
    await expect.poll(() => sigmaZeroAt(page, 150, 60)).toBeGreaterThan(25);

    const white = await page.evaluate(() => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
      Object.assign(canvas.getContext('2d'), { fillStyle: 'white' }).fillRect(0, 0, 4, 4);
      return canvas.toDataURL().split(',')[1];
    });
    const upload = (label, name, buffer) =>
      page
        .locator(`input[aria-label="${label}"]`)
        .setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });
    const brightest = async () =>
      Math.max(await sigmaZeroAt(page, -90, 70), await sigmaZeroAt(page, -70, 90), await sigmaZeroAt(page, -100, 100));
    await upload('Picture', 'white.png', Buffer.from(white, 'base64'));
    await expect.poll(brightest).toBeGreaterThan(-5);

    await upload('Elevation model', 'broken.tif', Buffer.from('not a picture'));
    await expect(page.getByText(/broken.tif: It cannot be read as a GeoTIFF/)).toBeVisible();
    await page.keyboard.press('Escape');
    const place = { ModelPixelScale: [1, 1, 0], ModelTiepoint: [0, 0, 0, 115, 39, 0], GeographicTypeGeoKey: 4326 };
    await upload(
      'Elevation model',
      'plateau.tif',
      Buffer.from(writeArrayBuffer(new Float32Array(16).fill(900), { width: 4, height: 4, ...place })),
    );
    await page.getByRole('button', { name: 'Use these heights' }).click();
    await expect(page.getByLabel('Relief')).toHaveValue('model');
    await expect(verdict(page)).toHaveText('Flyable');
  });

  await page.getByLabel('Compute on').selectOption('webgpu');
  await expect(imageStatus(page)).toHaveText(/WebGPU is not available here/);
});

/** Runs in an imaging worker, and spoils the first tile that it is asked for. */
function failFirstTile() {
  let hasFailed = false;
  addEventListener('message', ({ data }) => {
    if (hasFailed || data.path?.[0] !== 'tile') return;
    hasFailed = true;
    data.argumentList[1].value = null;
  });
}

test('a tile that fails is reported, and finer ones are still made', async ({ page, context, complaints }) => {
  await runInImagingWorkers(context, failFirstTile);
  await openStudio(page, './#step=image');
  await expect(imageStatus(page)).toContainText('null');
  await page.getByRole('button', { name: 'Zoom to full resolution' }).click();
  await expect.poll(() => sigmaZeroAt(page, 0, 0)).toBeGreaterThan(25);
  await page.close();
  expect(complaints.splice(0).filter((text) => !text.includes('null'))).toEqual([]);
});
