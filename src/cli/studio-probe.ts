import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GLOBE_MARK, type TaskLength, type TraceEvent } from '../bench/timeline';
import type { BenchResult } from '../bench/workload';
import { findChromium, inChromium, type Page } from './chromium';
import { studioServer } from './serve';

const SCREEN = { width: 1280, height: 720, deviceScaleFactor: 1, mobile: false };

/** Cesium clears the canvas in each frame that it draws. */
const MARK_GLOBE = `
  for (const [{ prototype }, name] of [[HTMLCanvasElement, 'getContext'], [WebGL2RenderingContext, 'clear']]) {
    const original = prototype[name];
    prototype[name] = function (...values) {
      if (name === 'clear' || /webgl/.test(values[0])) performance.mark('${GLOBE_MARK}');
      return original.apply(this, values);
    };
  }`;

/** Starts the browser, runs some work on a blank page of the usual size, and closes it. The profile stays from one call to the next. */
export type Browse = (work: (page: Page) => Promise<BenchResult[]>) => Promise<BenchResult[]>;

/** Serves the built studio at `url` while `measure` runs. There are no results without a Chromium. */
export async function withStudio(
  measure: (browse: Browse, url: string) => Promise<BenchResult[]>,
): Promise<BenchResult[]> {
  const program = findChromium();
  if (!program) {
    console.error('The studio is not timed, since no Chromium was found. Name one in MEANDER_BROWSER.');
    return [];
  }
  const server = studioServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const profile = mkdtempSync(join(tmpdir(), 'meander-bench-'));
  const browse: Browse = (work) =>
    inChromium(program, profile, async (page) => {
      await page.send('Page.enable');
      await page.send('Emulation.setDeviceMetricsOverride', SCREEN);
      await page.send('Page.addScriptToEvaluateOnNewDocument', { source: MARK_GLOBE });
      return work(page);
    });
  try {
    return await measure(browse, `http://localhost:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Returns the function that ends the trace and gives it. It has marks and tasks, and `more` categories. */
export async function startTrace(page: Page, ...more: string[]): Promise<() => Promise<TraceEvent[]>> {
  const trace: TraceEvent[] = [];
  page.events.on('Tracing.dataCollected', ({ value }: { value: TraceEvent[] }) => trace.push(...value));
  const categories = ['-*', 'blink.user_timing', 'disabled-by-default-devtools.timeline', ...more].join();
  await page.send('Tracing.start', { categories });
  return async () => {
    await Promise.all([once(page.events, 'Tracing.tracingComplete'), page.send('Tracing.end')]);
    return trace;
  };
}

/** The value of an expression in the page, once it has settled. */
export async function valueIn<Value>(page: Page, expression: string): Promise<Value> {
  const evaluation = { expression, awaitPromise: true, returnByValue: true };
  return (await page.send<{ result: { value: Value } }>('Runtime.evaluate', evaluation)).result.value;
}

export const taskResult = (name: string, { seconds, runningSeconds }: TaskLength): BenchResult => ({
  name,
  backend: 'auto',
  seconds,
  note: `on the main thread, where none ran for over ${Math.round(1000 * runningSeconds)} ms of CPU time`,
});
