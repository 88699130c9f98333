import { writeArrayBuffer } from 'geotiff';
import { readFileSync, writeFileSync } from 'node:fs';
import { longTrack } from '../src/bench/import';
import { modelTerrain } from '../src/scenario/model-terrain';
import { fixturePath, levelTile, OMM, TLE } from '../src/testing/imports';
import { drop, expect, figure, linkTo, openStudio, setField, test, withoutWebGl } from './studio';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const choose = (page, name, contents) =>
  page
    .getByLabel('Files to import')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });

const paste = (page, text) =>
  page.evaluate((contents) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', contents);
    document.body.dispatchEvent(new ClipboardEvent('paste', { bubbles: true, cancelable: true, clipboardData }));
  }, text);

test.beforeEach(async ({ page }) => {
  await withoutWebGl(page);
  await openStudio(page);
});

test('routes, orbits and heights come in by drop, paste and picker, after a preview', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await paste(page, '36.5\t17\n36.6\t18');
  await expect(dialog.getByRole('alert')).toContainText('no header');
  await press(page, 'Back');
  await expect(page.getByLabel('Text to import')).toHaveValue('36.5\t17\n36.6\t18');

  await drop(page, 'routes.csv', 'route;lat;lon\n<b>A</b>;0;0\n<b>A</b>;0,1;0\nB;1;1\nB;2;1');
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
  await press(page, 'Use these heights');

  await paste(page, TLE);
  await expect(dialog.getByRole('checkbox', { name: /TERRASAR-X.*97\.4°/ })).toBeChecked();
  await press(page, 'Replace the satellites');
  await expect(page.getByText(/Imported 1 satellite.*2026-06-17/)).toBeVisible();

  await paste(page, linkTo('lj2-01').replace('./', 'https://example.org/'));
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
  const headers = {
    'access-control-allow-origin': '*',
    'access-control-expose-headers': 'retry-after',
    'retry-after': '1',
  };
  await context.route('https://celestrak.org/**', (route) => route.fulfill({ status, headers, json: [OMM] }));
  await context.route('https://s3.amazonaws.com/**', (route) =>
    route.fulfill({ status, headers, body: levelTile(1234) }),
  );
  await paste(page, 'LINESTRING(0 0, 0.01 0.01)');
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
  // The terrain service is left alone for some seconds.
  await expect(async () => {
    await press(page, 'Fetch heights');
    await expect(figure(dialog, 'Highest').or(dialog.getByRole('alert'))).toBeVisible();
    if (await dialog.getByRole('alert').isVisible()) await press(page, 'Back');
    expect(await figure(dialog, 'Highest').isVisible()).toBe(true);
  }).toPass();
  await expect(figure(dialog, 'Highest')).toHaveText('1251 m');

  // CelesTrak would answer by now, but its refusal stands for two hours.
  const lookUpAfterReload = async () => {
    await page.reload();
    await press(page, 'Import');
    await page.getByLabel('Satellite to look up').fill('terrasar');
    await press(page, 'Look up at CelesTrak');
  };
  await lookUpAfterReload();
  await expect(dialog.getByRole('alert')).toContainText('one try in two hours');
  await page.evaluate(() => void indexedDB.deleteDatabase('meander-celestrak'));
  await lookUpAfterReload();
  await expect(dialog.getByRole('checkbox', { name: /TERRASAR-X/ })).toBeChecked();
  await lookUpAfterReload();
  await press(page, 'Add to the satellites');
  await expect(page.getByText('Imported 1 satellite')).toBeVisible();
  expect(complaints.filter((text) => text.startsWith('https://celestrak.org'))).toHaveLength(2);
  expect(complaints.splice(0).filter((text) => !/celestrak\.org|s3\.amazonaws\.com|429/.test(text))).toEqual([]);
});

test('the readers that load on demand work in the built studio, and a code page can be corrected', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const open = (name) => page.getByLabel('Files to import').setInputFiles(fixturePath(name));
  await press(page, 'Import');
  for (const [name, start] of [
    ['datum.zip', '50.800° N, 4.500° E'],
    ['route.gpkg', '47.000° N, 11.000° E'],
  ]) {
    await open(name);
    await expect(figure(dialog, 'Starts at')).toHaveText(start);
    await press(page, 'Back');
  }
  await open('code-page.csv');
  await expect(dialog.getByRole('combobox', { name: 'Code page' })).toHaveValue('utf-8');
  await dialog.getByRole('combobox', { name: 'Code page' }).selectOption('gb18030');
  await expect(dialog.getByRole('checkbox', { name: /^京沪线/ })).toBeChecked();
});

test('a part of a route is taken by a drag, by two clicks or by a typed box', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const kilometres = async () => parseFloat(await figure(dialog, 'Length').innerText());
  const comesTo = (length) => expect.poll(async () => Math.abs((await kilometres()) - length)).toBeLessThan(3);
  await paste(page, 'LINESTRING(0 0, 2 0)');
  await comesTo(222.6);
  // The line spans the middle nine tenths of the sketch.
  const { x, y, width, height } = await dialog.getByRole('img', { name: 'The lines' }).boundingBox();
  const at = (share, down = 0.5) => [x + width * (0.05 + 0.9 * share), y + height * down] as const;
  await page.mouse.move(...at(0.25, 0.3));
  await page.mouse.down();
  await page.mouse.move(...at(0.5, 0.7));
  await page.mouse.up();
  await comesTo(55.7);
  await page.mouse.click(...at(0.75));
  await page.mouse.click(...at(0.25));
  await comesTo(111.3);
  await press(page, 'Replace the target');

  await press(page, 'Import');
  await press(page, 'Take a part of the target');
  await setField(page, 'Box (W,S,E,N)', '1,-1,1.25,1');
  await press(page, 'Keep only this part');
  await expect(page.getByText('Kept 27.8 km of the target.')).toBeVisible();
});

test('a track of 200,000 points is simplified', async ({ page }, info) => {
  writeFileSync(info.outputPath('track.gpx'), longTrack(200_000));
  await press(page, 'Import');
  await page.getByLabel('Files to import').setInputFiles(info.outputPath('track.gpx'));
  await expect(page.getByRole('dialog')).toContainText(/Simplified from 200,000 to [\d,]+ vertices, within 5 m/);
});

test('a file of places and polygons becomes a request for each', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await drop(
    page,
    'week.csv',
    'name;wkt\nPort;POINT (117 36.7)\nPlain;POLYGON ((117 37, 117.1 37, 117.1 37.1, 117 37))',
  );
  await expect(dialog.getByLabel('Notes')).toContainText('taken as their outlines');
  await dialog.getByRole('combobox', { name: 'Requests' }).selectOption('each');
  await dialog.getByRole('combobox', { name: 'Polygons' }).selectOption('areas');
  await expect(figure(dialog, 'Area')).toHaveText(/^49\.\d\skm²$/);
  await expect(figure(dialog, 'Points')).toHaveText('1');
  await press(page, 'Add 2 requests');
  await expect(page.getByText('Imported 2 requests.')).toBeVisible();
});

const faultFile = (name) => readFileSync(`src/formats/fixtures/${name}`);
const storedScenario = (page) =>
  page.evaluate(
    () => JSON.parse(localStorage[`meander.scenario.${JSON.parse(sessionStorage['meander.open']).id}`]).scenario,
  );

test('a deck shows what each column was taken for, and any can be taken for another field', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const takenFor = (header) => dialog.getByRole('combobox', { name: `Take ${header} for`, exact: true });
  await drop(
    page,
    'deck.csv',
    'who,a,b,score,opens,customer\nValpo,-33.036,-71.622,7,2026-06-20,Navy\nLost,,,1,,\nSan Antonio,-33.59,-71.62,2,2026-06-21,Port',
  );
  await expect(dialog.getByRole('alert')).toContainText('No column is known to hold its places');
  for (const [header, field] of Object.entries({ a: 'lat', b: 'lon', who: 'name', score: 'priority' }))
    await takenFor(header).selectOption(field);
  await expect(figure(dialog, 'Requests')).toHaveText('2');
  await expect(takenFor('opens')).toHaveValue('start');
  await expect(dialog.getByRole('list', { name: 'Notes' })).toContainText(
    /no place: line 3 \("Lost"\).*Not used: the column "customer"/,
  );
  await press(page, 'Replace the target');
  expect((await storedScenario(page)).target).toMatchObject({
    name: 'Valpo',
    priority: 7,
    dates: { startUtc: '2026-06-20T00:00:00.000Z' },
  });

  await drop(page, 'dates.csv', faultFile('deck-dates.csv'));
  await expect(figure(dialog, 'Requests')).toHaveText('2');
  await dialog.getByRole('combobox', { name: 'Requests' }).selectOption('one');
  await expect(figure(dialog, 'Lines')).toHaveText('1');

  await drop(page, 'fleet.tle', faultFile('fleet-with-decayed.tle'));
  await expect(dialog.getByRole('checkbox', { name: /DEADSAR/ })).toBeVisible();
});

test('an elevation model follows the target, also after a reload, and says when the target has left it', async ({
  page,
}) => {
  const heightAt = async (lon, lat) => {
    const { relief } = (await storedScenario(page)).scene;
    return modelTerrain(relief, () => NaN)((lon * Math.PI) / 180, (lat * Math.PI) / 180);
  };
  const goTo = async (place) => {
    await paste(page, `POINT(${place})`);
    await press(page, 'Replace the target');
  };
  await goTo('15.8 47.8');
  await drop(page, 'wide.tif', faultFile('dem-wide.tif'));
  await expect(figure(page.getByRole('dialog'), 'Highest')).toBeVisible();
  await press(page, 'Use these heights');
  expect(await heightAt(7.001, 46.001)).toBeNaN();
  await page.reload();
  await goTo('7.001 46.001');
  // The peak is 2855 m above a sea level of 51 m.
  await expect.poll(() => heightAt(7.001, 46.001)).toBeCloseTo(2906, -1);
  await goTo('4.9 52.4');
  await expect(page.getByRole('alert').filter({ hasText: 'wide.tif' })).toContainText('no heights under the target');
  await press(page, 'Undo');
  await expect(page.getByRole('alert').filter({ hasText: 'wide.tif' })).toBeHidden();
});
