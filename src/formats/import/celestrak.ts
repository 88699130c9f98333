import { InputError } from '../../math/errors';
import { readOmmJson } from './omm';
import { fetchBytes } from './online';
import { distinctEntries, type OrbitEntry } from './satellites';
import { decodeText, parseJson, quoted } from './text';

/** CelesTrak's elements change every two hours, and it blocks addresses that ask again sooner. */
const FRESH_MILLISECONDS = 2 * 3600 * 1000;
const answers = new Map<string, { at: number; entries: OrbitEntry[] }>();

function queryFor(words: string): Record<string, string> {
  if (/^\d{1,9}$/.test(words)) return { CATNR: words };
  const launch = /^(\d{4}-\d{3})[A-Z]{0,3}$/i.exec(words);
  return launch ? { INTDES: launch[1] } : { NAME: words };
}

/** The current elements of the satellites with a name, a catalogue number or an international designator. */
export async function lookUpSatellites(typed: string, host = 'https://celestrak.org'): Promise<OrbitEntry[]> {
  const words = typed.trim();
  if (words === '')
    throw new InputError('Type a name such as ICEYE, a catalogue number or a designator such as 2023-069.');
  const url = `${host}/NORAD/elements/gp.php?${new URLSearchParams({ ...queryFor(words), FORMAT: 'JSON' })}`;
  let answer = answers.get(url);
  if (!answer || Date.now() - answer.at > FRESH_MILLISECONDS) {
    const text = decodeText((await fetchBytes(url, 'CelesTrak')) ?? new Uint8Array()).trim();
    const isNone = text === '' || /^No GP data/i.test(text);
    if (!isNone && !text.startsWith('['))
      throw new InputError(
        `CelesTrak answered ${quoted(text)} in place of elements. Try again later, or import a file.`,
      );
    answer = { at: Date.now(), entries: isNone ? [] : distinctEntries(readOmmJson(parseJson(text))) };
    if (answer.entries.length > 0) answers.set(url, answer);
  }
  const designated = answer.entries.filter(({ ids }) => ids.includes(words.toUpperCase()));
  if (answer.entries.length > 0) return designated.length > 0 ? designated : answer.entries;
  throw new InputError(
    `CelesTrak has no current elements for ${quoted(words)}. Check the spelling: the satellite may also have decayed.`,
  );
}
