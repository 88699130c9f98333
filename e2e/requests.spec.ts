import { onGlobe } from './image';
import { expect, figure, linkTo, openStep, openStudio, setField, test, verdict, withoutWebGl } from './studio';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const outcomes = (page) => page.getByRole('group', { name: 'What became of each request' }).getByRole('button');

async function clickRound(page, corners) {
  for (const [x, y] of [...corners, corners[0]]) await page.mouse.click(...(await onGlobe(page, x, y)));
}

test('a pin is dropped and repeated, and a concave area with a hole is planned beside it', async ({ page }) => {
  // A request that no pass can serve leaves no image to focus while the drawing is set up.
  await openStudio(page, `${linkTo('lj2-01', '--resolution', '0.01')}&camera=117_37_60000_0_-90`);

  await test.step('a pin', async () => {
    await openStep(page, 'Satellite');
    // Fifteen turns in a sidereal day, so that the track repeats daily.
    await setField(page, 'Semi-major axis', 6932.4);
    await openStep(page, 'Target');
    await button(page, 'Drop a new pin').click();
    await page.mouse.click(...(await onGlobe(page, -150, 0)));
    await openStep(page, 'Passes');
    await expect(page.getByRole('textbox', { name: 'Lasts' })).toHaveValue('14');
    await setField(page, 'Lasts', 4);
    await openStep(page, 'Target');
    await setField(page, 'Azimuth resolution', 2);
    await expect(figure(page, 'Coverage')).toHaveText(/^100\s% in 1 acquisition$/);
  });

  await test.step('its match', async () => {
    await openStep(page, 'Passes');
    await button(page, 'Find its match').click();
    await expect(figure(page, 'Days apart')).toHaveText(/^(0\.99|1\.99|2\.99)\d+\sdays$/);
    await expect(figure(page, 'Doppler overlap')).toHaveText(/^(9\d|100)\s%$/);
    await expect(page.getByRole('region', { name: 'The repeat pair' })).toContainText('about a kilometre off');
  });

  await test.step('an area', async () => {
    await openStep(page, 'Target');
    await button(page, 'Add a request').click();
    await page.getByRole('menuitem', { name: 'Add an area' }).click();
    await clickRound(page, [
      [0, -40],
      [80, -40],
      [80, -10],
      [45, -10],
      [45, 40],
      [0, 40],
    ]);
    await button(page, 'Cut a hole').click();
    await clickRound(page, [
      [10, -25],
      [35, -25],
      [20, 10],
    ]);
    await expect(figure(page, 'Vertices')).toHaveText('9, with 1 hole');
    await expect(verdict(page)).toHaveText(/^Flyable/);
    await expect(outcomes(page)).toHaveText([/^Point 1100\s% in 2$/, /^Area 2(9[5-9](\.\d)?|100)\s%/]);
  });

  await test.step('a new name does not plan again', async () => {
    await outcomes(page).first().click();
    const verdicts = await verdict(page).evaluateHandle((output) => {
      const seen = [];
      new MutationObserver(() => seen.push(output.textContent)).observe(output, {
        subtree: true,
        childList: true,
        characterData: true,
      });
      return seen;
    });
    await setField(page, 'Name', 'Depot');
    await expect(outcomes(page).first()).toHaveText(/^Depot100/);
    expect(await verdicts.jsonValue()).toEqual([]);
  });
});

test('a pair is asked for across an event, and the window follows the event', async ({ page }) => {
  await withoutWebGl(page);
  await openStudio(page, `${linkTo('before-and-after')}&step=passes`);
  await page.getByRole('checkbox', { name: 'Before and after' }).click();
  await setField(page, 'Event (UTC)', '2026-09-10 12:00');
  await expect(page.getByRole('textbox', { name: 'Opens (UTC)' })).toHaveValue('2026-08-27 12:00:00');
  await expect(figure(page, 'Finish')).toHaveText(/^2026-09-(1\d|2[0-4])/);
  await expect(page.getByText(/, 2026-(08-|09-0).* UTC$/).first()).toBeVisible();
});
