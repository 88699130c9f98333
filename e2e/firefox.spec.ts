import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from './firefox';

test.skip(!process.env.MEANDER_FIREFOX, '`npm test` finds Firefox. To run this alone, set MEANDER_FIREFOX.');

test('in Firefox a line is drawn, planned, imaged, exported and kept, and another is imported', async ({
  tab,
  baseURL,
}, info) => {
  const press = (words) => tab.locator(`::-p-xpath(//button[contains(., "${words}")])`).click();
  const textOf = (selector) => tab.evaluate((css) => document.querySelector(css)?.textContent ?? '', selector);
  const shown = (selector) => expect.poll(() => textOf(selector));
  const verdict = 'output[aria-label=Verdict]';

  await tab.goto(`${baseURL}#step=target`);
  await shown(verdict).toBe('Flyable');
  await shown('body').toMatch(/Duration32\.2\ss/);
  await shown('[aria-label="Radar image"]').toMatch(/^[1-9]\d* tiles? on /);

  const box = await (await tab.$('[role=application]')).boundingBox();
  const onGlobe = (x, y) => [Math.round(box.x + box.width / 2 + x), Math.round(box.y + box.height / 2 + y)];
  await press('Draw a new line');
  await shown('body').toContain('Click on the globe');
  for (const place of [onGlobe(-12, 20), onGlobe(0, 0), onGlobe(20, -14)]) await tab.mouse.click(...place);
  await press('Finish');
  await shown('body').toMatch(/Vertices3\D[^]*Duration\d\.\d+\ss/);
  await shown(verdict).toBe('Flyable');

  await test.step('the image, from the example’s own pass, which images this line evenly', async () => {
    await press('Passes');
    await tab.locator('::-p-aria([name="Lasts"][role="textbox"])').fill('0.05');
    await tab.keyboard.press('Enter');
    await shown('body').toMatch(/Duration7\.\d+\ss/);
    await press('Image');
    await shown('[data-testid=IRW]').toMatch(/^0\.[56]\d\d × 0\.\d+\sm$/);
    await press('Zoom to full resolution');
    const sigmaZeroAtReflector = async () => {
      for (const x of [1, 0]) await tab.mouse.move(...onGlobe(x, 0));
      return parseFloat(await textOf('[data-testid=sigma-zero]'));
    };
    await expect.poll(sigmaZeroAtReflector).toBeGreaterThan(20);
  });

  await test.step('the command tables', async () => {
    await press('Export');
    await press('Command tables');
    await expect(() => {
      const name = readdirSync(info.outputDir).find((file) => file.endsWith('.zip'));
      const tables = unzipSync(readFileSync(info.outputPath(name)));
      expect(JSON.parse(strFromU8(tables['plan.json'])).coverage).toBe(1);
    }).toPass({ timeout: 90_000 });
    await tab.keyboard.press('Escape');
  });

  await press('Target');
  await tab.reload();
  await shown('body').toMatch(/Vertices3\D/);

  await test.step('a route from a file', async () => {
    const file = info.outputPath('route.kml');
    const coordinates = '117.0,36.5 117.03,36.6 117.05,36.7 117.06,36.8';
    writeFileSync(
      file,
      `<kml><Placemark><LineString><coordinates>${coordinates}</coordinates></LineString></Placemark></kml>`,
    );
    await press('Import');
    await (await tab.waitForSelector('[role=dialog] input[type=file]')).uploadFile(file);
    await press('Replace the target');
    await shown('body').toMatch(/Length33\.\d+\skm/);
  });
});
