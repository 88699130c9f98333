import type { MapTileKey } from '../../earth/mercator';
import { InputError } from '../../math/errors';
import { hash } from '../../math/hash';
import { clamp } from '../../math/scalar';
import { fetchReply, ServiceLimit, ServiceSilence, type Reply } from '../import/online';
import { fromShelf, shelve } from './shelf';

/** Requests to one host at once, from all workers and tabs together. */
const LANES = 6;
/** All in seconds. A service's own word on how long to keep a reply, or to stay away, goes before the first two. */
const USUAL_KEEPING = 7 * 86_400;
const USUAL_PAUSE = 60;
const KEEPING_OF_A_MISS = 3600;
const PAUSE_AFTER_SILENCE = 20;
const LONGEST_QUEUE = 30;

export const tileAddress = (template: string, { zoom, x, y }: MapTileKey): string =>
  template.replaceAll('{z}', String(zoom)).replaceAll('{x}', String(x)).replaceAll('{y}', String(y));

const queues = new Map<string, Promise<unknown>>();
const pauses = new Map<string, { readonly why: string; readonly expires: number }>();
let withdrawnAt = 0;

/** Requests that are still waiting for their turn are never sent. */
export function withdrawRequests(): void {
  withdrawnAt = Date.now();
}

/** One address always has the same lane, so whoever comes second finds the first's reply on the shelf. */
function inLane<Result>(url: string, work: () => Promise<Result>): Promise<Result> {
  const mixed = new TextEncoder().encode(url).reduce((bits, byte) => hash(bits, byte, 0), 0);
  const lane = `${new URL(url).origin} ${(mixed >>> 0) % LANES}`;
  if (typeof navigator !== 'undefined' && navigator.locks) return navigator.locks.request(lane, work);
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

/**
 * A decoded tile, or nothing if the service has none. `decode` throws for a damaged one, which is then not kept. A
 * service that limits requests, or falls silent, is left alone for a while, and all that is asked of it fails at once.
 */
export async function fetchTile<Tile>(
  url: string,
  service: string,
  decode: (bytes: Uint8Array<ArrayBuffer>) => Promise<Tile>,
): Promise<Tile | undefined> {
  const askedAt = Date.now();
  const kept = await fromShelf(url);
  if (kept) return kept.bytes && decode(kept.bytes);
  return inLane(url, async () => {
    const arrived = await fromShelf(url);
    if (arrived) return arrived.bytes && decode(arrived.bytes);
    if (askedAt <= withdrawnAt) throw new DOMException('Online data was turned off.', 'AbortError');
    await refuseIfPaused(url);
    try {
      if (Date.now() - askedAt > 1000 * LONGEST_QUEUE)
        throw new ServiceSilence(`${service} is too slow to use. Check your connection.`, true);
      const reply = await fetchAfresh(url, service);
      const tile = reply && (await decode(reply.bytes));
      const seconds = secondsToKeep(reply);
      if (seconds > 0) await shelve(url, { bytes: reply?.bytes, expires: Date.now() + 1000 * seconds });
      return tile;
    } catch (error) {
      if (error instanceof ServiceLimit) await pause(url, error.message, clamp(error.seconds ?? USUAL_PAUSE, 1, 3600));
      if (error instanceof ServiceSilence) await pause(url, error.message, PAUSE_AFTER_SILENCE);
      throw error;
    }
  });
}
