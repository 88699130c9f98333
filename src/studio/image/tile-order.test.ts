import { expect, test } from 'vitest';
import { tilesFor } from './tile-order';

const OVERVIEW = 8;
const picture = (level, more) => ({ key: { level, x: 3 << (level - 4), y: 1 << (level - 4) }, ...more });
const levelsFor = (view, meanwhile = 'nothing') =>
  [...tilesFor(view, OVERVIEW, meanwhile).values()].sort((a, b) => a.round - b.round).map(({ key }) => key.level);

test('a view is covered coarsely first, and the levels between are left out', () => {
  expect(levelsFor([picture(12), picture(11)])).toEqual([8, 12, 11]);
  expect(levelsFor([picture(17)])).toEqual([8, 15, 17]);
  expect(levelsFor([picture(17, { shownLevel: 14 })])).toEqual([8, 17]);
  expect(levelsFor([picture(6)])).toEqual([6]);
});

test('tiles that the camera only passes through ask for no more than the overview', () => {
  expect(levelsFor([picture(5, { isStandIn: true }), picture(14, { isStandIn: true })])).toEqual([8]);
});

test('an earlier image is not blurred on the way to the next', () => {
  expect(levelsFor([picture(17)], 'earlier image')).toEqual([17, 8]);
  expect(levelsFor([picture(17)], 'passing image')).toEqual([17]);
});
