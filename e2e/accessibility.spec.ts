import AxeBuilder from '@axe-core/playwright';
import { expect, openStep, openStudio, test, withoutWebGl } from './studio';

async function violations(page) {
  await expect(page.getByRole('progressbar', { name: /^Loading/ })).toHaveCount(0);
  const results = await new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).analyze();
  return results.violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no serious violation in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await withoutWebGl(page);
    await openStudio(page);
    for (const step of ['Target', 'Satellite', 'Passes', 'Beam', 'Timing', 'Image']) {
      await openStep(page, step);
      expect(await violations(page), step).toEqual([]);
    }
    for (const dialog of colorScheme === 'light' ? ['Examples', 'Share', 'Library'] : ['Lessons']) {
      await page.getByRole('button', { name: dialog, exact: true }).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      expect(await violations(page), dialog).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });
}
