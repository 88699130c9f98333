import { expect, test } from 'vitest';
import { lonLatToEcef } from '../../earth/wgs84';
import { fakeStorage, openTab } from '../../testing/studio-tab';
import { sizeKm2 } from './rings';

const square = (lon, side) => [
  [lon, 0],
  [lon + side, 0],
  [lon + side, side],
  [lon, side],
];

function draw(tab, intent, shape, vertices) {
  tab.startDrawing(intent, shape);
  for (const vertex of vertices) tab.drawVertex(lonLatToEcef(vertex));
}

test('a new drawing gets two weeks in place of the example’s window, and keeps one that the user gave', async () => {
  const tab = await openTab(fakeStorage());
  draw(tab, 'replace', 'point', [[10, 40]]);
  expect(tab.currentScenario().window).toEqual({ startUtc: '2023-07-15T03:30:00Z', days: 14 });
  tab.editScenario(({ window }) => void (window.days = 0.5));
  draw(tab, 'replace', 'line', [[10, 40]]);
  expect(tab.currentScenario().window.days).toBe(0.5);
});

test('a hole goes into the area that it begins in, and leaves with that area', async () => {
  const tab = await openTab(fakeStorage());
  const hole = [
    [10.2, 0.2],
    [10.4, 0.2],
    [10.2, 0.4],
  ];
  draw(tab, 'replace', 'area', square(10, 1));
  draw(tab, 'part', 'area', square(20, 1));
  draw(tab, 'hole', 'area', [[15, 0.5], ...hole]);
  expect(tab.shownRequest().areas).toEqual([[square(10, 1), hole], [square(20, 1)]]);
  // A degree at the equator is 111.32 by 110.57 km.
  expect(sizeKm2(tab.shownRequest().areas) / (111.32 * 110.57)).toBeCloseTo(1.98, 2);
  tab.editRequest((request) => tab.removeChain(request, 0));
  expect(tab.shownRequest().areas).toEqual([[square(20, 1)]]);
});

test('edits go to the shown request, and leave the others alone', async () => {
  const tab = await openTab(fakeStorage());
  const { target } = tab.currentScenario();
  draw(tab, 'request', 'point', [[10, 40]]);
  tab.moveVertex({ chain: 0, index: 0 }, lonLatToEcef([11, 41]));
  expect(tab.currentScenario().requests).toMatchObject([{ points: [[11, 41]], resolutionM: target.resolutionM }]);
  expect(tab.currentScenario().target).toBe(target);
});
