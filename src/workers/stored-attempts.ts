import { createStore, delMany, entries, get, set } from 'idb-keyval';
import { WAIT_MILLISECONDS, type Attempt, type AttemptLog } from '../formats/import/celestrak';

/** Attempts in IndexedDB, where a reload and other tabs find them, and in memory for a browser that refuses storage. */
export function storedAttempts(): AttemptLog {
  const store = createStore('meander-celestrak', 'attempts');
  const remembered = new Map<string, Attempt>();
  const stored = async (key: string) => get<Attempt>(key, store);
  const keep = async (key: string, attempt: Attempt) => {
    await set(key, attempt, store);
    const outdated = (await entries<string, Attempt>(store)).filter(
      ([, { at }]) => at < attempt.at - WAIT_MILLISECONDS,
    );
    await delMany(
      outdated.map(([each]) => each),
      store,
    );
  };
  return {
    async read(key) {
      const own = remembered.get(key);
      const shared = await stored(key).catch(() => undefined);
      return shared && (!own || shared.at > own.at) ? shared : own;
    },
    async write(key, attempt) {
      remembered.set(key, attempt);
      await keep(key, attempt).catch(() => undefined);
    },
  };
}
