import { readFileSync } from 'node:fs';
import { TLE } from '../src/testing/imports';
import { launchOptions } from './browser';
import { onGlobe, sigmaZeroAt, tilesDone } from './image';
import { drop, expect, figure, linkTo, openStep, openStudio, setField, test, verdict, withoutWebGl } from './studio';

test.use({ launchOptions: launchOptions({ webgpu: false }) });

const button = (page, name) => page.getByRole('button', { name, exact: true });
const problems = (page) => page.locator('.problem');

test('without WebGPU, a line drawn far from the orbit is explained, planned, reshaped, imaged and kept', async ({
  page,
}) => {
  await openStudio(page, './');
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.6 m');
  await setField(page, 'Scenario name', 'Earlier work');
  await page.getByRole('application', { name: /^Globe/ }).press('g');
  await page.getByRole('textbox', { name: /^A town/ }).fill('tromso');
  await button(page, 'Tromsø, Norway').click();
  await expect(page.locator('.marked-places')).toContainText(['Tromsø, Norway']);

  await button(page, 'Draw a new line').click();
  await page.mouse.click(...(await onGlobe(page, -40, 30)));
  await page.keyboard.press('Enter');
  await expect(problems(page)).toContainText('The line has only one point');
  await expect(figure(page, 'Duration')).toHaveText('32.2 s');

  await button(page, 'Extend the last line').click();
  await page.mouse.click(...(await onGlobe(page, 0, 0)));
  await page.mouse.dblclick(...(await onGlobe(page, 50, -10)));
  await expect(figure(page, 'Vertices')).toHaveText('3');
  await expect(problems(page)).toContainText('No pass in the window comes near enough');
  await button(page, 'Place an orbit for me').click();
  await expect(verdict(page)).toHaveText('Flyable');

  await test.step('a drag is estimated, then planned, and is one undo step', async () => {
    const length = await figure(page, 'Length').textContent();
    await page.mouse.move(...(await onGlobe(page, 50, -10)));
    await page.mouse.down();
    await page.mouse.move(...(await onGlobe(page, 90, -10)), { steps: 3 });
    await expect(verdict(page)).toHaveText(/^Estimate: flyable/);
    await expect(figure(page, 'Likely coverage')).toHaveText(/^\d+ %$/);
    await expect(button(page, 'Lock the plan')).toBeHidden();
    await page.mouse.up();
    await expect(verdict(page)).toHaveText(/^Flyable/);
    await expect(figure(page, 'Likely coverage')).toBeHidden();
    await expect(figure(page, 'Length')).not.toHaveText(length);
    await page.keyboard.press('Control+z');
    await expect(figure(page, 'Length')).toHaveText(length);
  });

  await test.step('a vertex is inserted on the line, and deleted', async () => {
    await page.getByLabel('Smooth').uncheck();
    await page.mouse.click(...(await onGlobe(page, 25, -5)));
    await expect(figure(page, 'Vertices')).toHaveText('4');
    await page.mouse.click(...(await onGlobe(page, 0, 0)), { button: 'right' });
    await expect(figure(page, 'Vertices')).toHaveText('3');
  });

  await tilesDone(page, 'CPU');
  const length = await figure(page, 'Length').textContent();
  await page.reload();
  await expect(figure(page, 'Length')).toHaveText(length);
  await expect(verdict(page)).toHaveText('Flyable');
  await button(page, 'Library').click();
  await expect(page.getByRole('table', { name: 'Saved scenarios' }).locator('tbody tr')).toContainText([
    'Earlier work',
    'Earlier work',
  ]);
});

test('a line drawn at Mexico City is planned for TerraSAR-X at its real height, mended by a tried fix, and imaged', async ({
  page,
}) => {
  await openStudio(page);
  await drop(page, 'terrasar-x.tle', TLE);
  await button(page, 'Replace the satellites').click();
  await openStep(page, 'Target');
  await setField(page, 'Azimuth resolution', 3);
  await page.getByRole('application', { name: /^Globe/ }).press('g');
  await page.getByRole('textbox', { name: /^A town/ }).fill('mexico city');
  await page.getByRole('button', { name: /^Mexico City/ }).click();
  await expect(page.locator('.marked-places')).toContainText(['Mexico City']);
  await button(page, 'Draw a new line').click();
  await page.mouse.click(...(await onGlobe(page, -5, 30)));
  await page.mouse.dblclick(...(await onGlobe(page, 5, -30)));
  await expect(figure(page, 'Vertices')).toHaveText('2');
  await expect(verdict(page)).toHaveText('Flyable');
  await expect(figure(page, 'Heights')).toHaveText(/coarse world grid/i);
  await expect(figure(page, 'Margins')).toHaveText(/±0\.15\ss$/);

  await openStep(page, 'Image');
  await tilesDone(page, 'CPU');
  await expect.poll(() => sigmaZeroAt(page, 0, 0)).toBeGreaterThan(-30);

  await openStep(page, 'Passes');
  await setField(page, 'Lasts', 0.02);
  await expect(verdict(page)).toHaveText('Not flyable');
  await page.getByRole('button', { name: /^Search 14 days/ }).click();
  await expect(verdict(page)).toHaveText('Flyable');
});

test.describe('without WebGL', () => {
  test.beforeEach(({ page }) => withoutWebGl(page));

  test('the globe is explained, and the line is edited and timed from the keyboard', async ({ page }) => {
    await openStudio(page);
    await expect(page.getByText('The globe needs WebGL')).toBeVisible();
    await page.getByRole('tab', { name: 'Vertices' }).press('Enter');
    await setField(page, 'Latitude of vertex 1', 95);
    await expect(page.getByRole('alert')).toHaveText('This must be at most 90°.');
    await page.keyboard.press('Escape');
    await button(page, 'Delete vertex 1').press('Enter');
    await expect(figure(page, 'Vertices')).toHaveText('40');

    await page.keyboard.press('5');
    await setField(page, 'Constant PRF', '7000');
    await expect(figure(page, 'It would lose')).toHaveText(/^4\d(\.\d)?\s%$/);
    await page.getByLabel('Sequence').selectOption('fewest');
    await expect(figure(page, 'PRF segments')).toHaveText(/^[3-6]$/);

    await button(page, 'Save the chart: Timing diagram').press('Enter');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Save as CSV' }).press('Enter'),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^Time \(s\),Near range \(km\).*\r\n0,4\d\d\./);

    await button(page, 'Play the pass').press('Enter');
    await expect
      .poll(async () => Number(await page.getByRole('slider', { name: 'Time' }).inputValue()))
      .toBeGreaterThan(0.52);
  });

  test('a campaign lists its passes, plans round a dropped one, and is set beside strips', async ({ page }) => {
    const helper = page.context().waitForEvent('response', (response) => response.url().includes('/planner-helper-'));
    await openStudio(page, linkTo('ligurian-coast', '--resolution', '1.2'));
    expect((await helper).ok()).toBe(true);
    await expect(figure(page, 'Coverage')).toHaveText(/^100\s% in [2-4] acquisitions$/);
    await openStep(page, 'Passes');
    const used = page.getByRole('table', { name: 'Opportunities' }).locator('tr[aria-current=true]');
    const time = await used.first().locator('td').nth(1).textContent();
    await button(page, `Drop the pass at ${time}`).click();
    await expect(used.filter({ hasText: time })).toHaveCount(0);
    await button(page, 'Plan parallel strips').click();
    const counts = page
      .getByRole('table', { name: /^Curved swaths/ })
      .getByRole('row', { name: /^Acquisitions/ })
      .getByRole('cell');
    await expect(counts).toHaveCount(3);
    const [, curved, strips] = (await counts.allTextContents()).map(Number);
    expect(strips).toBeGreaterThanOrEqual(2 * curved);
  });

  test('the validation page recomputes the papers’ figures', async ({ page }) => {
    await page.goto('./#validation');
    const row = (table, name) => page.getByRole('table', { name: table }).getByRole('row', { name });
    const flown = row('Terrain matching, with splines', /^Fluctuation as flown/);
    await expect(flown.getByRole('cell').nth(2)).toHaveText(/^[456]\.\d+\s%$/);
    await expect(flown).not.toContainText('Follows from the inputs');
    await expect(row('Range-sweep sliding spotlight', /^Bandwidth/)).toContainText(
      /189\.8\sMHz.*Follows from the inputs/,
    );
    await button(page, 'Focus the reflectors').click();
    const sidelobe = row('Terrain matching, focused', /^Azimuth PSLR/);
    await expect(sidelobe.getByRole('cell').nth(2)).toHaveText(/−13\.[123]\d?\sdB/);
  });
});
