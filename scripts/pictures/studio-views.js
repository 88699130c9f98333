import { photograph } from './chromium.js';
import { engine } from './engine.js';
import { openPanel, press, setField, settled, withStudio } from './studio.js';

/** `camera` is longitude, latitude, height in metres, heading and pitch. */
const linkTo = (example, step, camera) =>
  engine.scenarioToFragment(engine.exampleScenario(example), { step, camera: camera.join('_') });

export function firstScreen() {
  const visit = {
    fragment: linkTo('ligurian-coast', 'timing', [9.5, 44.08, 15_000, -38, -23]),
    viewport: { width: 1440, height: 840 },
    settings: { theme: 'dark', 'globe-look': 'rich' },
  };
  return withStudio(visit, async (page) => {
    await settled(page);
    return photograph(page.locator('body'), 85);
  });
}

export const pulses = () =>
  withStudio({ fragment: '#step=timing', viewport: { width: 1500, height: 960 } }, async (page) => {
    await openPanel(page, 'Pulses');
    await page.getByRole('slider', { name: 'Moment in the pulse’s flight' }).fill('0.72');
    await openPanel(page, 'Pulses');
    await settled(page);
    return photograph(page.getByRole('region', { name: 'Time and charts' }));
  });

export const lesson = () =>
  withStudio({ fragment: '#lesson=aperture', viewport: { width: 1440, height: 840 } }, async (page) => {
    await press(page, 'five times as long');
    await settled(page);
    await setField(page, 'Azimuth resolution', 1);
    await page.getByRole('region', { name: 'After' }).getByRole('img').waitFor();
    await settled(page);
    return photograph(page.locator('body'));
  });
