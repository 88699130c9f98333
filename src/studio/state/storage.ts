/** The browser's storage, which may be blocked or full: then reads find nothing and writes return false. */
function guarded(open: () => Storage) {
  const attempt = <Result>(act: (storage: Storage) => Result, otherwise: Result): Result => {
    try {
      return act(open());
    } catch {
      return otherwise;
    }
  };
  const prefix = 'meander.';
  return {
    read: (key: string) => attempt((storage) => storage.getItem(prefix + key) ?? undefined, undefined),
    write: (key: string, text: string) => attempt((storage) => (storage.setItem(prefix + key, text), true), false),
    remove: (key: string) => attempt((storage) => storage.removeItem(prefix + key), undefined),
    keys: () =>
      attempt(
        (storage) =>
          Object.keys(storage)
            .filter((key) => key.startsWith(prefix))
            .map((key) => key.slice(prefix.length)),
        [],
      ),
  };
}

export const lastingStorage = guarded(() => localStorage);
export const tabStorage = guarded(() => sessionStorage);
