import { expect, test } from 'vitest';
import { findPlaces } from './find-place';

const firstOf = (query) => findPlaces(query)[0]?.name;

test('a town is found by the start of any of its words, and not by the middle of one', () => {
  expect(['uwaji', 'petersburg, russia', 'en-provence', 'aix en'].map(firstOf)).toEqual([
    'Uwajima, Japan',
    'Saint Petersburg, Russia',
    'Aix-en-Provence, France',
    'Aix-en-Provence, France',
  ]);
  expect(findPlaces('Wajima')).toEqual([]);
});
