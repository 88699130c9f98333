import { vi } from 'vitest';
import * as modeSwitch from '../planning/modes/switch';
import * as orbitPlacer from '../planning/passes/place-orbit';
import * as examples from '../scenario/examples';
import * as schema from '../scenario/scenario';
import * as lessons from '../studio/lessons/lesson';

/** Web Storage that refuses to hold more than `quota` characters, as a browser's does. */
export function fakeStorage(quota = Infinity) {
  const items = {};
  const used = () => Object.entries(items).reduce((total, [key, text]) => total + key.length + text.length, 0);
  const methods = {
    quota,
    used,
    getItem: (key) => (Object.hasOwn(items, key) ? items[key] : null),
    removeItem: (key) => delete items[key],
    setItem(key, text) {
      const growth = Object.hasOwn(items, key) ? text.length - items[key].length : key.length + text.length;
      if (growth > 0 && used() + growth > methods.quota) throw new DOMException('Full.', 'QuotaExceededError');
      items[key] = text;
    },
    limitTo: (characters) => void (methods.quota = characters),
  };
  return Object.setPrototypeOf(items, methods);
}

/**
 * Loads the studio's state afresh, as a page does, over the given storage. Tabs share the globals, so call `focus`
 * before acting on one. `answers.next` is what the user says to the next question.
 */
export async function openTab(local, session = fakeStorage()) {
  const events = new EventTarget();
  const answers = { next: 'all', asked: [] };
  const focus = () => {
    vi.stubGlobal('localStorage', local);
    vi.stubGlobal('sessionStorage', session);
    vi.stubGlobal('addEventListener', events.addEventListener.bind(events));
    vi.stubGlobal('matchMedia', () => ({ matches: false }));
  };
  focus();
  vi.resetModules();
  vi.doMock('../studio/ui/Confirmation', () => ({
    ask: async (question) => (answers.asked.push(question), answers.next),
  }));
  // The engine holds no state, and loading it for each tab would take most of a test's time.
  vi.doMock('../planning/modes/switch', () => modeSwitch);
  vi.doMock('../scenario/examples', () => examples);
  vi.doMock('../scenario/scenario', () => schema);
  vi.doMock('../studio/lessons/lesson', () => lessons);
  vi.doMock('../studio/state/plan-store', () => ({ sidePlanner: async (call) => call(orbitPlacer) }));
  const state = {
    ...(await import('../studio/state/scenario-store')),
    ...(await import('../studio/state/autosave')),
    ...(await import('../studio/state/entry-storage')),
    ...(await import('../studio/state/library')),
    ...(await import('../studio/state/drawing')),
    ...(await import('../studio/state/notices')),
    ...(await import('../studio/modes/choose-mode')),
    ...(await import('../studio/modes/paper-example')),
    ...(await import('../studio/state/shown-request')),
    ...(await import('../studio/state/vertex-edits')),
    ...(await import('../studio/state/view-store')),
    ...(await import('../studio/state/event-window')),
    ...(await import('../studio/state/online')),
    ...(await import('../studio/lessons/session')),
    ...(await import('../studio/lessons/progress')),
    ...(await import('../studio/dialogs/library-actions')),
  };
  let heard = { ...local };
  state.restoreWork();
  state.startAutosave();
  return {
    ...state,
    answers,
    focus,
    /** As the browser tells a tab of what others have stored since it last heard. */
    hear() {
      focus();
      for (const key of new Set([...Object.keys(heard), ...Object.keys(local)])) {
        if (heard[key] !== local[key])
          events.dispatchEvent(Object.assign(new Event('storage'), { key, newValue: local.getItem(key) }));
      }
      heard = { ...local };
    },
    reload() {
      events.dispatchEvent(new Event('pagehide'));
      return openTab(local, session);
    },
  };
}
