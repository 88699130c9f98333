import { afterEach, expect, test, vi } from 'vitest';
import { MARKS } from '../bench/marks';
import { GLOBE_MARK, visitTimesOf } from '../bench/timeline';
import { studioVisits } from './bench-studio';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const at = (name, milliseconds, length = 0, tid = 1) => ({
  name,
  pid: 1,
  tid,
  ts: 1000 * milliseconds,
  dur: 1000 * length,
  tdur: 500 * length,
});

test('a trace gives the times from the plan, and tells the globe’s tasks from ours', () => {
  const marks = [at(MARKS.finished, 5000), at(MARKS.visible, 2500), at(MARKS.plan, 1000), at(GLOBE_MARK, 2100)];
  const tasks = [at('RunTask', 2000, 300), at('RunTask', 990, 40), { ...at('RunTask', 4000, 30), tdur: 25_000 }];
  const others = [at('RunTask', 0, 900), at('RunTask', 3000, 800, 2), at('RunTask', 6000, 700)];
  expect(visitTimesOf([...marks, ...tasks, ...others])).toEqual({
    visible: 1.5,
    finished: 4,
    ownTask: { seconds: 0.04, runningSeconds: 0.025 },
    globeTask: { seconds: 0.3, runningSeconds: 0.15 },
  });
});

test('a browser that is missing, or is none, is said to be', async () => {
  vi.stubEnv('MEANDER_BROWSER', '/no/such/browser');
  await expect(studioVisits()).rejects.toThrow('MEANDER_BROWSER names /no/such/browser, which does not exist.');
  vi.stubEnv('MEANDER_BROWSER', process.execPath);
  await expect(studioVisits()).rejects.toThrow(/stopped, or is no Chromium/);
});
