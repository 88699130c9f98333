import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { SPOTLIGHT, syntheticCphd, widthsOf } from '../src/testing/synthetic-echoes';
import { launchOptions } from './browser';
import { onGlobe, sigmaZeroAt, tilesDone } from './image';
import { drop, expect, figure, linkTo, openStep, openStudio, setField, test, verdict, withoutWebGl } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

test('a dropped CPHD becomes tiles, and can be measured, inspected and exported', async ({ page }) => {
  const file = syntheticCphd({ channels: { HV: [-25, 10], HH: [20, -30] }, collector: '&lt;b&gt;Probe' });
  const card = page.getByRole('region', { name: 'Recording' });
  await openStudio(page);
  await drop(page, 'cut.cphd', file.subarray(0, 50_000));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cut short');
  await page.keyboard.press('Escape');

  await drop(page, 'probe.cphd', file);
  await expect(figure(card, 'From')).toHaveText('<b>Probe');
  await expect(figure(card, 'Centre')).toHaveText(/° N, .*° [EW]$/);
  await expect(card).toContainText(/It lies [\d.]+\skm from \S/);
  const [azimuth, range] = (await page.getByTestId('IRW').textContent()).match(/[\d.]+/g).map(Number);
  expect(azimuth / widthsOf(SPOTLIGHT).azimuth).toBeCloseTo(1, 1);
  expect(range / widthsOf(SPOTLIGHT).range).toBeCloseTo(1, 1);
  await tilesDone(page, 'CPU');
  // The image begins below the legend.
  const legend = await page.locator('.image-legend').boundingBox();
  const [, middle] = await onGlobe(page);
  expect(await sigmaZeroAt(page, 0, 40)).not.toBeNaN();
  expect(await sigmaZeroAt(page, 0, legend.y + legend.height - middle)).toBeNaN();
  await page.getByRole('tab', { name: 'Signal inspector' }).click();
  await expect(page.getByRole('figure', { name: 'Phase history' })).toBeVisible();

  await page.getByLabel('Channel').selectOption('HV');
  await expect(page.getByLabel('Channel')).toHaveValue('HV');
  await page.locator('summary', { hasText: 'Export this view' }).click();
  await setField(page, 'Pixel size', 0.7);
  await page.mouse.move(...(await onGlobe(page)));
  await page.mouse.wheel(0, 100);
  // The export waits for its code, which is held back until the test has looked at another step.
  const code = new Promise((resolve) => void page.route('**/assets/exports-*.js', resolve, { times: 1 }));
  await page.getByRole('button', { name: 'SICD' }).click();
  await openStep(page, 'Passes');
  await expect(page.getByRole('button', { name: 'Cancel the export' })).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), code.then((route) => route.continue())]);
  await openStep(page, 'Image');
  await page.locator('summary', { hasText: 'Export this view' }).click();
  await expect(page.getByRole('textbox', { name: 'Pixel size' })).toHaveValue('0.7');
  const saved = unzipSync(readFileSync(await download.path()));
  expect(Buffer.from(saved['image.nitf']).toString('latin1', 0, 9)).toBe('NITF02.10');
  expect(JSON.parse(Buffer.from(saved['item.json'])).properties['sar:center_frequency']).toBe(9.6);

  await page.getByRole('button', { name: 'Close the recording' }).click();
  await expect(verdict(page)).toHaveText('Flyable');
  await drop(page, 'probe.cphd', file);
  await expect(card).toBeVisible();
  await page.goto(linkTo('stripmap'));
  await expect(card).toBeHidden();
  await expect(page.getByText('probe.cphd was closed')).toBeVisible();
});

test('a mode focuses its whole scene, and loses the corners without its key step', async ({ page }) => {
  const verdicts = page.getByRole('table', { name: 'Responses in the whole scene' }).locator('td:last-child');
  await withoutWebGl(page);
  await openStudio(page, linkTo('inverse-sliding'));
  await openStep(page, 'Image');
  await page.locator('summary', { hasText: 'Whole scene' }).click();
  await page.getByRole('button', { name: 'Focus a whole scene' }).click();
  await expect(verdicts).toHaveText(['Yes', 'Yes', 'Yes', 'Yes', 'Yes']);
  await page.getByRole('checkbox', { name: 'Upsampling' }).uncheck();
  await expect(verdicts).toHaveText([/./, 'No', 'No', 'No', 'No']);
  await page.getByRole('button', { name: 'Centre', exact: true }).click();
  await expect(page.getByRole('figure', { name: 'Centre, close up' })).toBeVisible();
});
