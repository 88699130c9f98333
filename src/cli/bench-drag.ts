import { setTimeout as sleep } from 'node:timers/promises';
import { firstMark, longestTasksBetween } from '../bench/timeline';
import type { BenchResult } from '../bench/workload';
import { InputError } from '../math/errors';
import { exampleScenario } from '../scenario/examples';
import { scenarioToFragment } from '../scenario/link';
import type { Page } from './chromium';
import { startTrace, taskResult, valueIn, withStudio } from './studio-probe';

export const STUDIO_DRAGS = 'drags in Chromium';

const EXAMPLES = ['lj2-01', 'ligurian-coast'];
const CAMERA_HEIGHT = 200_000;
const MOVES = 30;
/** Milliseconds: between looks at the page, at most for one state of it, and for what a new plan sets going. */
const WAITS = { look: 100, longest: 120_000, aftermath: 1000 };

async function until(page: Page, label: string, text: RegExp): Promise<void> {
  const expression = `document.querySelector('[aria-label="${label}"]')?.textContent ?? ''`;
  for (const start = performance.now(); performance.now() - start < WAITS.longest; await sleep(WAITS.look))
    if (text.test(await valueIn<string>(page, expression))) return;
  throw new InputError(`The studio's "${label}" never came to match ${text}.`);
}

/** Drags the middle vertex a pixel at a time, lets go, and waits for the plan. */
async function drag(page: Page, url: string, example: string): Promise<BenchResult[]> {
  const scenario = exampleScenario(example);
  const [line] = scenario.target.lines;
  const [lon, lat] = line[line.length >> 1];
  const camera = [lon, lat, CAMERA_HEIGHT, 0, -90].join('_');
  await page.send('Page.navigate', { url: url + scenarioToFragment(scenario, { step: 'target', camera }) });
  await until(page, 'Radar image', /^[1-9]\d* tiles? on/);
  await until(page, 'Verdict', /^Flyable/);
  const box = await valueIn<Record<'x' | 'y' | 'width' | 'height', number>>(
    page,
    `document.querySelector('.globe-host').getBoundingClientRect().toJSON()`,
  );
  const mouse = (type: string, pixels: number) =>
    page.send('Input.dispatchMouseEvent', {
      type,
      x: box.x + box.width / 2 + pixels,
      y: box.y + box.height / 2,
      button: 'left',
      buttons: type === 'mouseReleased' ? 0 : 1,
      clickCount: 1,
    });
  const endTrace = await startTrace(page, 'devtools.timeline');
  await valueIn(page, `void performance.mark('pressed')`);
  await mouse('mousePressed', 0);
  for (let pixels = 1; pixels <= MOVES; pixels++) await mouse('mouseMoved', pixels);
  await until(page, 'Verdict', /^Estimate:/);
  await mouse('mouseReleased', MOVES);
  await until(page, 'Verdict', /^Flyable/);
  await sleep(WAITS.aftermath);
  await valueIn(page, `void performance.mark('planned')`);
  const trace = await endTrace();
  const { ownTask } = longestTasksBetween(trace, firstMark(trace, 'pressed'), firstMark(trace, 'planned'));
  return [taskResult(`a drag and its plan, ${example}: longest task of ours`, ownTask)];
}

export const studioDrags = (): Promise<BenchResult[]> =>
  withStudio(async (browse, url) => {
    const results: BenchResult[] = [];
    for (const example of EXAMPLES) results.push(...(await browse((page) => drag(page, url, example))));
    return results;
  });
