import { InputError } from '../../../math/errors';
import { refuseOver } from '../limits';
import { entryOf, type OrbitEntry } from '../satellites';
import { linesOf } from '../text';

export const MAX_ORBIT_ENTRIES = 50_000;

const START = /^([12]) +([A-Z]\d{4}|\d{1,5})(?=[A-Z ])/;
const EXPONENTIAL = String.raw`([-+]?\d{5}[-+ ]\d)`;
const ANGLE = String.raw` +(\d{1,3}\.\d{4})`;
/** Matched by field, not by column, because web pages and mail squeeze the spaces. */
const FIRST = new RegExp(
  String.raw`^1 +(\w{1,5}?)([A-Z]?) +(?:(\d{5}[A-Z]{0,3}|[A-Z]\w{0,7}) +)?(\d\d[ \d]{2}\d\.\d{8}) +([-+0]?\.\d{8}) +${EXPONENTIAL} +${EXPONENTIAL} +(?:(\d) +)?(\d{1,5})(?: |$)`,
);
const SECOND = new RegExp(
  String.raw`^2 +(\w{1,5})${ANGLE}${ANGLE} +(\d{7})${ANGLE}${ANGLE} +(\d{1,2}\.\d{8}) *(\d{1,6})(?: |$)`,
);
/** Alpha-5 counts ten thousands from A = 10, without I and O. */
const ALPHA_5 = 'ABCDEFGHJKLMNPQRSTUVWXYZ';

export const isTle = (text: string): boolean =>
  /^[ \t"]*(1\s+\w{1,6}\s.{0,16}\d\.\d{8}\s+[-+0]?\.\d|2\s+\w{1,5}(\s+\d+\.\d{4}){2}\s+\d{7}\s)/m.test(
    text.slice(0, 20_000),
  );

function checksumOf(line: string): number {
  const digits = line.slice(0, 68).replaceAll('-', '1').replace(/\D/g, '');
  return digits.split('').reduce((total, digit) => total + Number(digit), 0) % 10;
}

function checked(line: string, which: number): string {
  const sum = checksumOf(line);
  if (String(sum) === line[68]) return line;
  throw new InputError(
    `The checksum of TLE line ${which} is ${line[68]}, but its digits give ${sum}, so a character is changed or missing. Copy it again from its source.`,
  );
}

/** Where the decimal points of each line stand. If they do, a line of 68 columns lacks only its last. */
const POINT_COLUMNS: Readonly<Record<string, readonly number[]>> = { 1: [23, 34], 2: [11, 20, 37, 46, 54] };
const lacksChecksum = (line: string) =>
  line.length === 68 && line[0] in POINT_COLUMNS && POINT_COLUMNS[line[0]].every((column) => line[column] === '.');
const withChecksum = (line: string) => (lacksChecksum(line) ? `${line}${checksumOf(line)}` : line);

function inColumns(first: string, second: string): { line1: string; line2: string } {
  const one = FIRST.exec(first);
  const two = SECOND.exec(second);
  if (!one || !two)
    throw new InputError(
      `TLE line ${one ? 2 : 1} is missing, cut short or has a malformed field. Copy both lines again, whole.`,
    );
  const [, number, grade, designator = '', epoch, drift, curve, drag, type = '0', set] = one;
  if (Number(catalogueNumber(number)) !== Number(catalogueNumber(two[1])))
    throw new InputError(`Its two lines are of different satellites, ${number} and ${two[1]}. Copy both lines again.`);
  if (type === '4') throw new InputError('These are SGP4-XP elements, which SGP4 cannot use. Ask for ordinary ones.');
  const line1 = `1 ${number.padStart(5, '0')}${grade || 'U'} ${designator.padEnd(8)} ${epoch} ${drift.padStart(10)} ${curve.padStart(8)} ${drag.padStart(8)} ${type} ${set.padStart(5)}`;
  const line2 = `2 ${[5, 8, 8, 7, 8, 8, 11].map((width, i) => two[i + 1].padStart(width, i === 0 ? '0' : ' ')).join(' ')}${two[8].padStart(6)}`;
  return { line1: checked(line1, 1), line2: checked(line2, 2) };
}

const catalogueNumber = (field: string) =>
  ALPHA_5.includes(field[0]) ? `${10 + ALPHA_5.indexOf(field[0])}${field.slice(1)}` : field;

/** Two- and three-line element sets. Comments, and whatever follows a line's checksum, are ignored. */
export function readTle(text: string): OrbitEntry[] {
  const lines = linesOf(text)
    .map((line, i) => ({
      text: line.slice(0, 200).replace(/\s/g, ' ').trim().replace(/^"|"$/g, '').replaceAll('−', '-'),
      number: i + 1,
    }))
    .filter((line) => line.text !== '' && !line.text.startsWith('#'));
  refuseOver(lines.length / 3, MAX_ORBIT_ENTRIES, 'satellites');
  const kinds = lines.map((line) => (line.text.length > 24 ? START.exec(line.text) : null));
  return lines.flatMap((line, i) => {
    const start = kinds[i];
    if (!start || (start[1] === '2' && kinds[i - 1]?.[1] === '1')) return [];
    const name = i > 0 && !kinds[i - 1] ? lines[i - 1].text.replace(/^0 /, '').trim() : '';
    const launch = /^1 \w+ +(\d\d)(\d{3}[A-Z]{1,3}) /.exec(line.text);
    const ids = [
      start[2],
      catalogueNumber(start[2]),
      ...(launch ? [`${launch[1] < '57' ? 20 : 19}${launch[1]}-${launch[2]}`] : []),
    ];
    const second = lines[i + 1]?.text ?? '';
    return entryOf(name, ids, `line ${line.number}`, (notes) => {
      if (lacksChecksum(line.text) || lacksChecksum(second))
        notes.add('Its TLE has no checksum, so a changed digit would go unnoticed.');
      return { type: 'tle', ...inColumns(withChecksum(line.text), withChecksum(second)) };
    });
  });
}
