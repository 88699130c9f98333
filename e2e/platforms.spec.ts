import { readFileSync } from 'node:fs';
import { OMM } from '../src/testing/imports';
import { expect, figure, linkTo, openStep, openStudio, setField, test, verdict, withoutWebGl } from './studio';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const choice = (page, name) => page.getByRole('combobox', { name, exact: true });
const upload = (name, contents) => ({ name, mimeType: 'application/json', buffer: Buffer.from(contents) });

test.beforeEach(({ page }) => withoutWebGl(page));

test('imported satellites get their own platforms, and an orbit is made up only after asking', async ({ page }) => {
  await openStudio(page, linkTo('lj2-01', '--resolution', '1'));
  await button(page, 'Import').click();
  const fleet = ['CAPELLA-9', 'NISAR', 'MYSTERY'].map((name, i) => ({
    ...OMM,
    OBJECT_NAME: name,
    NORAD_CAT_ID: i + 1,
  }));
  await page.getByLabel('Files to import').setInputFiles(upload('fleet.json', JSON.stringify(fleet)));
  await expect(choice(page, 'Platform of NISAR')).toHaveValue('nisar');
  await expect(page.getByText('MYSTERY will be left out')).toBeVisible();
  await choice(page, 'Platform of MYSTERY').selectOption('sentinel-1');
  await button(page, 'Replace the satellites').click();

  await expect(verdict(page)).toHaveText(/^Flyable/);
  await expect(figure(page, 'Worst in azimuth')).toHaveText(/^(0\.9\d*|1|1\.0\d)\sm, for 1\sm$/);
  await expect(page.getByRole('list', { name: 'What each satellite does' }).getByRole('listitem')).toContainText([
    /CAPELLA-9 capella\d acquisition/,
    /NISAR nisarcannot.*no finer than about/,
    /MYSTERY sentinel-1cannot/,
  ]);

  await button(page, 'Place an orbit for me').click();
  await button(page.getByRole('dialog', { name: 'Use a made-up orbit?' }), 'Cancel').click();
  await expect(figure(page, 'Source')).toHaveText('OMM, by SGP4');
  await button(page, 'Place an orbit for me').click();
  await button(page, 'Add it as another satellite').click();
  await expect(choice(page, 'Showing').getByRole('option')).toHaveText([
    'CAPELLA-9',
    'NISAR',
    'MYSTERY',
    'Placed orbit',
  ]);
  await expect(choice(page, 'Platform')).toHaveValue('capella');

  await test.step('a shared platform is edited for both, until one gets its own', async () => {
    await setField(page, 'Peak power', 2);
    await button(page, 'Edit it alone').click();
    await setField(page, 'Peak power', 3);
    await choice(page, 'Showing').selectOption({ label: 'CAPELLA-9' });
    await expect(field(page, 'Peak power')).toHaveValue('2');
  });
});

test('a platform leaves the resolution alone, asks before edits are lost, and returns from its file', async ({
  page,
}) => {
  await openStudio(page, linkTo('lj2-01', '--resolution', '1'));
  await openStep(page, 'Satellite');
  await choice(page, 'Platform').selectOption('c-band');
  await expect(button(page, 'Ask for 3\u00a0m')).toBeVisible();
  await setField(page, 'Altitude', 600);
  await expect(field(page, 'Semi-major axis')).toHaveValue('6978.137');
  await setField(page, 'Peak power', 7);
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Save the platform').click()]);

  await choice(page, 'Platform').selectOption('umbra');
  await expect(page.getByRole('dialog')).toContainText('Your own values in c-band go with it');
  await button(page, 'Replace').click();
  await expect(field(page, 'Peak power')).toHaveValue('0.55');
  await page.getByLabel('Open a platform').setInputFiles(upload('mine.json', readFileSync(await saved.path())));
  await expect(field(page, 'Peak power')).toHaveValue('7');
  await openStep(page, 'Target');
  await expect(field(page, 'Azimuth resolution')).toHaveValue('1');
});

test('the Beam step shows the error that a plan survives, and the swarm’s particles', async ({ page }) => {
  await openStudio(page, './#step=beam');
  await expect(figure(page, 'Survives')).toHaveText(/^0\.0[5-8]\d?° or 0\.\d+\ss$/);
  await choice(page, 'Beam law').selectOption('cubic');
  await expect(page.getByRole('figure', { name: 'Particles' }).locator('.particles circle')).toHaveCount(24);
});
