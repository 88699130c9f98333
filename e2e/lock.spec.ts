import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { digestOfCommands } from '../src/testing/commands';
import { expect, linkTo, meander, openStudio, setField, test, verdict, withoutWebGl } from './studio';

test('a plan is locked with the mouse, and its link gives the same commands here as in Node', async ({
  page,
  context,
}, { outputDir }) => {
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  await withoutWebGl(context);
  await openStudio(page, linkTo('lj2-01', '--clip', '116,36,118,36.9', '--resolution', '1'));
  await press(page, 'Lock the plan');
  const title = await page.getByText(/^Locked as [\da-f]{8}$/).textContent();
  await press(page, 'Share');
  const link = await page.getByRole('dialog').getByRole('textbox').inputValue();

  const reopened = await context.newPage();
  await openStudio(reopened, link);
  await expect(reopened.getByText(title)).toBeVisible();
  await expect(verdict(reopened)).toHaveText(/^Flyable(, over budget)?$/);
  await press(reopened, 'Export');
  const [download] = await Promise.all([
    reopened.waitForEvent('download'),
    reopened.getByRole('button', { name: /^Command tables/ }).click(),
  ]);
  const inBrowser = unzipSync(readFileSync(await download.path()));
  meander('plan', link, '--out', outputDir);
  const digestOf = (read) => digestOfCommands(Object.keys(inBrowser).map((name) => ({ name, text: () => read(name) })));
  expect(Object.keys(inBrowser)).toContain('acquisition-1-pulses.csv');
  expect(digestOf((name) => strFromU8(inBrowser[name]))).toBe(
    digestOf((name) => readFileSync(`${outputDir}/${name}`, 'utf8')),
  );

  await reopened.keyboard.press('Escape');
  await setField(reopened, 'Azimuth resolution', 0.6);
  await expect(verdict(reopened)).toHaveText('Flyable, but delivers nothing');
  await press(reopened, 'Refit');
  await expect(reopened.getByText(/^Locked as/)).not.toHaveText(title);
  await expect(verdict(reopened)).toHaveText(/^Flyable( in part|, over budget)?$/);
  await press(reopened, 'Unlock');
  await expect(reopened.getByRole('button', { name: 'Lock the plan' })).toBeVisible();
});
