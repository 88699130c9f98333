import { glossary } from '../ui/glossary';
import { builtInLessons, type Lesson, type Page } from './lesson';
import { measures } from './measures';

/** Labels in the glossary that are everyday words too, and are taken as such in a sentence. */
const EVERYDAY = ['Design', 'Direction', 'Finish', 'Losses', 'Reach', 'Request', 'Side', 'Storage', 'Window'];

/** Other ways to write a term, besides its plural. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  Aperture: ['synthetic aperture'],
  Decibel: ['dB'],
  Doppler: ['Doppler frequency', 'Doppler frequencies'],
  'Doppler centroid': ['centroid'],
  Focusing: ['focused'],
  'Perpendicular baseline': ['baseline'],
  Resampling: ['resample'],
  Roll: ['rolling'],
  Spline: ['B-splines'],
};

const termsBySpelling = new Map(
  Object.keys(glossary)
    .filter((term) => !EVERYDAY.includes(term))
    .flatMap((term) =>
      [term, `${term}s`, `${term}es`, ...(SPELLINGS[term] ?? [])].map((spelling) => [spelling.toLowerCase(), term]),
    ),
);

/** The longest first, so that "range resolution" is not read as "range". */
const spellings = [...termsBySpelling.keys()].sort((a, b) => b.length - a.length);
const ANY_TERM = new RegExp(`\\b(${spellings.map((each) => each.replace(/[()]/g, '\\$&')).join('|')})\\b`, 'i');

/** A text in pieces, of which every other one is a term of the glossary. */
export const splitAtTerms = (text: string): { text: string; term?: string }[] =>
  text.split(ANY_TERM).map((piece, i) => ({
    text: piece,
    term: i % 2 === 1 ? termsBySpelling.get(piece.toLowerCase()) : undefined,
  }));

export const termsIn = (text: string): string[] => [...new Set(splitAtTerms(text).flatMap(({ term }) => term ?? []))];

/** What a page shows at each of its stages: as it opens, once the student has predicted, and once the change is made. */
export const wordsOf = (page: Page): [string, string, string] => [
  [page.text, page.question, ...page.choices].join('\n'),
  `${page.ask}\n${measures[page.check.measure].label}\n${measures[page.check.measure].unit}`,
  page.explanation,
];

/** For each page and stage, the terms that the course has not used before. A teacher's own lesson stands alone. */
export function newTermsOf(lesson: Lesson): string[][][] {
  const course = [...builtInLessons.values()];
  const earlier = course.slice(0, Math.max(0, course.indexOf(lesson)));
  const known = new Set(earlier.flatMap(({ pages }) => pages.flatMap(wordsOf)).flatMap(termsIn));
  return lesson.pages.map((page) =>
    wordsOf(page).map((words) => termsIn(words).filter((term) => !known.has(term) && known.add(term))),
  );
}
