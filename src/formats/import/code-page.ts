import { analyse } from 'chardet';
import { maxOf, sum } from '../../math/scalar';
import { strictly } from './text';

/** The word for longitude in a table's header gives a code page away. */
const TELLTALES = { gb18030: /经度/, shift_jis: /経度/, big5: /經度/, 'windows-1251': /долгота/i };
const SAMPLE_BYTES = 20_000;
/** With fewer bytes than this outside ASCII, chardet's statistics say nothing. */
const ENOUGH_FOR_STATISTICS = 40;

/** From 0 to 1: how usual words would be in a code page. Each word is given with one character for each byte. */
type Judge = (words: readonly string[], encoding: string) => number;

const shareOf = (items: readonly string[], isUsual: (item: string) => boolean) =>
  items.filter(isUsual).length / items.length;
const bytesOf = (word: string) => Uint8Array.from(word, (char) => char.charCodeAt(0));

/** The East Asian code pages keep their everyday characters together, in a range of two-byte codes. */
const byPairs =
  (usual: RegExp): Judge =>
  (words) =>
    shareOf(
      words.flatMap((word) => word.match(/[\x80-\xff].?/g) ?? []),
      (pair) => usual.test(pair),
    );

const byWords =
  (usual: RegExp): Judge =>
  (words, encoding) =>
    shareOf(words, (word) => usual.test(strictly(bytesOf(word), encoding)?.replace(/[°«»–—‘’“”№_|]/g, '') ?? '?'));

/** Accented letters stand among plain ones, and a capital does not follow a small letter. */
const latin = (accented: string, others = '') =>
  byWords(
    new RegExp(
      `^(?!.*\\p{Ll}[${accented.toUpperCase()}])(?!.*[^ -~]{4})(?![^ -~]{2,}$)[ -~\\xa0º´${accented}${accented.toUpperCase()}${others}]*$`,
      'u',
    ),
  );
/** A text is in one language, so all its words take their accents from one alphabet. */
const bestOf =
  (...judges: Judge[]): Judge =>
  (words, encoding) =>
    maxOf(judges.map((judge) => judge(words, encoding)));
const cased = (script: string) => byWords(new RegExp(`^(?=\\p{sc=${script}}*$)(\\p{Lu}?\\p{Ll}*|\\p{Lu}{2,3})$`, 'u'));
const uncased = (script: string) => byWords(new RegExp(`^\\p{sc=${script}}*$`, 'u'));

/** Czech with Slovak, Polish, Hungarian, Croatian and Romanian. */
const CENTRAL_EUROPEAN = ['áäčďéěíĺľňóôŕřšťúůýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'ćčđšž', 'ăâîşţ'];

/** Of those that suit a short text equally, the first is taken. */
const JUDGES: Readonly<Record<string, Judge>> = {
  'windows-1252': latin('àáâãäåæçèéêëìíîïñòóôõöøùúûüœšž', 'ß±µ²€'),
  'windows-1250': bestOf(...CENTRAL_EUROPEAN.map((alphabet) => latin(alphabet))),
  'windows-1254': latin('âçğîöşûü', 'ıİ'),
  gb18030: byPairs(/^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/),
  'euc-kr': byPairs(/^[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/),
  shift_jis: byPairs(/^[\x81-\x83\x88-\x98][\x40-\xfc]/),
  big5: byPairs(/^[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/),
  'euc-jp': byPairs(/^[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/),
  'windows-1251': bestOf(cased('Cyrillic'), byWords(/^[А-ЯЁІЇЄ]+$/)),
  'koi8-r': cased('Cyrillic'),
  ibm866: cased('Cyrillic'),
  'windows-1253': cased('Greek'),
  'windows-1255': uncased('Hebrew'),
  'windows-1256': uncased('Arabic'),
  'windows-874': uncased('Thai'),
};
/** Where chardet names a code page by its ISO twin. */
const TWINS: Readonly<Record<string, string | undefined>> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};

/** The distinct words that have a byte outside ASCII. No code page here has a byte under 64 inside a usual character. */
function foreignWords(bytes: Uint8Array): string[] {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 40);
  const sample = String.fromCharCode(...bytes.subarray(start, start + SAMPLE_BYTES));
  return [...new Set(sample.match(/[\x40-\xff]+/g))].filter((word) => /[\x80-\xff]/.test(word));
}

/** A Hangul syllable with no tense first consonant and no rare last one: most of Korean, but half of its codes. */
const EVERYDAY_SYLLABLE = /^[^\u1101\u1104\u1108\u110a\u110d].[\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?$/;

/** Korean and Cyrillic words are valid Chinese too. Chinese seldom keeps for long to the few codes that they use. */
function narrowerThanChinese(words: readonly string[], usual: readonly string[]): string | undefined {
  const text = words.join('');
  const syllables = strictly(bytesOf(text), 'euc-kr')?.match(/\p{sc=Hangul}/gu) ?? [];
  const everyday = shareOf(syllables, (syllable) => EVERYDAY_SYLLABLE.test(syllable.normalize('NFD')));
  if (usual.includes('euc-kr') && syllables.length >= 3 && everyday > 0.75) return 'euc-kr';
  const isOneCase = /^([\xc0-\xdf]{8,}|[\xe0-\xff]{8,})$/.test(text);
  return isOneCase && usual.includes('windows-1251') ? 'windows-1251' : undefined;
}

/**
 * The likeliest code page of text that is not Unicode. A route file has few words, often too few for chardet, so it
 * only chooses among the code pages in which those words look usual.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 4000);
  const told = Object.entries(TELLTALES).find(([encoding, word]) => word.test(new TextDecoder(encoding).decode(head)));
  if (told) return told[0];

  const words = foreignWords(bytes);
  const scores = Object.entries(JUDGES).map(([encoding, judge]) => ({ encoding, score: judge(words, encoding) }));
  const best = Math.max(...scores.map(({ score }) => score));
  const usual = scores.filter(({ score }) => score >= best - 0.05).map(({ encoding }) => encoding);
  const foreignBytes = sum(words.map((word) => word.replace(/[\x40-\x7f]/g, '').length));
  const ranked = foreignBytes >= ENOUGH_FOR_STATISTICS ? analyse(bytesOf(words.join(' '))) : [];
  const favourite = ranked
    .map(({ name }) => TWINS[name.toLowerCase()] ?? name.toLowerCase())
    .find((encoding) => usual.includes(encoding));
  return favourite ?? narrowerThanChinese(words, usual) ?? usual.at(0) ?? 'windows-1252';
}
