import { readFileSync } from 'node:fs';
import { photograph } from './chromium.js';
import { choose, openPanel, openStep, press, setField, settled, withStudio } from './studio.js';

const SCREEN = { width: 1280, height: 800 };
const DAY_OF_THE_JOB = '2026-06-01T00:00:00Z';

/** Imports a file that the page's commands write, so that its pictures and its commands do one job. */
async function importFile(page, name) {
  const [, text] = readFileSync('docs/worked-job.md', 'utf8').match(new RegExp(`> ${name} <<END\\n(.+?)END\\n`, 's'));
  await press(page, 'Import');
  await page.getByLabel('Files to import').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

async function makeRequest(page) {
  await importFile(page, 'coast.csv');
  await press(page, 'Replace the target');
  await setField(page, 'Azimuth resolution', 1);
  await choose(page, 'Kind', 'coast');
}

async function findPass(page) {
  await page.clock.setFixedTime(DAY_OF_THE_JOB);
  await page.reload();
  await makeRequest(page);
  await importFile(page, 'orbit.tle');
  await choose(page, 'Platform of STUDY-1', 'capella');
  await press(page, 'Replace the satellites');
  await openStep(page, 'Passes');
  await setField(page, 'Lasts', 3);
  await choose(page, 'Aim for', 'earliest');
  await openPanel(page, 'Opportunities');
  await settled(page);
}

export const request = () =>
  withStudio({ viewport: SCREEN }, async (page) => {
    await importFile(page, 'coast.csv');
    await page.getByRole('button', { name: 'Replace the target' }).waitFor();
    await page.waitForTimeout(1000);
    return photograph(page.getByRole('dialog'));
  });

export const passes = () =>
  withStudio({ viewport: SCREEN }, async (page) => {
    await findPass(page);
    return photograph(page.locator('body'));
  });

export const image = () =>
  withStudio({ viewport: SCREEN }, async (page) => {
    await findPass(page);
    await openStep(page, 'Image');
    await openPanel(page, 'Reflectors');
    await press(page, 'middle');
    await press(page, 'Zoom to this reflector');
    await page.waitForTimeout(3000);
    await settled(page);
    return photograph(page.locator('body'), 60);
  });

export const report = () =>
  withStudio({ viewport: SCREEN }, async (page) => {
    await findPass(page);
    await press(page, 'Export');
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: /^Mission report/ }).click();
    const html = readFileSync(await (await download).path(), 'utf8');
    await page.goto('about:blank');
    await page.setViewportSize({ width: 1000, height: 955 });
    await page.setContent(html);
    await page.addStyleTag({ content: 'html { height: 100vh; overflow: hidden }' });
    return photograph(page.locator('html'));
  });
