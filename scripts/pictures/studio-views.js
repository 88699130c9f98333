import { photograph } from './chromium.js';
import { engine } from './engine.js';
import { settled, withStudio } from './studio.js';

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
