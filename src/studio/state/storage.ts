const PREFIX = 'meander.';

/** The browser's storage, which may be blocked or full: then reads find nothing and writes return false. */
function guarded(open: () => Storage) {
  const attempt = <Result>(act: (storage: Storage) => Result, otherwise: Result): Result => {
    try {
      return act(open());
    } catch {
      return otherwise;
    }
  };
  return {
    read: (key: string) => attempt((storage) => storage.getItem(PREFIX + key) ?? undefined, undefined),
    write: (key: string, text: string) => attempt((storage) => (storage.setItem(PREFIX + key, text), true), false),
    remove: (key: string) => attempt((storage) => storage.removeItem(PREFIX + key), undefined),
    keys: () =>
      attempt(
        (storage) =>
          Object.keys(storage)
            .filter((key) => key.startsWith(PREFIX))
            .map((key) => key.slice(PREFIX.length)),
        [],
      ),
  };
}

export const lastingStorage = guarded(() => localStorage);
export const tabStorage = guarded(() => sessionStorage);

/** Calls `follow` whenever another tab changes or clears one of these keys of the lasting storage. */
export function onOtherTabs(keys: readonly string[], follow: () => void): void {
  globalThis.addEventListener?.('storage', ({ key }) => {
    if (key === null || keys.some((each) => key === PREFIX + each)) follow();
  });
}
