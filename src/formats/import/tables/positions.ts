import { InputError } from '../../../math/errors';
import { degrees } from '../../../math/scalar';
import { decimalOf, isBlank, quoted } from '../text';
import { axisOf, degreesOf, type Axis } from './angles';
import { HEIGHT_UNITS, type AngleColumns, type Columns, type PlaceColumns } from './columns';
import type { Row } from './table';

const HEIGHT_UNIT = new RegExp(`(?<![a-z])(${HEIGHT_UNITS}|')(?![a-z])`, 'i');
const METRES: Readonly<Record<string, number | undefined>> = { km: 1000, cm: 0.01, mm: 0.001 };

/** The length of the unit that a header or a cell names, if it names one. */
export function metresIn(text: string): number | undefined {
  const unit = HEIGHT_UNIT.exec(text.replace(/([a-z])([A-Z])/g, '$1 $2'))?.[1].toLowerCase();
  if (!unit) return undefined;
  return /f|'/.test(unit) ? 0.3048 : (METRES[unit] ?? 1);
}

const GROUPED = /^-?[1-9]\d{0,2}([\s,.'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** Without the marks between thousands. A lone comma or point is a decimal mark. */
function ungrouped(cell: string): string {
  const mark = GROUPED.exec(cell)?.[1];
  return mark && !/^-?\d+[.,]\d+$/.test(cell) ? cell.replaceAll(mark, '') : cell;
}

/** A number as it would be typed, where a spreadsheet wrote 4.7E+01 or 47.00. A negative zero keeps its sign. */
function plainNumber(cell: string): string {
  const value = decimalOf(cell);
  return Number.isNaN(value) ? cell : Object.is(value, -0) ? '-0' : String(value);
}

/** An angle with its minutes, seconds and hemisphere, wherever the table keeps them. */
function angleText({ cells, line }: Row, { whole, minutes, seconds, hemisphere }: AngleColumns, axis: Axis): string {
  const cell = ungrouped(cells[whole] ?? '');
  const parts = [minutes, seconds].map((column) => plainNumber(cells[column] ?? ''));
  const isInParts = cell !== '' && parts.some(Boolean);
  const numbers = isInParts ? [plainNumber(cell), parts[0] || '0', parts[1]].join(' ').trim() : cell;
  const letter = cells[hemisphere] ?? '';
  if (isBlank(letter) || axisOf(numbers)) return numbers;
  if (axisOf(`0 ${letter}`) === axis) return `${numbers} ${letter}`;
  const doubt = /^o/i.test(letter) ? 'O is west in Spanish and French, but east in German and Dutch. ' : '';
  throw new InputError(
    `At line ${line}, the hemisphere is ${quoted(letter)}. ${doubt}Write ${axis === 'lon' ? 'E or W' : 'N or S'}, or give the angle a sign.`,
  );
}

/** Degrees, minutes and perhaps seconds without a mark between them, as NMEA and aviation write: 4710.5N, 0112015E. */
const PACKED = {
  lat: /^(?=.*[NS])([NS]? ?\d{2})([0-5]\d)([0-5]\d)?([.,]\d+)?( ?[NS])?$/,
  lon: /^(?=.*[EW])([EW]? ?\d{3})([0-5]\d)([0-5]\d)?([.,]\d+)?( ?[EW])?$/,
};

function unpacked(text: string, axis: Axis): string {
  const [, whole, minutes, seconds, fraction = '', letter = ''] = PACKED[axis].exec(text) ?? [];
  return whole ? [whole, minutes, seconds].filter(Boolean).join(' ') + fraction + letter : text;
}

function angleReader(
  header: string,
  columns: AngleColumns,
  axis: Axis,
  isGrid: boolean,
  isAlone: boolean,
): (row: Row) => number {
  const isReversed = isAlone && (axis === 'lon' ? /[ (°_](W|[Ww]est)\)?$/ : /[ (°_](S|[Ss]outh)\)?$/).test(header);
  if (axis === 'lon' && /[ (°_](O|[Oo]este|[Oo]uest)\)?$/.test(header))
    throw new InputError(`The header ${quoted(header)} may mean west or east. End it in W or E.`);
  const isRadians = /(?<![a-z])rad(ians?)?(?![a-z])/i.test(header);
  const parts = /e7$/i.test(header) ? 1e7 : 1;
  return (row) => {
    const text = angleText(row, columns, axis);
    const value = isRadians ? degrees(decimalOf(text)) : degreesOf(isGrid ? text : unpacked(text, axis)) / parts;
    const lettered = axisOf(text);
    if (!Number.isNaN(value) && (lettered ?? axis) === axis)
      return isReversed && !lettered && value > 0 ? -value : value;
    const name = axis === 'lon' ? 'longitude' : 'latitude';
    throw new InputError(
      `At line ${row.line}, ${text ? `${quoted(text)} is not a ${name}` : `the ${name} is missing`}. Write it like 36.5 or 36°30'${axis === 'lon' ? 'E' : 'N'}, or remove the row.`,
    );
  };
}

/** Reads a row's place: two coordinates, and a height in metres or NaN. A unit may be in the cell, beside it or in the header. */
export function positionReader(
  header: readonly string[],
  { shape, heightUnit: unitColumn }: Columns,
  place: PlaceColumns,
  isGrid: boolean,
): (row: Row) => number[] {
  // In a box, `lon_west` names an edge, and not a hemisphere.
  const isAlone = shape !== 'box';
  const lonOf = angleReader(header[place.lon.whole] ?? '', place.lon, 'lon', isGrid, isAlone);
  const latOf = angleReader(header[place.lat.whole] ?? '', place.lat, 'lat', isGrid, isAlone);
  const headerMetres = metresIn(header[place.height] ?? '');
  const heightOf = ({ cells }: Row) => {
    const cell = cells[place.height];
    if (!cell) return NaN;
    const metres = metresIn(cell) ?? headerMetres ?? metresIn(cells[unitColumn] ?? '') ?? 1;
    const number = ungrouped(cell.replace(HEIGHT_UNIT, '').trim());
    // Feet are seldom given to a thousandth, so there a comma before three digits marks thousands.
    return metres * decimalOf(metres === 0.3048 ? number.replace(/,(?=\d{3}$)/, '') : number);
  };
  return (row) => [lonOf(row), latOf(row), heightOf(row)];
}
