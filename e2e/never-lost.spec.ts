import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, figure, linkTo, openStudio, setField, test, verdict, withoutWebGl } from './studio';

test.beforeEach(({ context }) => withoutWebGl(context));

const nameOf = (page) => page.getByLabel('Scenario name');
const saved = (page) => page.getByRole('table', { name: 'Saved scenarios' }).locator('tbody tr');
const openLibrary = (page) => page.getByRole('button', { name: 'Library' }).click();
const modeOf = (page) => page.getByRole('combobox', { name: 'Mode', exact: true });

test('work survives a reload in mid-plan, a damaged link, and a good one', async ({ page }) => {
  await openStudio(page);
  await setField(page, 'Scenario name', '<img src=x> =1+1');
  await setField(page, 'Azimuth resolution', 0.8);
  await page.reload();
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.8 m');

  const link = linkTo('lj2-01', '--resolution', '0.7');
  await page.goto(link.slice(0, -40));
  await expect(page.getByRole('alert')).toContainText('This link is damaged');
  await expect(nameOf(page)).toHaveValue('<img src=x> =1+1');

  await page.goto(`${link}&step=timing`);
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.7 m');
  await expect(page.getByRole('tab', { name: 'Timing diagram' })).toBeVisible();
  await openLibrary(page);
  await page.getByRole('button', { name: 'Keep the open scenario' }).click();
  await expect(saved(page)).toHaveCount(2);
  for (const box of await page.getByRole('checkbox', { name: /^Compare/ }).all()) await box.check();
  await expect(
    page.getByRole('table', { name: 'Results side by side' }).getByRole('row', { name: /^Azimuth resolution/ }),
  ).toHaveText(/0\.7\sm0\.8\sm$/);
  await expect(page.getByRole('table', { name: 'Settings that differ' }).locator('tbody tr')).toHaveText([
    'target.resolutionM0.70.8',
  ]);
  await page.getByRole('button', { name: 'Open <img src=x> =1+1' }).click();
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.8 m');
});

test('a paper’s example asks first, and terrain matching gets its line and satellite back after a reload', async ({
  page,
}) => {
  const offer = page.getByRole('button', { name: 'Use the paper’s example…' });
  await openStudio(page);
  await setField(page, 'Scenario name', 'Mine');
  await modeOf(page).selectOption({ label: 'Stripmap' });
  await offer.click();
  await expect(page.getByRole('row', { name: /^Target/ })).toContainText(/41 vertices.*2 vertices/);
  await expect(page.getByRole('row', { name: /^Satellites/ })).toContainText(/LJ2-01.*X-band/);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(figure(page, 'Vertices')).toHaveText('41');

  await offer.click();
  await page.getByRole('button', { name: 'Replace these' }).click();
  await expect(figure(page, 'Vertices')).toHaveText('2');
  await page.reload();
  await expect(figure(page, 'Vertices')).toHaveText('2');
  await modeOf(page).selectOption('terrain-matching');
  await page.getByRole('button', { name: 'Bring them back' }).click();
  await expect(figure(page, 'Vertices')).toHaveText('41');
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.6 m');

  await openLibrary(page);
  await page.getByRole('button', { name: 'Delete Mine' }).click();
  await page.reload();
  await openLibrary(page);
  await page.getByText('Deleted (1)').click();
  await page.getByRole('button', { name: 'Put back Mine' }).click();
  await page.getByRole('button', { name: '5 versions of Mine' }).click();
  await page.getByRole('button', { name: 'Restore version 4' }).click();
  await expect(modeOf(page)).toHaveValue('stripmap');
  await expect(nameOf(page)).toHaveValue('Mine');
});

test('after a seeded run of actions and reloads, the library lists every state that was made', async ({ page }) => {
  const actions = {
    reload: () => page.reload(),
    request: (step) => setField(page, 'Azimuth resolution', 3 + step / 10),
    async mode() {
      const other = (await modeOf(page).inputValue()) === 'stripmap' ? 'terrain-matching' : 'stripmap';
      await modeOf(page).selectOption(other);
      await expect(modeOf(page)).toHaveValue(other);
    },
    undo: () => page.getByRole('button', { name: 'Undo' }).click({ force: true }),
  };
  const run = fc.sample(fc.constantFrom(...Object.keys(actions)), { seed: 3, numRuns: 14 });
  expect(new Set(run).size).toBe(4);
  await openStudio(page);
  await setField(page, 'Scenario name', 'Mine');
  await page.reload();
  const made = new Set();
  for (const [step, action] of run.entries()) {
    await actions[action](step);
    const resolution = await page.getByRole('textbox', { name: 'Azimuth resolution', exact: true }).inputValue();
    made.add(`${await figure(page, 'Vertices').textContent()} vertices${resolution}\u00a0m`);
  }
  await page.reload();
  await openLibrary(page);
  await page.getByRole('button', { name: /versions of Mine$/ }).click();
  for (const state of made) await expect(page.getByRole('table', { name: 'Versions' })).toContainText(state);
});

test('two tabs that change one scenario keep both versions, beside a damaged entry', async ({ page, context }) => {
  await openStudio(page);
  await setField(page, 'Scenario name', 'Shared');
  await page.waitForFunction(() => localStorage.length > 0);
  await page.evaluate(() => localStorage.setItem('meander.scenario.broken', '{"savedAt": 9e15, "scena'));
  const other = await context.newPage();
  await openStudio(other);
  await expect(nameOf(other)).toHaveValue('Shared');
  await setField(other, 'Scenario name', 'From the second tab');
  await page.waitForFunction(() => JSON.stringify(localStorage).includes('second tab'));
  await setField(page, 'Scenario name', 'From the first tab');
  await expect(page.getByText('Both versions are kept')).toBeVisible();
  await openLibrary(page);
  await expect(saved(page)).toContainText(['From the first tab', 'From the second tab', 'A damaged entry']);
});

test('the frozen autosave of version 1 opens whole', async ({ page }) => {
  await page.addInitScript(
    (text) => localStorage.setItem('meander.scenario.1-2', text),
    readFileSync('src/studio/state/fixtures/autosave-1.txt', 'utf8'),
  );
  await page.goto('./');
  await expect(nameOf(page)).toHaveValue('Frozen sample, Zürich');
  await expect(figure(page, 'Vertices')).toHaveText('5 in 2 lines');
});

for (const [trouble, script] of Object.entries({
  full: () => Object.assign(Storage.prototype, { setItem: () => JSON.parse('quota exceeded') }),
  blocked: () =>
    ['localStorage', 'sessionStorage'].forEach((name) =>
      Object.defineProperty(window, name, { get: () => JSON.parse('denied') }),
    ),
})) {
  test(`with ${trouble} storage the user is told, and the work stays in the library`, async ({ page }) => {
    await page.addInitScript(script);
    await openStudio(page);
    await setField(page, 'Scenario name', 'Only in memory');
    await expect(page.getByRole('alert')).toContainText('storage is full or blocked');
    await openLibrary(page);
    await expect(saved(page)).toContainText(['Only in memory']);
  });
}

test('a crashed planner restarts, and a late result never replaces a newer one', async ({ page }) => {
  await openStudio(page);
  const planner = page.workers().find((worker) => worker.url().includes('planner'));
  await planner.evaluate(() => {
    addEventListener('message', () => JSON.parse('crash'));
    self.postMessage = () => {};
  });
  await setField(page, 'Azimuth resolution', 0.7);
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.7 m');
  await expect.poll(() => page.workers().includes(planner)).toBe(false);

  await page.goto(linkTo('ligurian-coast', '--days', '366'));
  await expect(page.getByRole('progressbar', { name: /passes|beam|acquisitions/ })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(verdict(page)).toHaveText('Cancelled');
  await page.getByRole('button', { name: 'Plan again' }).click();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(verdict(page)).toHaveText('Flyable');
  await expect(figure(page, 'Coverage')).toHaveText('100 % in 1 acquisition');
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.7 m');
});

test('a panel that fails leaves the rest of the studio working', async ({ page, complaints }) => {
  await page.route('**/assets/BeamStep-*.js', (route) => route.abort());
  await openStudio(page, './#step=beam');
  await expect(page.getByRole('alert').first()).toContainText('could not be shown, and your work is safe');
  await page.keyboard.press('1');
  await setField(page, 'Azimuth resolution', 0.7);
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.7 m');
  expect(complaints.splice(0).join()).toContain('BeamStep');
});

test('a name that is still being typed outlives a reload, and no double click deletes two scenarios', async ({
  page,
}) => {
  await openStudio(page);
  await nameOf(page).fill('Half typed');
  await page.reload();
  await expect(nameOf(page)).toHaveValue('Half typed');
  await openLibrary(page);
  for (const count of [2, 3]) {
    await page.getByRole('button', { name: 'Save a copy of the open scenario' }).click();
    await expect(saved(page)).toHaveCount(count);
  }
  for (const count of [2, 1]) {
    await saved(page)
      .first()
      .getByRole('button', { name: /^Delete/ })
      .dblclick();
    await expect(saved(page)).toHaveCount(count);
  }
  await page.locator('summary', { hasText: 'Deleted (2)' }).click();
  await page
    .getByRole('button', { name: /^Delete for good/ })
    .first()
    .click();
  await page.getByRole('button', { name: 'Delete it', exact: true }).click();
  await expect(page.locator('summary', { hasText: 'Deleted (1)' })).toBeVisible();
});
