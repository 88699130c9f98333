import { standIn, terrariumTile, vectorTile } from '../src/testing/stand-ins';
import { launchOptions } from './browser';
import { onGlobe } from './image';
import { expect, figure, linkTo, openStudio, test, verdict, withoutWebGl } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

// A plateau under the example's pass. Its river bends 1.1 km to the north, and a road cuts across the bend.
const [LON, LAT, HEIGHT] = [117.05, 37.02, 1500];
const bend = [-0.04, -0.02, 0, 0.02, 0.04].map((east) => [LON + east, LAT + (east === 0 ? 0.01 : 0)]);
const features = [
  { layer: 'waterway', tags: { class: 'river' }, line: bend },
  { layer: 'transportation', tags: { class: 'primary' }, line: [bend[0], bend[4]] },
];
const plateau = terrariumTile(() => HEIGHT, 0, 0, 0);

let service;
test.beforeEach(async ({ context }) => {
  service = await standIn({ terrain: () => plateau, map: (...key) => vectorTile(features, ...key) });
  await context.addInitScript(
    ([map, terrain]) =>
      location.host && Object.assign(localStorage, { 'meander.map-source': map, 'meander.terrain-source': terrain }),
    [service.map, service.terrain],
  );
});
test.afterEach(() => service.close());

test('online, two clicks on the terrain follow a river, which gets its heights and a mapped image', async ({
  page,
}) => {
  const offer = page.getByRole('region', { name: 'Online data' });
  const above = 6000;
  await openStudio(page, `${linkTo('lj2-01', '--resolution', '0.01')}&camera=${LON}_${LAT}_${HEIGHT + above}_0_-90`);
  await expect(offer).toContainText('Use real terrain and maps?');
  expect(service.asked).toEqual([]);
  await offer.getByRole('button', { name: 'Go online' }).click();
  await expect(page.getByText('© Stand-in')).toBeVisible();

  // At this height the scale is 9.7 m a pixel on the plateau, and would be 12.2 m on the ellipsoid.
  const metresAPixel = (2 * Math.tan(Math.PI / 6) * above) / (await page.getByRole('application').boundingBox()).width;
  await expect(page.locator('.scale-bar')).toHaveCSS('width', /^10[23]px$/);
  // On a busy machine, terrain that came late is laid again, and a click meanwhile misses it.
  await expect(async () => {
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: /^Follow a/ }).click();
    await page.getByLabel('Feature to follow').selectOption('river');
    for (const side of [-1, 1]) await page.mouse.click(...(await onGlobe(page, (side * 2500) / metresAPixel, 3)));
    await expect(figure(page, 'Length')).toHaveText('5.6 km', { timeout: 20_000 });
  }).toPass({ timeout: 90_000 });
  await page.keyboard.press('Enter');
  await page.getByRole('textbox', { name: 'Azimuth resolution' }).fill('3');
  await page.keyboard.press('Enter');
  await expect(figure(page, 'Heights')).toHaveText(/^online terrain, ±60\sm$/);
  await page.getByRole('tab', { name: 'Vertices' }).click();
  await expect(page.getByRole('textbox', { name: 'Height of vertex 1', exact: true })).toHaveValue(/^149\d$/);
  await expect(page.getByText('Simulated σ⁰, mapped ground')).toBeVisible();

  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Online terrain and maps' }).click();
  await page.goto('about:blank');
  service.asked.length = 0;
  await openStudio(page, link);
  await expect(offer).toContainText('This scenario rests on online terrain and maps.');
  await expect(figure(page, 'Heights')).toHaveText(/^a coarse world grid/);
  expect(service.asked).toEqual([]);
});

test('slow or limited terrain is told of, the plan goes on without it, and tiles are kept for the next visit', async ({
  page,
  complaints,
}) => {
  const held = [];
  service.fault = (_, response) => held.push(response);
  await withoutWebGl(page);
  await openStudio(page, linkTo('port'));
  await page.getByRole('button', { name: 'More' }).click();
  await page.getByRole('menuitem', { name: 'Globe and online data' }).click();
  await page.getByRole('checkbox', { name: 'Online terrain and maps' }).check();
  await page.keyboard.press('Escape');
  await expect(page.getByText('The terrain service is slow.')).toBeVisible();
  await expect(verdict(page)).toHaveText('Flyable');
  await expect(figure(page, 'Heights')).toHaveText(/^a coarse world grid/);

  service.fault = undefined;
  for (const response of held) response.end(plateau);
  await expect(figure(page, 'Heights')).toHaveText(/^online terrain, ±60\sm$/);

  service.fault = (_, response) => response.writeHead(429).end();
  await page.reload();
  await expect(figure(page, 'Heights')).toHaveText(/^online terrain, ±60\sm$/);
  await page.goto(linkTo('flood-plain'));
  await expect(page.getByText(/limiting requests from your address/)).toBeVisible();
  await expect(verdict(page)).toHaveText('Flyable');
  await expect(figure(page, 'Heights')).toHaveText(/^a coarse world grid/);
  await page.close();
  expect(complaints.splice(0).filter((text) => !text.includes('429'))).toEqual([]);
});
