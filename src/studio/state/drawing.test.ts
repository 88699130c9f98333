import { describe, expect, test } from 'vitest';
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

test('a new drawing takes the place of a name that the studio gave, but not of one that was typed', async () => {
  const tab = await openTab(fakeStorage());
  const nameAfter = (shape) => (draw(tab, 'replace', shape, [[10, 40]]), tab.currentScenario().name);
  expect(['line', 'point'].map(nameAfter)).toEqual(['My line', 'My point']);
  tab.editScenario((draft) => void (draft.name = 'Earthquake'));
  expect(nameAfter('area')).toBe('Earthquake');
});

test('a new drawing starts without the last target’s repeats, dates and constraints, and says so', async () => {
  const tab = await openTab(fakeStorage());
  const dates = { ...tab.currentScenario().window };
  const terms = { repeats: 2, repeatToleranceDeg: 5, eventUtc: dates.startUtc, dates, constraints: { side: 'left' } };
  tab.editRequest((request) => Object.assign(request, terms, { resolutionM: 3 }));
  draw(tab, 'replace', 'point', [[10, 40]]);
  expect(tab.shownRequest()).toMatchObject({ repeats: 1, repeatToleranceDeg: 2, resolutionM: 3 });
  expect(tab.shownRequest().eventUtc).toBeUndefined();
  expect([tab.shownRequest().dates, tab.shownRequest().constraints]).toEqual([undefined, {}]);
  expect(tab.useNotices.getState().notices[0].text).toBe(
    'The new point starts without the last target’s repeats, event, own dates and constraints.',
  );
});

describe('in mid-drawing', () => {
  const [a, b, c] = square(10, 1);

  test.each(['replace', 'request', 'part'])('undoing the first click to %s starts afresh', async (intent) => {
    const [undone, direct] = [await openTab(fakeStorage()), await openTab(fakeStorage())];
    draw(undone, intent, 'line', [a]);
    undone.history().undo();
    for (const vertex of [b, c]) undone.drawVertex(lonLatToEcef(vertex));
    draw(direct, intent, 'line', [b, c]);
    expect(undone.currentScenario()).toEqual(direct.currentScenario());
  });

  test('a followed stretch that is undone gives way to the next, and one that is redone is lengthened', async () => {
    const tab = await openTab(fakeStorage());
    tab.startFollowing();
    tab.drawStretch([a, c]);
    tab.history().undo();
    tab.drawStretch([a, b]);
    tab.history().undo();
    tab.history().redo();
    tab.drawStretch([b, c]);
    expect(tab.shownRequest().lines).toEqual([[a, b, c]]);
  });

  test.each([
    ['undo goes back past its picking up', (tab) => tab.history().undo()],
    ['another scenario opens', (tab) => tab.openScenario({ ...tab.currentScenario() })],
  ])('the tool is put down if %s', async (_, act) => {
    const tab = await openTab(fakeStorage());
    draw(tab, 'request', 'line', [a, b]);
    tab.startDrawing('extend');
    act(tab);
    expect(tab.useView.getState().tool).toBeUndefined();
  });
});
