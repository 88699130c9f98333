import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lonLatToEcef } from '../../earth/wgs84';
import { exampleScenario } from '../../scenario/examples';
import { parseScenario } from '../../scenario/scenario';
import { fakeStorage, openTab } from '../../testing/studio-tab';
import { applySettings, builtInLessons } from '../lessons/lesson';

const released = readFileSync(new URL('fixtures/autosave-1.txt', import.meta.url), 'utf8');
const frozen = parseScenario(JSON.parse(released).scenario);

const rename = (tab, name) => tab.editScenario((draft) => void (draft.name = name));
const asText = (scenario) => JSON.stringify(parseScenario(scenario));
const namesIn = (tab) => tab.readLibrary().map(({ scenario }) => scenario?.name);

/** Every state that the Library offers to open, restore or put back. */
const restorable = (tab) =>
  [...tab.readLibrary(), ...tab.readDeleted()].flatMap(({ versions }) =>
    versions.map(({ document }) => asText(document)),
  );

async function takeExample(tab, mode) {
  await tab.chooseMode(mode);
  await tab.offerPaperExample();
}

function storageWithReleasedAutosave() {
  const storage = fakeStorage();
  storage.setItem('meander.scenario.1-2', released);
  return storage;
}

test('an autosave of version 1 opens whole, is not rewritten, and stays as a version once it is edited', async () => {
  const storage = storageWithReleasedAutosave();
  let tab = await openTab(storage);
  expect(tab.currentScenario()).toEqual(frozen);
  expect(storage.getItem('meander.scenario.1-2')).toBe(released);
  rename(tab, 'Changed');
  tab = await tab.reload();
  expect(restorable(tab)).toEqual([asText({ ...frozen, name: 'Changed' }), asText(frozen)]);
});

describe('choosing a mode', () => {
  const own = { ...exampleScenario('lj2-01'), satellites: frozen.satellites, name: 'Mine' };

  test.each([
    [['stripmap']],
    [['range-sweep', 'inverse-sliding', 'sliding-spotlight']],
    [['streaming-spotlight', 'meo']],
  ])('terrain matching comes back whole after %j, with a reload after each', async (modes) => {
    let tab = await openTab(fakeStorage());
    // As from a link, which the library does not hold until it is changed.
    tab.openScenario(own);
    for (const mode of modes) {
      await takeExample(tab, mode);
      expect(tab.answers.asked[0].replacements.map(({ what }) => what)).toEqual(
        expect.arrayContaining(['Target', 'Satellites']),
      );
      tab = await tab.reload();
      expect(tab.currentScenario().mode.type).toBe(mode);
    }
    await tab.chooseMode('terrain-matching');
    expect(tab.currentScenario()).toEqual(own);
  });

  test('changes only the mode, and each mode keeps its own settings while edits carry over', async () => {
    let tab = await openTab(fakeStorage());
    tab.openScenario(own);
    await tab.chooseMode('spotlight');
    expect(tab.currentScenario()).toEqual({ ...own, mode: { type: 'spotlight', prfHz: 0, squintDeg: 0 } });
    tab.editScenario(({ mode }) => void (mode.squintDeg = 12));
    await tab.chooseMode('stripmap');
    tab.editScenario(({ target }) => void (target.resolutionM = 7));
    expect(tab.answers.asked).toEqual([]);
    tab = await tab.reload();
    await tab.chooseMode('spotlight');
    expect(tab.currentScenario()).toMatchObject({ mode: { squintDeg: 12 }, target: { resolutionM: 7 } });
  });

  test('a paper’s example changes nothing when cancelled, and stays if only the mode is wanted back', async () => {
    const tab = await openTab(fakeStorage());
    tab.openScenario(own);
    tab.answers.next = undefined;
    await takeExample(tab, 'stripmap');
    expect({ ...tab.currentScenario(), mode: own.mode }).toEqual(own);
    tab.answers.next = 'all';
    await tab.offerPaperExample();
    const example = tab.currentScenario();
    tab.answers.next = 'mode';
    await tab.chooseMode('terrain-matching');
    expect(tab.currentScenario()).toEqual({ ...example, mode: own.mode });
  });

  test('brings back what was there when the mode was left, not what was undone', async () => {
    let tab = await openTab(fakeStorage());
    tab.openScenario(own);
    tab.editScenario((draft) => void (draft.target.resolutionM = 7));
    tab.history().undo();
    await takeExample(tab, 'stripmap');
    tab = await tab.reload();
    await tab.chooseMode('terrain-matching');
    expect(tab.currentScenario()).toEqual(own);
  });

  test('a scenario that began in another mode gets that mode back, and keeps its line in terrain matching', async () => {
    let tab = await openTab(fakeStorage());
    const stripmap = { ...exampleScenario('stripmap'), satellites: frozen.satellites };
    tab.openScenario(stripmap);
    await takeExample(tab, 'terrain-matching');
    expect(tab.currentScenario().target.lines).toEqual(stripmap.target.lines);
    tab = await tab.reload();
    await tab.chooseMode('stripmap');
    expect(tab.currentScenario()).toEqual(stripmap);
  });

  test('a strip is cut from the whole line, and afresh once the line has been changed', async () => {
    const direct = await openTab(fakeStorage());
    direct.openScenario(own);
    await takeExample(direct, 'range-sweep');
    let tab = await openTab(fakeStorage());
    tab.openScenario(own);
    await takeExample(tab, 'streaming-spotlight');
    tab = await tab.reload();
    await takeExample(tab, 'range-sweep');
    expect(tab.currentScenario().target).toEqual(direct.currentScenario().target);

    await tab.chooseMode('terrain-matching');
    tab.editScenario(({ target }) => target.lines[0].forEach((vertex) => (vertex[0] -= 100)));
    await takeExample(tab, 'range-sweep');
    expect(tab.currentScenario().target.lines[0][0][0]).toBeCloseTo(17, 0);
  });
});

describe('with storage full', () => {
  test('what is stored stays, and newer work outlives a reload and is saved once there is room', async () => {
    const storage = storageWithReleasedAutosave();
    storage.setItem('meander.scenario.3-4', released.replace('1797800000000', '1'));
    storage.limitTo(storage.used());
    let tab = await openTab(storage);
    rename(tab, 'Newer');
    expect(tab.useNotices.getState().notices[0].text).toMatch(/storage is full/);
    expect(storage.getItem('meander.scenario.1-2')).toBe(released);
    tab = await tab.reload();
    expect(tab.currentScenario().name).toBe('Newer');
    tab.deleteEntry('3-4');
    expect(tab.useLibrary.getState().hasUnsaved).toBe(false);
    expect(restorable(await openTab(storage))).toEqual([asText({ ...frozen, name: 'Newer' }), asText(frozen)]);
  });

  test('work that waited for room does not overwrite what another tab saved meanwhile', async () => {
    const storage = storageWithReleasedAutosave();
    storage.limitTo(storage.used());
    const first = await openTab(storage);
    rename(first, 'Waited');
    storage.limitTo(Infinity);
    rename(await openTab(storage), 'Meanwhile');
    first.focus();
    first.refreshLibrary();
    expect(namesIn(await openTab(storage)).sort()).toEqual(['Meanwhile', 'Waited']);
  });
});

test('versions of a scenario with an elevation model hold the model once', async () => {
  const storage = fakeStorage();
  const tab = await openTab(storage);
  const grid = { westDeg: 117, northDeg: 38, lonStepDeg: 0.01, latStepDeg: 0.01, columns: 300, rows: 200 };
  const relief = { type: 'model', name: 'Hills', ...grid, heights: 'A'.repeat(160_000) };
  tab.editScenario((draft) => void (draft.scene.relief = relief));
  for (let i = 0; i < 120; i++) rename(tab, `Name ${i}`);
  expect(tab.currentScenario().scene.relief).toEqual(relief);
  expect(storage.used()).toBeLessThan(180_000);
});

/** Clicks twice on one spot of a list, whose rows close up in between. At most one row may go. */
async function doubleClick(rowsOf, act, n) {
  const { length } = rowsOf();
  for (const detail of length > 0 ? [1, 2] : []) {
    const row = rowsOf()[n % length];
    if (row) await act(row, { detail });
  }
  expect(rowsOf().length).toBeGreaterThanOrEqual(length - 1);
}

const said = (tab) =>
  tab.useNotices
    .getState()
    .notices.map(({ text }) => text)
    .join(' ');

test('deleting for good asks first, and a double click deletes only the row that was meant', async () => {
  const tab = await openTab(fakeStorage());
  for (const name of ['A', 'B']) tab.deleteEntry(tab.writeEntry(name, { ...frozen, name }).id);
  await doubleClick(tab.readDeleted, tab.deleteRowForGood, 0);
  expect([tab.answers.asked.length, tab.readDeleted().length]).toEqual([1, 1]);
});

describe('in two tabs', () => {
  async function twoTabs() {
    const storage = storageWithReleasedAutosave();
    return [await openTab(storage), await openTab(storage)];
  }

  test('what one has put back is not put back again by the other’s undo', async () => {
    const [first, second] = await twoTabs();
    const [entry] = first.readLibrary();
    first.deleteEntry(entry.id);
    second.putBackEntry(second.readDeleted()[0]);
    rename(second, 'Edited since');
    first.focus();
    first.putBackEntry(entry);
    expect(namesIn(first)).toEqual(['Edited since']);
  });

  test.each([true, false])(
    'a scenario that the other deletes stays open, with a word, if it hears of it (%s) or not',
    async (hears) => {
      const [first, second] = await twoTabs();
      second.writeEntry('other', { ...frozen, name: 'Another' });
      second.deleteEntry('1-2');
      first.focus();
      if (hears) first.hear();
      const reloaded = await first.reload();
      expect(said(hears ? first : reloaded)).toMatch(/deleted/);
      expect(reloaded.currentScenario()).toEqual(frozen);
    },
  );

  test('answers, the student’s name, the theme and the choice of online data follow the other', async () => {
    const [first, second] = await twoTabs();
    second.nameStudent('A student');
    second.notePrediction([...builtInLessons.values()][0], 0, 0);
    second.setTheme('dark');
    second.setOnline(true);
    first.hear();
    expect(first.useProgress.getState()).toMatchObject({ student: 'A student', answers: [{ page: 0 }] });
    expect([first.useView.getState().theme, first.useOnline.getState().isOn]).toEqual(['dark', true]);
    second.clearProgress();
    first.hear();
    expect(first.useProgress.getState()).toMatchObject({ student: '', answers: [] });
  });
});

test('no lesson’s own task fills the library, but a line that is drawn in one is kept', async () => {
  const tab = await openTab(fakeStorage());
  for (const lesson of builtInLessons.values()) {
    for (const [page, { change }] of lesson.pages.entries()) {
      tab.startLesson(lesson, page);
      tab.editScenario((draft) => applySettings(draft, change));
    }
  }
  expect(namesIn(tab)).toEqual([]);
  tab.startDrawing('replace');
  for (const lat of [40, 41]) tab.drawVertex(lonLatToEcef([10, lat]));
  rename(tab, 'Drawn in class');
  tab.leaveLesson();
  expect(said(tab)).toMatch(/kept in the Library/);
  expect(
    (await tab.reload()).readLibrary().map(({ scenario }) => [scenario.name, scenario.target.lines[0].length]),
  ).toEqual([['Drawn in class', 2]]);
});

describe('an event', () => {
  test('that is switched on, moved and switched off leaves the window and the repeats as they were, also after a reload', async () => {
    let tab = await openTab(fakeStorage());
    tab.editScenario(({ target }) => void (target.repeats = 3));
    const before = tab.currentScenario();
    tab.setEvent(before.window.startUtc);
    tab.setEvent('2023-08-01T00:00:00Z');
    tab = await tab.reload();
    expect(tab.currentScenario().window).not.toEqual(before.window);
    tab.clearEvent();
    expect(tab.currentScenario()).toEqual(before);
  });

  test('leaves a window that the user has set since', async () => {
    const tab = await openTab(fakeStorage());
    tab.setEvent(tab.currentScenario().window.startUtc);
    tab.editScenario(({ window }) => void (window.days = 40));
    tab.clearEvent();
    expect(tab.currentScenario().window.days).toBe(40);
  });

  test('is not left behind by a window that goes to the orbit’s epoch, unless the user says so', async () => {
    const tab = await openTab(fakeStorage());
    tab.setEvent('2022-01-15T00:00:00Z');
    const before = tab.currentScenario();
    tab.answers.next = undefined;
    await tab.moveWindowToEpoch();
    expect(tab.currentScenario()).toBe(before);
    tab.answers.next = 'both';
    await tab.moveWindowToEpoch();
    const { window, target } = tab.currentScenario();
    expect([window.startUtc.slice(0, 7), Date.parse(target.eventUtc) - Date.parse(window.startUtc)]).toEqual([
      '2023-07',
      14 * 86_400_000,
    ]);
  });
});

describe('any sequence of actions, double clicks, lessons and reloads, in two tabs', () => {
  const pick = (list, n) => list[n % list.length];
  const actions = {
    rename: (tab, n) => rename(tab, `Name ${n}`),
    request: (tab, n) => tab.editScenario((draft) => void (draft.target.resolutionM = 1 + n / 100)),
    orbits: (tab) => tab.editScenario((draft) => void (draft.satellites = frozen.satellites)),
    drag(tab, n) {
      if (tab.currentScenario().target.lines.length === 0) return rename(tab, `Name ${n}`);
      tab.beginGesture();
      for (const step of [1, 2]) tab.editScenario((draft) => void (draft.target.lines[0][0][1] += (n + step) / 1e5));
      tab.endGesture();
    },
    draw(tab, n) {
      tab.startDrawing('replace');
      for (const step of [0, 0.1]) tab.drawVertex(lonLatToEcef([n / 10 + step, 40 + step]));
    },
    mode: (tab, n) => tab.chooseMode(pick(['stripmap', 'terrain-matching', 'sliding-spotlight'], n)),
    paper: (tab) => tab.currentScenario().mode.type !== 'terrain-matching' && tab.offerPaperExample(),
    example: (tab, n) => tab.openScenario(exampleScenario(pick(['lj2-01', 'stripmap'], n))),
    undo: (tab) => tab.history().undo(),
    redo: (tab) => tab.history().redo(),
    open: (tab, n) => tab.readLibrary().length > 0 && tab.openEntry(pick(tab.readLibrary(), n)),
    delete: (tab, n) => doubleClick(tab.readLibrary, tab.deleteRow, n),
    putBack: (tab, n) => doubleClick(tab.readDeleted, tab.putBackRow, n),
    async declineToDeleteForGood(tab, n) {
      tab.answers.next = undefined;
      await doubleClick(tab.readDeleted, tab.deleteRowForGood, n);
      tab.answers.next = 'all';
    },
    lesson: (tab, n) => tab.startLesson(pick([...builtInLessons.values()], n)),
    turnPage: (tab) => tab.useLesson.getState().lesson && tab.turnTo(tab.useLesson.getState().lesson.pages.length - 1),
    leaveLesson: (tab) => tab.leaveLesson(),
    restore(tab, n) {
      const entry = pick(tab.readLibrary(), n);
      if (entry) tab.restoreVersion(entry, tab.scenarioOf(pick(entry.versions, n >> 2)));
    },
  };
  const step = fc.record({
    action: fc.constantFrom('reload', 'reload', 'lesson', 'delete', ...Object.keys(actions)),
    who: fc.nat(1),
    n: fc.nat(400),
  });

  test.each([
    ['with room', false],
    ['with storage that fills', true],
  ])('leaves every state that the user made restorable, %s', (_, fills) =>
    fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 30 }), fc.nat(9000), async (steps, room) => {
        const storage = storageWithReleasedAutosave();
        if (fills) storage.limitTo(storage.used() + room);
        const tabs = [await openTab(storage), await openTab(storage)];
        const made = new Set([asText(frozen)]);
        const ending = [0, 1].map((who) => ({ action: 'reload', who }));
        for (const { action, who, n } of [...steps, ...ending]) {
          const tab = tabs[who];
          tab.hear();
          // Deleted scenarios do give way when storage is full.
          if (fills && action === 'delete') continue;
          if (action === 'reload') tabs[who] = await tab.reload();
          else await actions[action](tab, n);
          const { scenario, keep, isLesson } = tabs[who].useDocument.getState();
          // A lesson's own task is no work of the user's, and no page asks for these.
          if (keep && (!isLesson || ['rename', 'draw', 'drag'].includes(action))) made.add(asText(scenario));
          const texts = tabs[who].readLibrary().map(({ text }) => text);
          expect(new Set(texts).size).toBe(texts.length);
        }
        const found = new Set(tabs.flatMap((tab) => (tab.focus(), restorable(tab))));
        expect([...made].filter((state) => !found.has(state))).toEqual([]);
      }),
      { seed: 11, numRuns: 25 },
    ),
  );
});
