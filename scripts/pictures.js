import { chromium } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { browserSettings } from './browser.js';
import { buildNode, buildStudio } from './bundles.js';

/** Each example's camera: the share of the way through its first line's vertices, and the height in metres. */
const gallery = {
  'lj2-01': [0.5, 1300],
  'ligurian-coast': [0.52, 26_000],
  stripmap: [0.5, 12_000],
  'sliding-spotlight': [0.5, 3000],
  'range-sweep': [0.5, 16_000],
  'inverse-sliding': [0.5, 45_000],
  'streaming-spotlight': [0.5, 600],
  meo: [0.5, 150_000],
};

await buildNode();
await buildStudio();
const { exampleScenario, scenarioToFragment } = await import('../dist/node/index.js');
const server = createServer(sirv('dist/studio')).listen(0, '127.0.0.1');
const browser = await chromium.launch({
  executablePath: (await browserSettings()).MEANDER_BROWSER,
  args: ['--enable-unsafe-swiftshader'],
});

async function capture(fragment, file, region) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  await page.goto(`http://127.0.0.1:${server.address().port}/${fragment}`);
  // A finer level is asked for only once the one above it has arrived.
  for (let round = 0; round < 3; round++) {
    await page
      .getByRole('status', { name: 'Radar image' })
      .getByText(/^[1-9]\d* tiles? on/)
      .waitFor({ timeout: 300_000 });
    await page.waitForTimeout(1200);
  }
  const session = await page.context().newCDPSession(page);
  const clip = { ...region, scale: region.width > 1000 ? 1 : 0.8 };
  const { data } = await session.send('Page.captureScreenshot', {
    format: 'webp',
    quality: region.width > 1000 ? 88 : 65,
    clip,
  });
  writeFileSync(file, Buffer.from(data, 'base64'));
  await page.close();
}

const wanted = process.argv.slice(2);
const isWanted = (name) => wanted.length === 0 || wanted.includes(name);
mkdirSync('src/studio/dialogs/pictures', { recursive: true });
if (isWanted('studio')) await capture('', 'docs/studio.webp', { x: 0, y: 0, width: 1440, height: 900 });
for (const [id, [share, height]] of Object.entries(gallery).filter(([name]) => isWanted(name))) {
  const scenario = exampleScenario(id);
  const [line] = scenario.target.lines;
  const place = share * (line.length - 1);
  const [lon, lat] = [0, 1].map(
    (axis) =>
      line[Math.floor(place)][axis] + (place % 1) * (line[Math.ceil(place)][axis] - line[Math.floor(place)][axis]),
  );
  const fragment = scenarioToFragment(scenario, { step: 'image', camera: [lon, lat, height, 0, -90].join('_') });
  await capture(fragment, `src/studio/dialogs/pictures/${id}.webp`, { x: 436, y: 155, width: 600, height: 300 });
}
await browser.close();
server.close();
