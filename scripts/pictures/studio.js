import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { buildStudio } from '../bundles.js';
import { withPage } from './chromium.js';

const SCREEN = { width: 1440, height: 900 };

await buildStudio();
const server = createServer(sirv('dist/studio')).listen(0, '127.0.0.1').unref();
await once(server, 'listening');

/**
 * Runs `work` on a first visit to the production build, offline. `fragment` is a link's `#` part, `settings` are
 * entries of the browser's storage, and `prepare` gets the page before it loads.
 */
export const withStudio = ({ fragment = '', viewport = SCREEN, settings = {}, prepare }, work) =>
  withPage({ viewport }, async (page) => {
    page.setDefaultTimeout(300_000);
    await page.addInitScript(
      (entries) => location.host && entries.forEach(([key, value]) => localStorage.setItem(`meander.${key}`, value)),
      Object.entries({ 'online-data': 'false', ...settings }),
    );
    await prepare?.(page);
    await page.goto(`http://127.0.0.1:${server.address().port}/${fragment}`);
    return work(page);
  });

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const openPanel = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const openStep = (page, name) =>
  page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name }).click();
export const choose = (page, name, option) => page.getByRole('combobox', { name, exact: true }).selectOption(option);

export async function setField(page, name, value) {
  const field = page.getByRole('textbox', { name, exact: true });
  await field.fill(String(value));
  await field.press('Enter');
}

/** Clears the notices, and waits until the plan is flyable and every tile in view is focused. */
export async function settled(page) {
  await page.getByRole('button', { name: 'Dismiss' }).evaluateAll((buttons) => buttons.forEach((each) => each.click()));
  await page.mouse.move(0, 0);
  const status = page.getByRole('status', { name: 'Radar image' });
  // A finer level is asked for only once the one above it has arrived, so the count must also stand still.
  let before;
  do {
    await page
      .getByRole('status', { name: 'Verdict' })
      .getByText(/^Flyable/)
      .waitFor();
    await status.getByText(/^[1-9]\d* tiles? on/).waitFor();
    before = await status.textContent();
    await page.waitForTimeout(2500);
  } while ((await status.textContent()) !== before);
}
