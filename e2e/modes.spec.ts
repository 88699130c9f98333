import { expect, figure, linkTo, openStep, openStudio, setField, test, verdict, withoutWebGl } from './studio';

const openTab = (page, name) => page.getByRole('tab', { name }).click();
const chart = (page, name) => page.getByRole('figure', { name });
const flip = (page, name) => page.getByRole('checkbox', { name }).click();
const choose = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });

async function openExample(page, example) {
  await openStudio(page, linkTo(example));
  await expect(verdict(page)).toHaveText('Flyable');
}

test('modes are compared and chosen on the user’s own line, and one that cannot serve it offers its example', async ({
  page,
}) => {
  await withoutWebGl(page);
  await openStudio(page);
  await openTab(page, 'Modes');
  await page.getByRole('button', { name: 'Compare the modes' }).click();
  const rows = page.getByRole('table', { name: 'Modes side by side' }).locator('tbody tr');
  await expect(rows).toHaveCount(8);
  await expect(rows.first().getByRole('cell')).toContainText(['Terrain matching', /^100\s%$/, /^1$/, /^32\.\d\ss$/]);

  await rows.getByRole('button', { name: 'Stripmap' }).click();
  await expect(rows.filter({ hasText: /^Stripmap/ })).toHaveAttribute('aria-current', 'true');
  await expect(figure(page, 'Length')).toHaveText(/^161\.\d\skm$/);
  await page.getByRole('button', { name: 'Use the paper’s example…' }).click();
  await page.getByRole('button', { name: 'Replace these' }).click();
  await expect(figure(page.getByRole('complementary').last(), 'Azimuth resolution')).toHaveText(/^2\.2\d?\sm$/);
  await expect(verdict(page)).toHaveText('Flyable');

  await page.getByRole('button', { name: 'Undo' }).click({ clickCount: 2 });
  await expect(page.getByRole('combobox', { name: 'Mode', exact: true })).toHaveValue('terrain-matching');
  await expect(figure(page, 'Length')).toHaveText(/^161\.\d\skm$/);
});

test('range sweep shows its design, and what a constant interval and a fixed carrier cost', async ({ page }) => {
  await openExample(page, 'range-sweep');
  await openTab(page, 'Design flow');
  await expect(page.getByRole('region', { name: 'Design flow' }).getByRole('listitem')).toHaveCount(7);
  await expect(figure(page, 'Sampling rate')).toHaveText('67.29 MHz');
  await openTab(page, 'Cost');
  await expect(chart(page, 'Operations')).toBeVisible();
  await openStep(page, 'Timing');
  await openTab(page, 'Receive window');
  await expect(chart(page, /^Continuous interval: 0\s% lost/)).toBeVisible();
  await expect(chart(page, /^Constant interval: 89\s% lost/)).toBeVisible();
  await openStep(page, 'Image');
  await expect(page.getByTestId('IRW')).toHaveText(/^1\.4\d × 0\.99\d\sm$/);
  await flip(page, 'Parameter adjusting');
  await expect(page.getByTestId('IRW')).toHaveText(/× (9\.\d+|10\.\d)\sm$/);
});

test('inverse sliding gives a place the resolution typed for it, with a spline if it must', async ({ page }) => {
  await openExample(page, 'inverse-sliding');
  await setField(page, 'P2', 5);
  await openStep(page, 'Beam');
  await expect(page.getByText('No cubic meets these requests')).toBeVisible();
  await openStep(page, 'Image');
  await expect(page.getByTestId('IRW')).toHaveText(/^(4\.9[6-9]|5\.0[0-4]) ×/);
  await choose(page, 'Deramp', 'A straight ramp');
  await expect(page.getByText(/A linear deramp leaves \d+ Hz/)).toBeVisible();
  await openTab(page, 'Time and Doppler');
  await expect(chart(page, 'Linear deramp').getByText('Aliased')).toBeVisible();
});

test('a streaming spotlight sharpens as its subapertures arrive', async ({ page }) => {
  await openExample(page, 'streaming-spotlight');
  await openStep(page, 'Image');
  await page.getByRole('button', { name: 'Stream the pass' }).click();
  await expect(figure(page, 'Resolution so far')).toHaveText('7.62 m');
  await expect(figure(page, 'Resolution so far')).toHaveText('3.81 m', { timeout: 90_000 });
  await page.getByRole('button', { name: 'Stop streaming' }).click();
  await expect(chart(page, /^Time for each: [\d.]+\ss/)).toBeVisible();
  await expect(page.getByRole('status', { name: 'Radar image' })).toHaveText(/\d+ tiles on/, { timeout: 90_000 });
  await choose(page, 'Range model', 'Straight line');
  await expect(page.getByText(/hyperbolic range model misses the true orbit by 2\.4/)).toBeVisible();
});

test('a medium orbit needs resampling to focus its edge and corner', async ({ page }) => {
  await openExample(page, 'meo');
  await openStep(page, 'Image');
  await flip(page, 'Resample in Doppler');
  await expect(chart(page, /^Edge: 2\sm, −13\.\d/)).toBeVisible();
  await expect(chart(page, /^Corner: 2\.19\sm, −11\.\d/)).toBeVisible();
  await flip(page, 'Resample in time');
  await expect(chart(page, 'Edge: defocused')).toBeVisible();
  await expect(chart(page, /^Centre: 2\sm, −13\.3/)).toBeVisible();
  await openTab(page, 'Model error');
  await expect(chart(page, 'Against scene size').getByText('π/4')).toBeVisible();
});
