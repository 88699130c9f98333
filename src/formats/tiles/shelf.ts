/** Replies that every worker and tab of a browser shares, and that outlast a visit. Elsewhere nothing is kept. */
export interface Shelved {
  /** Missing where the service has no such thing. */
  readonly bytes?: Uint8Array<ArrayBuffer>;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

const NAME = 'meander-online-tiles';
/** The oldest go first. A tile is typically 100 kB. */
const MOST_KEPT = 1500;
const TRIM_EVERY = 50;
let stored = 0;

let opened: Promise<Cache> | undefined;

const open = async () => (typeof caches === 'undefined' ? undefined : (opened ??= caches.open(NAME)));

/** A shelf that is blocked or full is only an empty one. */
export async function fromShelf(url: string): Promise<Shelved | undefined> {
  try {
    const response = await (await open())?.match(url);
    const expires = Number(response?.headers.get('x-expires'));
    if (!response || !(expires > Date.now())) return undefined;
    return { bytes: response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined, expires };
  } catch {
    return undefined;
  }
}

export async function shelve(url: string, { bytes, expires }: Shelved): Promise<void> {
  try {
    const shelf = await open();
    await shelf?.put(
      url,
      new Response(bytes, { status: bytes ? 200 : 404, headers: { 'x-expires': String(expires) } }),
    );
    if (!shelf || ++stored % TRIM_EVERY > 0) return;
    await Promise.all((await shelf.keys()).slice(0, -MOST_KEPT).map((key) => shelf.delete(key)));
  } catch {
    // It will be fetched again.
  }
}

export const unshelve = (url: string): Promise<unknown> =>
  open()
    .then((shelf) => shelf?.delete(url))
    .catch(() => undefined);
