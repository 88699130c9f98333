import { chromium } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { browserSettings } from './browser.js';
import { buildNode, buildStudio } from './bundles.js';

const SCREEN = { width: 1440, height: 900 };
const CARD = { width: 480, height: 240 };

/** Each example's camera: the share of the way through its first line's vertices, and the height in metres. */
const gallery = {
  'ligurian-coast': [0.5, 22_000],
  port: [0, 22_000],
  'flood-plain': [0.6, 70_000],
  'before-and-after': [0.5, 60_000],
  'competing-requests': [0, 110_000],
  'signed-plan': [0, 3000],
  stripmap: [0.5, 20_000],
  'sliding-spotlight': [0.3, 3800],
  spotlight: [0.5, 4500],
  'range-sweep': [0.5, 24_000],
  'inverse-sliding': [0.5, 70_000],
  'streaming-spotlight': [0.5, 2500],
  meo: [0.5, 260_000],
};

await buildNode();
await buildStudio();
const { exampleScenario, scenarioToFragment } = await import('../dist/node/index.js');
const server = createServer(sirv('dist/studio')).listen(0, '127.0.0.1');
const browser = await chromium.launch({
  executablePath: (await browserSettings()).MEANDER_BROWSER,
  args: ['--enable-unsafe-swiftshader'],
});

/** Leaves only the globe, at a card's size, so that no tile is focused that the picture does not show. */
function showGlobeAlone({ width, height }) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    .globe-host { width: ${width}px !important; height: ${height}px !important }
    .globe-host ~ *, .cesium-widget-credits { opacity: 0 !important }`);
  document.adoptedStyleSheets = [sheet];
}

async function capture(fragment, file, size) {
  const page = await browser.newPage({ viewport: SCREEN, serviceWorkers: 'block' });
  await page.addInitScript(() => location.host && localStorage.setItem('meander.online-data', 'false'));
  if (size === CARD) await page.addInitScript(showGlobeAlone, size);
  await page.goto(`http://127.0.0.1:${server.address().port}/${fragment}`);
  // A finer level is asked for only once the one above it has arrived.
  for (let round = 0; round < 3; round++) {
    await page
      .getByRole('status', { name: 'Radar image' })
      .getByText(/^[1-9]\d* tiles? on/)
      .waitFor({ timeout: 300_000 });
    await page.waitForTimeout(700);
  }
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send('Page.captureScreenshot', {
    format: 'webp',
    quality: size === CARD ? 60 : 88,
    clip: { ...(await page.locator(size === CARD ? '.globe-host' : 'body').boundingBox()), scale: 1 },
  });
  writeFileSync(file, Buffer.from(data, 'base64'));
  await page.close();
}

const wanted = process.argv.slice(2);
const isWanted = (name) => wanted.length === 0 || wanted.includes(name);
mkdirSync('src/studio/dialogs/pictures', { recursive: true });
if (isWanted('studio')) await capture('', 'docs/studio.webp', SCREEN);
// The first visit's view shows this swath's curve, which a view from above does not.
if (isWanted('lj2-01')) await capture('', 'src/studio/dialogs/pictures/lj2-01.webp', CARD);
for (const [id, [share, height]] of Object.entries(gallery).filter(([name]) => isWanted(name))) {
  const scenario = exampleScenario(id);
  const { lines, areas, points } = scenario.target;
  // An area is seen from midway between two opposite corners.
  const line = lines[0] ?? (areas[0] ? [areas[0][0][0], areas[0][0][3]] : points);
  const place = share * (line.length - 1);
  const [lon, lat] = [0, 1].map(
    (axis) =>
      line[Math.floor(place)][axis] + (place % 1) * (line[Math.ceil(place)][axis] - line[Math.floor(place)][axis]),
  );
  const fragment = scenarioToFragment(scenario, { step: 'passes', camera: [lon, lat, height, 0, -90].join('_') });
  await capture(fragment, `src/studio/dialogs/pictures/${id}.webp`, CARD);
}
await browser.close();
server.close();
