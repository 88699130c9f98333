import { expect, figure, openStudio, test, verdict } from './studio';

test('the studio opens on a finished example', async ({ page }) => {
  await openStudio(page);
  await expect(verdict(page)).toHaveText('Flyable');
  await expect(figure(page, 'Azimuth resolution')).toHaveText('0.6 m');
});
