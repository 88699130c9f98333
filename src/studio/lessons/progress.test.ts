import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../../testing/studio-tab';
import * as lessons from './lesson';

const [range, chirp] = lessons.builtInLessons.values();
const outcome = { measure: 'Time', before: '4 ms', after: '8 ms', byHand: false };

async function openTab(storage) {
  vi.stubGlobal('localStorage', storage);
  vi.resetModules();
  vi.doMock('./lesson', () => lessons);
  const tab = await import('./progress');
  const doneOf = (lesson) => tab.donePagesOf(lesson, tab.useProgress.getState().answers).map(Boolean);
  return { ...tab, doneOf, table: () => tab.answerTable(tab.useProgress.getState()) };
}

afterEach(() => vi.unstubAllGlobals());

test('a page is done once its change is made, and only the first prediction counts', async () => {
  const storage = fakeStorage();
  const tab = await openTab(storage);
  tab.notePrediction(range, 0, 0);
  expect(tab.doneOf(range)).toEqual([false, false]);
  tab.notePrediction(range, 0, range.pages[0].answer);
  tab.noteOutcome(range, 0, outcome);

  const reloaded = await openTab(storage);
  expect(reloaded.doneOf(range)).toEqual([true, false]);
  expect(reloaded.table()[1].slice(4, 11)).toEqual(['2 ms', '8 ms', 'no', 'Time', '4 ms', '8 ms', 'no']);
});

test('two tabs keep each other’s answers, which are listed in the order of the course', async () => {
  const storage = fakeStorage();
  const [one, other] = [await openTab(storage), await openTab(storage)];
  one.notePrediction(chirp, 1, 0);
  other.notePrediction(range, 0, 0);
  expect(other.table().map((row) => row[1])).toEqual(['Lesson', range.title, chirp.title]);
});

test('answers outlast a full store for as long as the tab, and a damaged one starts afresh', async () => {
  const storage = fakeStorage();
  storage.setItem('meander.lesson-progress', '{"version":');
  storage.limitTo(50);
  const tab = await openTab(storage);
  [0, 1].forEach((page) => tab.notePrediction(range, page, 0));
  expect(tab.useProgress.getState().isKept).toBe(false);
  expect(tab.table()).toHaveLength(3);
});

test('stored answers of version 1 open whole', async () => {
  const storage = fakeStorage();
  const stored = readFileSync(`${import.meta.dirname}/fixtures/progress-1.json`, 'utf8');
  storage.setItem('meander.lesson-progress', stored);
  expect((await openTab(storage)).useProgress.getState()).toMatchObject(JSON.parse(stored));
});
