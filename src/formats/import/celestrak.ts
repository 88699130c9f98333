import { secondsToUtc } from '../../earth/time';
import { InputError, isInputError } from '../../math/errors';
import { fetchBytes, ServiceLimit } from './online';
import { readOmmJson } from './orbits/omm';
import type { OrbitEntry } from './satellites';
import { decodeText, parseJson, quoted } from './text';

/** CelesTrak's elements change every two hours, and it blocks addresses that ask again sooner, whatever it answered. */
export const WAIT_MILLISECONDS = 2 * 3600 * 1000;

/** What came of one request. */
export interface Attempt {
  /** Milliseconds since 1970. */
  readonly at: number;
  readonly body?: string;
  readonly failure?: string;
}

/** Where attempts outlast the page. */
export interface AttemptLog {
  read(key: string): Promise<Attempt | undefined>;
  write(key: string, attempt: Attempt): Promise<void>;
}

function queryFor(words: string): Record<string, string> {
  if (/^\d{1,9}$/.test(words)) return { CATNR: String(Number(words)) };
  const launch = /^(\d{4}-\d{3})[A-Z]{0,3}$/i.exec(words);
  return launch ? { INTDES: launch[1] } : { NAME: words };
}

async function attempt(url: string, host: string, log: AttemptLog): Promise<Attempt> {
  const key = url.toLowerCase();
  const at = Date.now();
  const recent = async (of: string) => {
    const earlier = await log.read(of);
    return earlier && Math.abs(at - earlier.at) < WAIT_MILLISECONDS ? earlier : undefined;
  };
  const earlier = (await recent(key)) ?? (await recent(host));
  if (earlier) return earlier;

  // Without a network nothing is sent, so this does not use up the one try.
  if (globalThis.navigator?.onLine === false)
    throw new InputError('CelesTrak cannot be reached, since this computer is offline. Connect it, or import a file.');
  // Written first, so that the request counts even if the page is reloaded before the answer.
  await log.write(key, { at, failure: 'CelesTrak was asked for this, and its answer did not arrive.' });
  let outcome: Attempt;
  try {
    outcome = { at, body: decodeText((await fetchBytes(url, 'CelesTrak')) ?? new Uint8Array()).trim() };
  } catch (error) {
    if (!isInputError(error)) throw error;
    outcome = { at, failure: error.message.replace(/ (Try again|Check your|Ask for).*/, '') };
    // A limit is on the address, so it holds for every search.
    if (error instanceof ServiceLimit) await log.write(host, outcome);
  }
  await log.write(key, outcome);
  return outcome;
}

function entriesOf({ at, body = '', failure }: Attempt, words: string): OrbitEntry[] {
  const again = secondsToUtc((at + WAIT_MILLISECONDS) / 1000 + 60).slice(11, 16);
  const wait = `It allows one try in two hours, so ask again after ${again} UTC, or import a file.`;
  if (failure) throw new InputError(`${failure} ${wait}`);
  const isNone = body === '' || /^No GP data/i.test(body);
  if (!isNone && !body.startsWith('['))
    throw new InputError(`CelesTrak answered ${quoted(body)} in place of elements. ${wait}`);
  const entries = isNone ? [] : readOmmJson(parseJson(body));
  if (entries.length === 0)
    throw new InputError(
      `CelesTrak has no current elements for ${quoted(words)}. Check the spelling: the satellite may also have decayed.`,
    );
  const designated = entries.filter(({ ids }) => ids.includes(words.toUpperCase()));
  return designated.length > 0 ? designated : entries;
}

/** Looks up the current elements of satellites by name, catalogue number or international designator. */
export function celestrak(log: AttemptLog, host = 'https://celestrak.org'): (typed: string) => Promise<OrbitEntry[]> {
  // One at a time, so that each search sees what came of the one before.
  let previous: Promise<unknown> = Promise.resolve();
  return async (typed) => {
    const words = typed.trim().replace(/\s+/g, ' ');
    if (words === '')
      throw new InputError('Type a name such as ICEYE, a catalogue number or a designator such as 2023-069.');
    const url = `${host}/NORAD/elements/gp.php?${new URLSearchParams({ ...queryFor(words), FORMAT: 'JSON' })}`;
    const outcome = previous.then(() => attempt(url, host, log));
    previous = outcome.catch(() => undefined);
    return entriesOf(await outcome, words);
  };
}
