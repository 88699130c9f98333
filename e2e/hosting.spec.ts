import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { tilesDone } from './image';
import { expect, openStep, openStudio, setField, test, verdict } from './studio';

test.use({ serviceWorkers: 'allow' });

/** A plain static host, with the studio under a sub-path and a release that can be changed. */
async function host() {
  const files = sirv('dist/studio', { dev: true });
  const site = { release: '' };
  const server = createServer((request, response) => {
    if (!request.url.startsWith('/courses/radar/')) return void response.writeHead(404).end();
    request.url = request.url.slice('/courses/radar'.length);
    if (!site.release || request.url !== '/service-worker.js') return files(request, response);
    const script = readFileSync('dist/studio/service-worker.js', 'utf8').replace(
      /RELEASE = '\w+'/,
      `RELEASE = '${site.release}'`,
    );
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(script);
  });
  const start = (port) => new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  await start(0);
  const { port } = server.address();
  return { site, url: `http://localhost:${port}/courses/radar/`, stop, restart: () => start(port) };
}

test('from a sub-path it works, then works offline, then updates when the user says so', async ({ page }) => {
  const { site, url, stop, restart } = await host();
  await openStudio(page, `${url}#step=target`);
  await setField(page, 'Scenario name', 'Taken offline');
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);

  await stop();
  await page.reload();
  await expect(verdict(page)).toHaveText('Flyable');
  await tilesDone(page, 'CPU');
  await openStep(page, 'Timing');
  await expect(page.getByRole('figure', { name: 'Timing diagram' })).toBeVisible();

  site.release = 'next';
  await restart();
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload' }).click()]);
  await expect(page.getByLabel('Scenario name')).toHaveValue('Taken offline');
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`meander ${url} next`]);
  await page.close();
  await stop();
});

test('the shell paints from at most 250 kB of script, under a content security policy, before Cesium arrives', async ({
  page,
}) => {
  const html = readFileSync('dist/studio/index.html', 'utf8');
  const scripts = [...html.matchAll(/"\.\/(assets\/[^"]+\.js)"/g)].map(([, file]) => file);
  expect(scripts.reduce((total, file) => total + gzipSync(readFileSync(`dist/studio/${file}`)).length, 0)).toBeLessThan(
    250_000,
  );
  expect(html).toMatch(/Content-Security-Policy" content="default-src (&#39;|')self/);

  await page.route('**/assets/*.js', (route) =>
    scripts.some((file) => route.request().url().endsWith(file)) ? route.continue() : undefined,
  );
  await page.goto('./', { waitUntil: 'commit' });
  await expect(page.getByRole('navigation', { name: 'Steps' })).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Loading: Globe' })).toBeVisible();
});
