import { writeArrayBuffer } from 'geotiff';
import { writeFileSync } from 'node:fs';
import { longTrack } from '../src/formats/import/workload';
import { levelTile, OMM, TLE } from '../src/testing/imports';
import { expect, figure, linkTo, openStudio, test, withoutWebGl } from './studio';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const choose = (page, name, contents) =>
  page
    .getByLabel('Files to import')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });

/** Drops a file on the page or, without a name, pastes text. */
const give = (page, text, name?) =>
  page.evaluate(
    ([contents, fileName]) => {
      const data = new DataTransfer();
      if (fileName) data.items.add(new File([contents], fileName));
      else data.setData('text/plain', contents);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(fileName ? new DragEvent('drop', options) : new ClipboardEvent('paste', options));
    },
    [text, name],
  );

test.beforeEach(async ({ page }) => {
  await withoutWebGl(page);
  await openStudio(page);
});

test('routes, orbits and heights come in by drop, paste and picker, after a preview', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await give(page, '36.5\t17\n36.6\t18');
  await expect(dialog.getByRole('alert')).toContainText('no header');
  await press(page, 'Back');
  await expect(page.getByLabel('Text to import')).toHaveValue('36.5\t17\n36.6\t18');

  await give(page, 'route;lat;lon\n<b>A</b>;0;0\n<b>A</b>;0,1;0\nB;1;1\nB;2;1', 'routes.csv');
  await expect(figure(dialog, 'Lines')).toHaveText('2');
  await dialog.getByRole('checkbox', { name: /^B/ }).uncheck();
  await expect(figure(dialog, 'Length')).toHaveText('11.1 km');
  await press(page, 'Replace the target');
  await expect(page.getByRole('textbox', { name: 'Scenario name' })).toHaveValue('<b>A</b>');

  await press(page, 'Import');
  const place = {
    ModelPixelScale: [0.1, 0.1, 0],
    ModelTiepoint: [0, 0, 0, -0.2, 0.2, 0],
    GeographicTypeGeoKey: 4326,
    GTModelTypeGeoKey: 2,
  };
  await choose(page, 'dem.tif', writeArrayBuffer(new Float32Array(16).fill(500), { width: 4, height: 4, ...place }));
  await expect(figure(dialog, 'Highest')).toHaveText(/^517\.\d.m$/);
  await press(page, 'Use the profile');

  await give(page, TLE);
  await expect(dialog.getByRole('checkbox', { name: /TERRASAR-X.*97\.4°/ })).toBeChecked();
  await press(page, 'Replace the satellites');
  await expect(page.getByText(/Imported 1 satellite.*2026-06-17/)).toBeVisible();

  await give(page, linkTo('lj2-01').replace('./', 'https://example.org/'));
  await press(page, 'Open the scenario');
  await expect(page.getByRole('textbox', { name: 'Scenario name' })).toHaveValue('Jinan to Laoling');
});

test('the online services are asked only on request, and their refusals are explained', async ({
  page,
  context,
  complaints,
}) => {
  const dialog = page.getByRole('dialog');
  let status = 429;
  const headers = { 'access-control-allow-origin': '*' };
  await context.route('https://celestrak.org/**', (route) => route.fulfill({ status, headers, json: [OMM] }));
  await context.route('https://s3.amazonaws.com/**', (route) =>
    route.fulfill({ status, headers, body: levelTile(1234) }),
  );
  await give(page, 'LINESTRING(0 0, 0.01 0.01)');
  await press(page, 'Replace the target');
  await press(page, 'Import');
  await page.getByLabel('Satellite to look up').fill('terrasar');
  expect(complaints).toEqual([]);

  for (const service of ['Look up at CelesTrak', 'Fetch heights']) {
    await press(page, service);
    await expect(dialog.getByRole('alert')).toContainText('limiting requests');
    await press(page, 'Back');
  }
  status = 200;
  await press(page, 'Fetch heights');
  await expect(figure(dialog, 'Highest')).toHaveText('1251 m');
  await press(page, 'Back');
  await press(page, 'Look up at CelesTrak');
  await press(page, 'Add to the satellites');
  await expect(page.getByText('Imported 1 satellite')).toBeVisible();
  expect(complaints.splice(0).filter((text) => !/celestrak\.org|s3\.amazonaws\.com|429/.test(text))).toEqual([]);
});

test('a track of 200,000 points is simplified', async ({ page }, info) => {
  writeFileSync(info.outputPath('track.gpx'), longTrack(200_000));
  await press(page, 'Import');
  await page.getByLabel('Files to import').setInputFiles(info.outputPath('track.gpx'));
  await expect(page.getByRole('dialog')).toContainText(/Simplified from 200,000 to [\d,]+ vertices, within 5 m/);
});
