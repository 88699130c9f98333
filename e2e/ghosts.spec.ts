import { launchOptions } from './browser';
import { onGlobe, sigmaZeroAt, tilesDone } from './image';
import { expect, linkTo, openStep, openStudio, setField, test } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

const openSection = (page, title) => page.locator('summary', { hasText: title }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function openStrip(page) {
  await openStudio(page, linkTo('stripmap'));
  await openStep(page, 'Image');
  await tilesDone(page, 'CPU');
}

test('a bad PRF is forced in one step, and a click on a ghost shows where it comes from', async ({ page }) => {
  await openStrip(page);
  await openSection(page, 'Scene');
  await page.getByRole('combobox', { name: 'Ground', exact: true }).selectOption('uniform');
  await openSection(page, 'Ghosts and receiver');
  const ghost = page.getByRole('status', { name: 'Ghost', exact: true });

  await press(page, 'Trace a ghost');
  await page.mouse.click(...(await onGlobe(page, 25, 25)));
  await expect(ghost).toContainText('No ghost shows here');

  await press(page, 'Force a bad PRF');
  await expect(page.getByRole('textbox', { name: 'Forced PRF' })).toHaveValue(/^2\d\d\d$/);
  await page.mouse.click(...(await onGlobe(page, 20, 25)));
  await expect(ghost).toContainText(/Azimuth ghost of the ground 1 PRF of Doppler (ahead|behind), 3\.\d+\skm away/);

  await press(page, 'Plan’s pulses');
  await expect(ghost).toBeHidden();
});

test('a ship is placed with two clicks, and is imaged away from where it is', async ({ page }) => {
  await openStrip(page);
  await openSection(page, 'Scene');
  await page.getByRole('combobox', { name: 'Ground', exact: true }).selectOption('empty');
  await openSection(page, 'Ships and trains');
  await press(page, 'Add ship');
  await page.mouse.click(...(await onGlobe(page, 30, 30)));
  await expect(page.getByText('Click where it is heading.')).toBeVisible();
  await page.mouse.click(...(await onGlobe(page, -60, 30)));
  await expect(page.getByRole('textbox', { name: 'Heading' })).toHaveValue(/^2[67]\d$/);

  await press(page, 'Zoom to Ship 1');
  const brightestAlong = async (y) =>
    Math.max(await sigmaZeroAt(page, 0, y), await sigmaZeroAt(page, 8, y), await sigmaZeroAt(page, -8, y));
  await setField(page, 'Speed', 0);
  await expect.poll(async () => Math.max(await brightestAlong(-2), await brightestAlong(2))).toBeGreaterThan(-10);
  await setField(page, 'Speed', 8);
  await expect.poll(async () => Math.max(await brightestAlong(-2), await brightestAlong(2))).toBeLessThan(-18);
});

test('autofocus mends an error in the orbit’s speed, and shows what it found', async ({ page }) => {
  await openStudio(page, linkTo('spotlight'));
  await openStep(page, 'Image');
  await openSection(page, 'Errors and noise');
  await setField(page, 'Speed ahead', 0.5);
  await page.getByRole('checkbox', { name: 'Autofocus' }).check();
  const panel = page.getByRole('tabpanel', { name: 'Autofocus' });
  await expect(panel).toContainText('Phase error found');
  await expect(panel).toContainText(/Before: [\d.]+\sm, −[\d.]+\sdB/);
  await expect(panel).toContainText(/After: 0\.5\d?\sm/);
});
