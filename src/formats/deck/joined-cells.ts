import { InputError } from '../../math/errors';
import type { Findings } from '../import/features';
import { axisOf, degreesOf } from '../import/tables/angles';
import type { Row } from '../import/tables/table';
import { isBlank, quoted } from '../import/text';
import type { ColumnLedger } from './columns';
import { wordsOf } from './fields';

/** The headers of a column whose cells each hold a whole place, and the columns that it is split into. */
const JOINED = {
  lat_lon: { header: /^lat\w* ?(lon\w*|lng)\b/, parts: ['lat', 'lon'] },
  lon_lat: { header: /^(lon\w*|lng) ?lat\w*\b|^x ?y$/, parts: ['lon', 'lat'] },
  bbox: { header: /^(bbox|box|bounds|bounding box|extent)$/, parts: ['west', 'south', 'east', 'north'] },
} as const;
type Joined = keyof typeof JOINED;
const EITHER_ORDER = /^((gps|target|geo) )?(coord\w*|position|location|point|gps|cent(re|er))$/;
const KINDS = ['lat_lon', 'lon_lat', 'bbox'] as const;

function kindOf(header: string, ledger: ColumnLedger): Joined | 'either' | undefined {
  const assigned = ledger.assigned(header);
  if (assigned || KINDS.some(ledger.isGiven)) return KINDS.find((kind) => kind === assigned);
  const words = wordsOf(header).join(' ');
  const order = words.replace(/^(coord\w*|position|location) (?=l)/, '');
  if (header.length > 40) return undefined;
  return KINDS.find((kind) => JOINED[kind].header.test(order)) ?? (EITHER_ORDER.test(words) ? 'either' : undefined);
}

export const isJoinedHeader = (header: string, ledger: ColumnLedger): boolean => kindOf(header, ledger) !== undefined;

function partsOf(cell: string, count: number): string[] | undefined {
  const bare = cell.replace(/^[[(\s]+|[\])\s]+$/g, '');
  const tries = [/\s*[;/]\s*/, /,\s+/, /,/, /\s+/, /(?<=[NS])\s*(?=\d)/, /\s+(?=[EW])/].map((mark) => bare.split(mark));
  return tries.find((parts) => parts.length === count && parts.every((part) => !Number.isNaN(degreesOf(part))));
}

/** Letters show the order, and so does an angle that no latitude has. Otherwise brackets are GeoJSON's, and the rest is as maps write it. */
function orderOf(cells: readonly string[], header: string, { notes }: Findings): Joined {
  const pairs = cells.slice(0, 2000).map((cell) => partsOf(cell, 2) ?? ['', '']);
  const isLongitude = (part: string) => axisOf(part) === 'lon' || Math.abs(degreesOf(part)) > 90;
  if (pairs.some(([first]) => isLongitude(first))) return 'lon_lat';
  if (pairs.some(([, second]) => isLongitude(second))) return 'lat_lon';
  const kind = cells[0].startsWith('[') ? 'lon_lat' : 'lat_lon';
  const [assumed, other] = kind === 'lat_lon' ? ['latitude', 'lon_lat'] : ['longitude', 'lat_lon'];
  notes.add(
    `The column ${quoted(header)} does not show its order, and was read with the ${assumed} first. For the other, assign it to ${other}.`,
  );
  return kind;
}

/** The table with further columns for the parts of a place that stands in one cell, if no others give its places. */
export function withSplitCells(header: readonly string[], rows: readonly Row[], found: Findings, isPlaced: boolean) {
  if (isPlaced && !KINDS.some(found.ledger.isGiven)) return undefined;
  for (const [column, name] of header.entries()) {
    const said = kindOf(name, found.ledger);
    const cells = said ? rows.map((row) => row.cells[column] ?? '').filter((cell) => !isBlank(cell)) : [];
    if (!said || (said === 'either' && !cells.some((cell) => partsOf(cell, 2)))) continue;
    const kind = said === 'either' ? orderOf(cells, name, found) : said;
    const { parts } = JOINED[kind];
    const split = ({ cells: own, ...row }: Row): Row => {
      const cell = own[column] ?? '';
      const values = isBlank(cell) ? [] : partsOf(cell, parts.length);
      if (!values)
        throw new InputError(
          `At line ${row.line}, ${quoted(cell)} is not a ${parts.join(', ')}. Part its numbers by commas, or remove the row.`,
        );
      return { ...row, cells: [...header.map((_, i) => own[i] ?? ''), ...values] };
    };
    return { parts, rows: rows.map(split), header: name, field: kind };
  }
  return undefined;
}
