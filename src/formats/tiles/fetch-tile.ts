import type { MapTileKey } from '../../earth/mercator';
import { InputError } from '../../math/errors';
import { clamp } from '../../math/scalar';
import { fetchReply, ServiceLimit, ServiceSilence, type Reply } from '../import/online';
import { fromShelf, shelve, unshelve, type Shelved } from './shelf';

/** Requests to one host at once, from each thread. Shared lanes would let a thread that computes hold up the others. */
const LANES = 4;
/** All in seconds. A service's own word on how long to keep a reply, or to stay away, goes before the first two. */
const USUAL_KEEPING = 7 * 86_400;
const USUAL_PAUSE = 60;
const KEEPING_OF_A_MISS = 3600;
const PAUSE_AFTER_SILENCE = 20;
/** A request that has queued this long is given up, if the replies before it were slow too. */
const LONGEST_QUEUE = 30;
const SLOW_REPLY = 5;

export const tileAddress = (template: string, { zoom, x, y }: MapTileKey): string =>
  template.replaceAll('{z}', String(zoom)).replaceAll('{x}', String(x)).replaceAll('{y}', String(y));

const queues = new Map<string, Promise<unknown>>();
const pauses = new Map<string, { readonly why: string; readonly expires: number }>();
const slowHosts = new Set<string>();
let turns = 0;
let withdrawnAt = 0;

/** Requests that are still waiting for their turn are never sent. */
export function withdrawRequests(): void {
  withdrawnAt = Date.now();
}

function inLane<Result>(url: string, work: () => Promise<Result>): Promise<Result> {
  const lane = `${new URL(url).origin} ${turns++ % LANES}`;
  const turn = (queues.get(lane) ?? Promise.resolve()).then(work, work);
  queues.set(lane, turn);
  return turn;
}

const pauseAddress = (url: string) => `${new URL(url).origin}/?paused`;

async function pause(url: string, why: string, seconds: number): Promise<void> {
  const expires = Date.now() + 1000 * seconds;
  pauses.set(pauseAddress(url), { why, expires });
  await shelve(pauseAddress(url), { bytes: new TextEncoder().encode(why), expires });
}

async function refuseIfPaused(url: string): Promise<void> {
  const own = pauses.get(pauseAddress(url));
  if (own && own.expires > Date.now()) throw new InputError(own.why);
  const shared = await fromShelf(pauseAddress(url));
  if (shared) throw new InputError(new TextDecoder().decode(shared.bytes));
}

/** A connection that was closed while this thread computed fails at once, and a fresh one then works. */
async function fetchAfresh(url: string, service: string): Promise<Reply | undefined> {
  try {
    return await fetchReply(url, service);
  } catch (error) {
    if (error instanceof ServiceSilence && !error.isLate) return fetchReply(url, service);
    throw error;
  }
}

function secondsToKeep(reply: Reply | undefined): number {
  if (!reply) return KEEPING_OF_A_MISS;
  const rule = reply.headers.get('cache-control') ?? '';
  return /no-store|no-cache/.test(rule) ? 0 : Number(/\bmax-age=(\d+)/.exec(rule)?.[1] ?? USUAL_KEEPING);
}

/** In its lane. A service that limits requests, or falls silent, is left alone for a while, and all that is asked of it fails at once. */
async function download(url: string, service: string, askedAt: number): Promise<Shelved> {
  if (askedAt <= withdrawnAt) throw new DOMException('Online data was turned off.', 'AbortError');
  await refuseIfPaused(url);
  const start = Date.now();
  try {
    if (start - askedAt > 1000 * LONGEST_QUEUE && slowHosts.has(new URL(url).origin))
      throw new ServiceSilence(`${service} is too slow to use. Check your connection.`, true);
    const reply = await fetchAfresh(url, service);
    slowHosts[Date.now() - start > 1000 * SLOW_REPLY ? 'add' : 'delete'](new URL(url).origin);
    const shelved = { bytes: reply?.bytes, expires: Date.now() + 1000 * secondsToKeep(reply) };
    if (shelved.expires > Date.now()) await shelve(url, shelved);
    return shelved;
  } catch (error) {
    if (error instanceof ServiceLimit) await pause(url, error.message, clamp(error.seconds ?? USUAL_PAUSE, 1, 3600));
    if (error instanceof ServiceSilence) await pause(url, error.message, PAUSE_AFTER_SILENCE);
    throw error;
  }
}

/** A decoded tile, or nothing if the service has none. `decode` throws for a damaged one, which is then not kept. */
export async function fetchTile<Tile>(
  url: string,
  service: string,
  decode: (bytes: Uint8Array<ArrayBuffer>) => Promise<Tile>,
): Promise<Tile | undefined> {
  const askedAt = Date.now();
  const { bytes } =
    (await fromShelf(url)) ??
    (await inLane(url, async () => (await fromShelf(url)) ?? download(url, service, askedAt)));
  try {
    return bytes && (await decode(bytes));
  } catch (error) {
    await unshelve(url);
    throw error;
  }
}
