import { setTimeout as sleep } from 'node:timers/promises';
import { MARKS } from '../bench/marks';
import { visitTimesOf } from '../bench/timeline';
import type { BenchResult } from '../bench/workload';
import { InputError } from '../math/errors';
import type { Page } from './chromium';
import { startTrace, taskResult, valueIn, withStudio } from './studio-probe';

export const STUDIO_VISITS = 'studio in Chromium';

/** Milliseconds: for the browser to end its own start, for the view, and for the last tiles to be stored. */
const WAITS = { start: 3000, view: 120_000, storing: 1000 };

const AWAIT_VIEW = `new Promise((resolve) => {
  const plan = () => performance.getEntriesByName('${MARKS.plan}')[0].startTime / 1000;
  const status = () => document.querySelector('[aria-label="Radar image"]')?.textContent ?? 'There is no globe';
  setTimeout(() => resolve({ status: status() }), ${WAITS.view});
  new PerformanceObserver((marks) => {
    if (marks.getEntriesByName('${MARKS.finished}').length > 0) resolve({ status: status(), planSeconds: plan() });
  }).observe({ type: 'mark', buffered: true });
})`;

/** A second visit is to find the studio stored for offline use, as a user's would. */
const AWAIT_OFFLINE_COPY = `new Promise((resolve) => {
  setTimeout(resolve, ${WAITS.view});
  navigator.serviceWorker.ready.then(() => resolve());
})`;

async function visit(page: Page, url: string, title: string): Promise<BenchResult[]> {
  const endTrace = await startTrace(page);
  await sleep(WAITS.start);
  await page.send('Page.navigate', { url });
  const { status, planSeconds } = await valueIn<{ status: string; planSeconds?: number }>(page, AWAIT_VIEW);
  if (planSeconds === undefined) throw new InputError(`The studio did not finish its view: "${status}".`);
  await sleep(WAITS.storing);

  const { visible, finished, ownTask, globeTask } = visitTimesOf(await endTrace());
  await valueIn(page, AWAIT_OFFLINE_COPY);
  const row = (name: string, seconds: number, note: string) => ({
    name: `studio, ${title}: ${name}`,
    backend: 'auto',
    seconds,
    note,
  });
  return [
    row('whole swath visible', visible, `from the plan, which came ${planSeconds.toFixed(1)} s after the address`),
    row('view finished', finished, status),
    taskResult(`studio, ${title}: longest task of ours`, ownTask),
    taskResult(`studio, ${title}: longest task of the globe's`, globeTask),
  ];
}

/** Opens the built studio in a new profile, then starts the browser again and opens it a second time. */
export const studioVisits = (): Promise<BenchResult[]> =>
  withStudio(async (browse, url) => [
    ...(await browse((page) => visit(page, url, 'first visit'))),
    ...(await browse((page) => visit(page, url, 'second visit'))),
  ]);
