import { secondsToUtc } from '../../../earth/time';
import { InputError } from '../../../math/errors';
import { expectValue, keywordLine, xmlFields, type Fields } from './ccsds';
import { refuseOver } from '../limits';
import { entryOf, type OrbitEntry } from '../satellites';
import { findTable } from '../tables/table';
import { decimalOf, isRecord, linesOf, quoted, scalarText } from '../text';
import { clockReadingOf } from './time-systems';
import { MAX_ORBIT_ENTRIES } from './tle';
import { findAll, type XmlElement } from '../xml';

const keywordOf = (text: string) => text.trim().toUpperCase().replace(/[ -]/g, '_');

function ommEntry(fields: Fields, place: string): OrbitEntry {
  const number = (keyword: string) => {
    const text = fields.get(keyword);
    if (!text) throw new InputError(`It has no ${keyword}. An OMM needs all the mean elements of SGP4.`);
    if (Number.isNaN(decimalOf(text)))
      throw new InputError(`Its ${keyword}, ${quoted(text)}, is not a number. Mend it.`);
    return decimalOf(text);
  };
  const ids = ['NORAD_CAT_ID', 'OBJECT_ID'].flatMap((keyword) => fields.get(keyword) || []);
  const catalogueNumber = fields.get('NORAD_CAT_ID')?.trim() ?? '';
  return entryOf(fields.get('OBJECT_NAME') ?? '', ids, place, () => {
    expectValue(fields, 'MEAN_ELEMENT_THEORY', /^(SGP\/)?S[GD]P4$|^TLE$/i, 'SGP4 elements, or as an OEM');
    expectValue(fields, 'EPHEMERIS_TYPE', /^[^4]/, 'SGP4 elements, not SGP4-XP');
    expectValue(fields, 'CENTER_NAME', /^EARTH$/i, 'the Earth as its centre');
    expectValue(fields, 'REF_FRAME', /^TEME/i, 'TEME');
    expectValue(fields, 'TIME_SYSTEM', /^UTC$/i, 'UTC');
    const { minute, second } = clockReadingOf(fields.get('EPOCH') ?? '');
    const whole = minute + Math.floor(second);
    return {
      type: 'omm',
      epochUtc: `${secondsToUtc(whole).slice(0, 19)}${Math.min(second % 1, 0.999999)
        .toFixed(6)
        .slice(1)}Z`,
      meanMotionRevPerDay: number('MEAN_MOTION'),
      eccentricity: number('ECCENTRICITY'),
      inclinationDeg: number('INCLINATION'),
      raanDeg: number('RA_OF_ASC_NODE'),
      argumentOfPerigeeDeg: number('ARG_OF_PERICENTER'),
      meanAnomalyDeg: number('MEAN_ANOMALY'),
      bstar: number('BSTAR'),
      ...(/^\d{1,9}$/.test(catalogueNumber) && { catalogueNumber: Number(catalogueNumber) }),
    };
  });
}

function entriesOf<Item>(items: readonly Item[], read: (item: Item, index: number) => [Fields, string]): OrbitEntry[] {
  refuseOver(items.length, MAX_ORBIT_ENTRIES, 'satellites');
  return items.map((item, index) => ommEntry(...read(item, index)));
}

export const readOmmJson = (json: unknown): OrbitEntry[] =>
  entriesOf([json].flat(), (record, index) => [
    new Map(Object.entries(isRecord(record) ? record : {}).map(([key, value]) => [keywordOf(key), scalarText(value)])),
    `entry ${index + 1}`,
  ]);

export const readOmmXml = (root: XmlElement): OrbitEntry[] =>
  entriesOf(findAll(root, ['omm']), (message) => [xmlFields(message), `line ${message.line}`]);

export function readOmmCsv(text: string): OrbitEntry[] {
  const table = findTable(text, (cells) =>
    cells.map(keywordOf).includes('MEAN_MOTION') ? cells.map(keywordOf) : undefined,
  );
  if (!table) return [];
  // Rows of units or totals have no time in them.
  const epoch = table.columns.indexOf('EPOCH');
  const rows = table.rows.filter(({ cells }) => epoch < 0 || /\d/.test(cells[epoch] ?? ''));
  return entriesOf(rows, ({ cells, line }) => [
    new Map(table.columns.map((keyword, i) => [keyword, cells[i] ?? ''])),
    `line ${line}`,
  ]);
}

/** A keyword that comes a second time begins the next message. */
export function readOmmKvn(text: string): OrbitEntry[] {
  const messages: [Fields, string][] = [];
  linesOf(text).forEach((line, i) => {
    const pair = keywordLine(line);
    if (!pair || pair[0] === 'COMMENT') return;
    if (messages.at(-1)?.[0].has(pair[0]) ?? true) messages.push([new Map(), `line ${i + 1}`]);
    messages[messages.length - 1][0].set(...pair);
  });
  return entriesOf(messages, (message) => message);
}
