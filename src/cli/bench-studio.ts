import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MARKS } from '../bench/marks';
import { GLOBE_MARK, visitTimesOf, type TaskLength, type TraceEvent } from '../bench/timeline';
import type { BenchResult } from '../bench/workload';
import { InputError } from '../math/errors';
import { findChromium, inChromium, type Page } from './chromium';
import { studioServer } from './serve';

export const STUDIO_VISITS = 'studio in Chromium';

const SCREEN = { width: 1280, height: 720, deviceScaleFactor: 1, mobile: false };
/** Milliseconds: for the browser to end its own start, for the view, and for the last tiles to be stored. */
const WAITS = { start: 3000, view: 120_000, storing: 1000 };

/** Cesium clears the canvas in each frame that it draws. */
const MARK_GLOBE = `
  for (const [{ prototype }, name] of [[HTMLCanvasElement, 'getContext'], [WebGL2RenderingContext, 'clear']]) {
    const original = prototype[name];
    prototype[name] = function (...values) {
      if (name === 'clear' || /webgl/.test(values[0])) performance.mark('${GLOBE_MARK}');
      return original.apply(this, values);
    };
  }`;

const AWAIT_VIEW = `new Promise((resolve) => {
  const plan = () => performance.getEntriesByName('${MARKS.plan}')[0].startTime / 1000;
  const status = () => document.querySelector('[aria-label="Radar image"]')?.textContent ?? 'There is no globe';
  setTimeout(() => resolve({ status: status() }), ${WAITS.view});
  new PerformanceObserver((marks) => {
    if (marks.getEntriesByName('${MARKS.finished}').length > 0) resolve({ status: status(), planSeconds: plan() });
  }).observe({ type: 'mark', buffered: true });
})`;

async function visit(page: Page, url: string, title: string): Promise<BenchResult[]> {
  const trace: TraceEvent[] = [];
  page.events.on('Tracing.dataCollected', ({ value }: { value: TraceEvent[] }) => trace.push(...value));
  await page.send('Page.enable');
  await page.send('Emulation.setDeviceMetricsOverride', SCREEN);
  await page.send('Page.addScriptToEvaluateOnNewDocument', { source: MARK_GLOBE });
  await page.send('Tracing.start', { categories: '-*,blink.user_timing,disabled-by-default-devtools.timeline' });
  await sleep(WAITS.start);
  await page.send('Page.navigate', { url });
  type Outcome = { result: { value: { status: string; planSeconds?: number } } };
  const evaluation = { expression: AWAIT_VIEW, awaitPromise: true, returnByValue: true };
  const { status, planSeconds } = (await page.send<Outcome>('Runtime.evaluate', evaluation)).result.value;
  if (planSeconds === undefined) throw new InputError(`The studio did not finish its view: "${status}".`);
  await sleep(WAITS.storing);
  await Promise.all([once(page.events, 'Tracing.tracingComplete'), page.send('Tracing.end')]);

  const { visible, finished, ownTask, globeTask } = visitTimesOf(trace);
  const row = (name: string, seconds: number, note: string) => ({
    name: `studio, ${title}: ${name}`,
    backend: 'auto',
    seconds,
    note,
  });
  const taskRow = (name: string, { seconds, runningSeconds }: TaskLength) =>
    row(name, seconds, `on the main thread, which ran for ${Math.round(1000 * runningSeconds)} ms of it`);
  return [
    row('whole swath visible', visible, `from the plan, which came ${planSeconds.toFixed(1)} s after the address`),
    row('view finished', finished, status),
    taskRow('longest task of ours', ownTask),
    taskRow("longest task of the globe's", globeTask),
  ];
}

/** Opens the built studio in a new profile, then starts the browser again and opens it a second time. */
export async function studioVisits(): Promise<BenchResult[]> {
  const program = findChromium();
  if (!program) {
    console.error('The studio is not timed, since no Chromium was found. Name one in MEANDER_BROWSER.');
    return [];
  }
  const server = studioServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
  const profile = mkdtempSync(join(tmpdir(), 'meander-bench-'));
  try {
    const results: BenchResult[] = [];
    for (const title of ['first visit', 'second visit'])
      results.push(...(await inChromium(program, profile, (page) => visit(page, url, title))));
    return results;
  } finally {
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
