import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dopplerChart, phaseChart, rangeHistoryChart } from '../signal/charts';
import { glossary } from '../ui/glossary';
import { builtInLessons, parseLesson, scenarioAt } from './lesson';
import { newTermsOf, splitAtTerms, termsIn, wordsOf } from './terms';
import { unbroken } from './unbroken';

const fixture = (name) => readFileSync(`${import.meta.dirname}/fixtures/${name}`, 'utf8');

/** What a student reads, in order: each stage's words, and the terms that are spelt out under them. */
const stages = [...builtInLessons].flatMap(([id, lesson]) =>
  newTermsOf(lesson).flatMap((terms, page) =>
    wordsOf(lesson.pages[page]).map((words, stage) => ({
      where: `${id}, part ${page + 1}`,
      words,
      terms: terms[stage],
    })),
  ),
);
const allOf = ({ words, terms }) => [words, ...terms.map((term) => glossary[term])].join('\n');

describe('the course', () => {
  test('starts from one echo, and keeps the released lessons’ links', () => {
    const ids = [...builtInLessons.keys()];
    expect(ids.slice(0, 4)).toEqual(['range', 'chirp', 'phase', 'aperture']);
    expect(builtInLessons.get('range').pages[0].text).toContain('c t / 2');
    const released = 'curved-swath even-resolution blind-ranges ambiguities echo-to-image range-sweep inverse-sliding';
    expect(ids).toEqual(expect.arrayContaining([...released.split(' '), 'streaming-spotlight', 'meo']));
  });

  test('spells each term out once, no later than it is first used, even in another’s meaning', () => {
    const explained = [];
    for (const stage of stages) {
      explained.push(...stage.terms);
      const tooEarly = termsIn(allOf(stage)).filter((term) => !explained.includes(term));
      expect(tooEarly, stage.where).toEqual([]);
      expect(stage.terms.length, `${stage.where} has too many new terms`).toBeLessThanOrEqual(4);
    }
    expect(new Set(explained).size).toBe(explained.length);
    expect(explained).toEqual(
      expect.arrayContaining(['Decibel', 'Doppler', 'Phase', 'Sidelobe', 'Matched filter', 'Migration']),
    );
  });

  // A word that fails here needs a place in the glossary or, if first-year physics is enough for it, in that file.
  test('uses no word that is neither plain nor a term', () => {
    const plain = new Set(fixture('plain-words.txt').split(/\s+/));
    const isPlain = (word) =>
      ['', 's', 'es', 'd', 'ed', 'ing', 'r', 'er', 'est', 'ly'].some(
        (ending) => word.endsWith(ending) && plain.has(word.slice(0, word.length - ending.length)),
      );
    const words = stages
      .flatMap((stage) => splitAtTerms(allOf(stage)))
      .flatMap(({ text, term }) => (term ? [] : (text.toLowerCase().match(/[a-z]{3,}/g) ?? [])));
    expect([...new Set(words)].filter((word) => !isPlain(word))).toEqual([]);
  });

  const explainedBy = (where) =>
    stages.slice(0, stages.findIndex((stage) => stage.where === where) + 1).flatMap(({ terms }) => terms);

  test('explains the words of the charts and figures that a page opens with', () => {
    const history = { dwell: 1, extraRangeAt: () => 0, turnsAt: () => 0, dopplerAt: () => 0 };
    const charts = [rangeHistoryChart, phaseChart, dopplerChart].map((chartOf) => chartOf(history));
    const shown = {
      'chirp, part 2': ['Sigma zero', 'Decibel'],
      'phase, part 1': termsIn(charts.flatMap(({ title, x, y }) => [title, x.label, y.label]).join('\n')),
      'aperture, part 2': ['IRW', 'PSLR', 'ISLR'],
    };
    for (const [where, terms] of Object.entries(shown))
      expect(explainedBy(where), where).toEqual(expect.arrayContaining(terms));
  });

  test('names a control in every instruction', () => {
    for (const { ask, control } of [...builtInLessons.values()].flatMap(({ pages }) => pages))
      expect(ask).toContain(control.label);
  });
});

test('the longest term wins, in any case and number', () => {
  expect(termsIn('Range resolution, ranges, 3 dB and PRFs arrange nothing')).toEqual([
    'Range resolution',
    'Range',
    'Decibel',
    'PRF',
  ]);
});

test.each(['c t / 2', 'c / (2 B)', '2 R / λ', 'c = 300,000 km/s', '300,000 km/s × 0.00815 s / 2', '10 µs'])(
  'no line breaks inside %s',
  (formula) => expect(unbroken(`a time t is ${formula} in all`).split(' ')).toHaveLength(7),
);

describe('a lesson of the first release', () => {
  const stored = JSON.parse(fixture('lesson-1.json'));
  const lesson = parseLesson(stored);

  test('opens whole, and has its own terms spelt out', () => {
    expect(lesson).toMatchObject(stored);
    expect(newTermsOf(lesson)[0][0]).toEqual(expect.arrayContaining(['Echo', 'Reflector']));
  });

  test('opens each page with the earlier changes made, and then its own settings', () => {
    const [first, second, end] = [0, 1, 2].map((page) => scenarioAt(lesson, page).imaging);
    expect([first, second, end].map(({ window }) => window)).toEqual(['none', 'none', 'hamming']);
    expect(second.orbitError.alongSpeedMS).toBe(0);
    const withoutSettings = { ...lesson, pages: lesson.pages.map((page) => ({ ...page, settings: {} })) };
    expect(scenarioAt(withoutSettings, 1).imaging.orbitError.alongSpeedMS).toBe(10);
  });
});

test('a lesson with an unknown key is refused, with the nearest one', () => {
  const [{ pages, ...lesson }] = builtInLessons.values();
  expect(() => parseLesson({ ...lesson, pages: [{ ...pages[0], chek: {} }] })).toThrow(/pages\[0\]\.chek.*check/);
});
