import { InputError } from '../../../math/errors';
import type { ColumnLedger } from '../../deck/columns';
import { withSplitCells, isJoinedHeader } from '../../deck/joined-cells';
import type { Findings } from '../features';
import { ORBIT_FORMATS, Unrecognised } from '../in-file';
import { decimalOf, isBlank, quoted } from '../text';
import { axisOf, degreesOf } from './angles';
import { columnsOf, fieldsOf, NO_COLUMNS, type AngleColumns, type Columns } from './columns';
import { metresIn } from './positions';
import { anyTable, findTable, type Row } from './table';

export interface Table {
  readonly columns: Columns;
  /** No two are the same, and none is empty. */
  readonly header: readonly string[];
  readonly rows: readonly Row[];
}

const TITLED_UNIT = /\b(?:elev|alt|height|vertical|z\b)\D{0,30}?\b(feet|foot|ft|meters|metres)\b/i;
const ROUTE_FORMATS = 'GeoJSON, KML, GPX, a shapefile, a GeoPackage, WKT or CSV';

/** Without a header, only hemisphere letters tell the columns apart. */
function letteredColumns(cells: readonly string[]): Columns | undefined {
  const [lon, lat] = ['lon', 'lat'].map((axis) => ({
    whole: cells.findIndex((cell) => axisOf(cell) === axis && !Number.isNaN(degreesOf(cell))),
    minutes: -1,
    seconds: -1,
    hemisphere: -1,
  }));
  return lon.whole >= 0 && lat.whole >= 0 ? { ...NO_COLUMNS, places: [{ lon, lat, height: -1 }] } : undefined;
}

/** A row of units, or of `deg, min, sec` under a merged cell, is the header's second line. */
function withSecondHeader(table: Table, ledger: ColumnLedger): Table {
  const [second, ...rows] = table.rows;
  const [place] = table.columns.places;
  const coordinates = place && second ? [place.lon, place.lat].map(({ whole }) => second.cells[whole] ?? '') : [];
  const isUnits =
    second?.cells.some((cell) => metresIn(cell) && !/\d/.test(cell)) || !coordinates.every((cell) => isBlank(cell));
  if (coordinates.length === 0 || coordinates.some((cell) => /\d/.test(cell)) || !isUnits) return table;
  let above = '';
  const header = Array.from({ length: Math.max(table.header.length, second.cells.length) }, (_, i) => {
    above = table.header[i] || above;
    return second.cells[i] ? `${above} (${second.cells[i]})` : (table.header[i] ?? '');
  });
  return { columns: columnsOf(header, ledger) ?? table.columns, header, rows };
}

/** A title or a comment such as "Elevations in feet" gives its unit to a column of heights that has none. */
function withTitledUnit(table: Table, titles: readonly string[]): Table {
  const column = table.columns.places.at(0)?.height ?? -1;
  const unit = titles.map((title) => TITLED_UNIT.exec(title.slice(0, 200))?.[1]).find(Boolean);
  if (!unit || column < 0 || metresIn(table.header[column])) return table;
  return { ...table, header: table.header.with(column, `${table.header[column]} (${unit})`) };
}

const isData = (cells: readonly string[]) =>
  cells.filter((cell) => !Number.isNaN(decimalOf(cell))).length >= Math.max(2, cells.length / 3);

const labelled = (cells: readonly string[]) =>
  cells.map((cell, i) => (cell === '' ? `column ${i + 1}` : cells.indexOf(cell) < i ? `${cell} (${i + 1})` : cell));

/** Corrects what the headers say. A column of nothing but letters such as N and W belongs to the angle before it. */
function byItsCells({ columns, ...table }: Table, ledger: ColumnLedger): Table {
  const follow = (given: AngleColumns, letters: RegExp) => {
    // A column of decimal degrees may stand beside the same angle in parts.
    const isDecimal =
      given.minutes >= 0 && table.rows.some(({ cells }) => cells[given.minutes] && decimalOf(cells[given.whole]) % 1);
    const angle = isDecimal ? { ...given, minutes: -1, seconds: -1 } : given;
    const next = Math.max(given.whole, given.minutes, given.seconds) + 1;
    const cells = table.rows.slice(0, 100).flatMap((row) => row.cells[next] || []);
    const isLetters =
      cells.length > 0 && cells.every((cell) => letters.test(cell)) && !ledger.assigned(table.header[next] ?? '');
    return angle.hemisphere < 0 && isLetters ? { ...angle, hemisphere: next } : angle;
  };
  const places = columns.places.map(({ lon, lat, height }) => ({
    lon: follow(lon, /^([EWO]|east|west|o[eu]*ste?|este?)$/i),
    lat: follow(lat, /^([NS]|nor(th|te|d)|south|s[uü][dr]|sul)$/i),
    height,
  }));
  // A column called `unit` may as well be a customer's department.
  const heightUnit = table.rows.some(({ cells }) => metresIn(cells[columns.heightUnit] ?? ''))
    ? columns.heightUnit
    : -1;
  return { ...table, columns: { ...columns, places, heightUnit } };
}

function refuseUnplaced(header: readonly string[], rows: readonly Row[], hasHeader: boolean): never {
  if (!rows.some(({ cells }) => cells.some((cell) => /\d/.test(cell))))
    throw new Unrecognised(
      `It is not a route, an orbit or a scenario in a form that Meander reads. Routes are ${ROUTE_FORMATS}, and orbits ${ORBIT_FORMATS}.`,
    );
  throw new Unrecognised(
    hasHeader
      ? `No column is known to hold its places. It has ${header.slice(0, 12).map(quoted).join(', ')}. Call two of them "lat" and "lon", or say what they mean.`
      : `The numbers from line ${rows[0].line} have no header to tell latitude from longitude. Add a first row that names the columns, such as "lat,lon" or "lon,lat", or say what they mean.`,
    header.map((name, i) => ({ header: name, example: rows[0].cells[i] ?? '', field: 'unused' })),
  );
}

/** Finds a table under its header, and enters its columns in the ledger. */
export function tableOf(text: string, found: Findings): Table {
  const { ledger } = found;
  const headed = findTable(text, (cells) => (isData(cells) ? undefined : columnsOf(cells, ledger)));
  const joined = headed
    ? undefined
    : findTable(text, (cells) => cells.some((cell) => isJoinedHeader(cell, ledger)) || undefined);
  const lettered = (headed ?? joined) ? undefined : findTable(text, letteredColumns);
  const any = headed ?? joined ?? lettered ?? anyTable(text);
  if (!any) return refuseUnplaced([], [], false);
  const hasHeader = any === headed || any === joined || (!lettered && !isData(any.header.cells));
  const titles = text.split('\n', any.header.line - 1);
  const first = { columns: headed?.columns ?? NO_COLUMNS, header: any.header.cells, rows: any.rows };
  const { header: cells, rows } = hasHeader
    ? withTitledUnit(withSecondHeader(first, ledger), titles)
    : { header: first.header.map(() => ''), rows: [any.header, ...any.rows] };
  const header = labelled(cells);
  ledger.resolveNumbers(header);
  const own = columnsOf(header, ledger);
  const split = withSplitCells(header, rows, found, own !== undefined);
  // The parts of a split column are the only coordinates.
  const others = header.map((name, i) =>
    own && fieldsOf(own).some(([column, field]) => column === i && field !== 'height') ? '' : name,
  );
  const columns = split
    ? columnsOf([...others.map((name) => (isJoinedHeader(name, ledger) ? '' : name)), ...split.parts], ledger)
    : (own ?? lettered?.columns);
  if (!columns) return refuseUnplaced(header, rows, hasHeader);
  for (const [i, name] of header.entries()) {
    const example = rows.find((row) => row.cells[i])?.cells[i];
    if (example || cells[i]) ledger.meet(name, example ?? '');
  }
  if (split) ledger.take(split.header, split.field);
  const ragged = rows.find((row) => row.cells.slice(header.length).some(Boolean));
  if (ragged)
    throw new InputError(
      `Line ${ragged.line} has ${ragged.cells.length} cells under a header of ${header.length}. Quote cells that hold commas, or separate decimal commas with semicolons.`,
    );
  for (const { line } of any.asides) found.leaveOut(`line ${line}`, 'as a comment or a repeated header');
  return byItsCells({ columns, header, rows: split?.rows ?? rows }, ledger);
}
