import { InputError } from '../../../math/errors';
import { mean } from '../../../math/scalar';
import { arePoints, differsByRow } from '../../deck/row-kind';
import { wrappedDegrees } from '../box';
import { NO_PLACE, type Findings } from '../features';
import { addGeometry } from '../geojson';
import { groupBy } from '../group-by';
import { withoutNullIsland } from '../steps';
import { decimalOf, isBlank, quoted } from '../text';
import { wkbToGeoJson } from '../wkb';
import { readWkt } from '../wkt';
import { fieldsOf } from './columns';
import { tableOf, type Table } from './header';
import { metresIn, positionReader } from './positions';
import { refuseStateVectors } from './state-vectors';
import { noteLeap, pathsOf } from './structure';
import type { Row } from './table';

const HEX_WKB = /^(\\x)?0[01]([\da-f]{2}){8,}$/i;
const PLACE_NAME = /^(site|place|location|target|request|task|aoi|port|city|town|station|description)$/i;

/** The column that names the rows, or -1: one of words before one of numbers, and one that differs by row before one that repeats. */
function nameColumn({ columns, header, rows }: Table, { ledger }: Findings, mayRepeat: boolean): number {
  const others = [...header.keys()].filter((i) => PLACE_NAME.test(header[i]) && !ledger.assigned(header[i]));
  const isText = (i: number) => /name/i.test(header[i]) || rows.some(({ cells }) => /\p{L}/u.test(cells[i] ?? ''));
  const all = [...columns.names, ...others, ...(mayRepeat ? columns.lines : [])].filter(
    (i) => !ledger.isTaken(header[i]),
  );
  const texts = all.filter((i) => isText(i) && (mayRepeat || differsByRow(rows, i)));
  return all.find((i) => ledger.assigned(header[i]) === 'name') ?? texts.at(0) ?? -1;
}

const attributesOf = ({ header }: Table, { cells }: Row) => Object.fromEntries(header.map((key, i) => [key, cells[i]]));

/** By its line, and by its name if it has one. */
function describe({ columns }: Table, { line, cells }: Row): string {
  const name = [...columns.names, 0].map((column) => cells[column]).find(Boolean);
  return `line ${line}${name ? ` (${quoted(name)})` : ''}`;
}

function readGeometries(table: Table, found: Findings, crsOf: (row: Row) => string | undefined): void {
  const { columns, header, rows } = table;
  found.ledger.take(header[columns.geometry], 'geometry');
  const names = nameColumn(table, found, true);
  found.ledger.take(header[names], 'name');
  for (const row of rows) {
    const cell = row.cells[columns.geometry] ?? '';
    const owner = { name: row.cells[names] ?? '', attributes: attributesOf(table, row) };
    if (HEX_WKB.test(cell)) {
      const bytes = Uint8Array.from(cell.match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
      addGeometry(wkbToGeoJson(bytes), found, { ...owner, where: `line ${row.line}`, crs: crsOf(row) });
    } else if (cell.includes('(')) readWkt(cell, found, crsOf(row), owner, row.line);
    else if (isBlank(cell) || /EMPTY$/i.test(cell)) found.leaveOut(describe(table, row), NO_PLACE);
    else
      throw new InputError(
        `At line ${row.line}, ${quoted(cell)} is not a geometry. Write it as WKT, or remove the row.`,
      );
  }
}

/** The rows that have a place, and are not a total. */
function placedRows(table: Table, found: Findings): Row[] {
  const [{ lon, lat }] = table.columns.places;
  const placed = table.rows.filter((row, i, { length }) => {
    const isTotal = i === length - 1 && /^(total|sum|average|mean)\b:?$/i.test(row.cells[0]);
    const isPlaced = !isTotal && ![lon, lat].every(({ whole }) => isBlank(row.cells[whole] ?? ''));
    if (!isPlaced) found.leaveOut(describe(table, row), isTotal ? 'as a total' : NO_PLACE);
    return isPlaced;
  });
  if (placed.length > 0) return placed;
  throw new InputError('It holds no line: there are no coordinates under its header. Add a row for each vertex.');
}

/** Anticlockwise, whatever order the columns have. Two corners are opposite ones of a box. */
function ringOf(given: readonly number[][], isGrid: boolean): number[][] {
  const [[x, y], [otherX, otherY]] = given;
  const corners =
    given.length === 2
      ? [
          [x, y],
          [otherX, y],
          [otherX, otherY],
          [x, otherY],
        ]
      : given;
  const eastOf = ([east]: readonly number[]) => (isGrid ? east - x : wrappedDegrees(east - x));
  const [middleX, middleY] = [mean(corners.map(eastOf)), mean(corners.map(([, north]) => north))];
  const bearingOf = (corner: readonly number[]) => Math.atan2(corner[1] - middleY, eastOf(corner) - middleX);
  return corners.toSorted((a, b) => bearingOf(a) - bearingOf(b));
}

function readPlaces(whole: Table, found: Findings, crsOf: (row: Row) => string | undefined): void {
  const { columns, header } = whole;
  const { ledger, notes } = found;
  const take = (isHeight: boolean) =>
    fieldsOf(columns).forEach(
      ([column, field]) => field.includes('height') === isHeight && ledger.take(header[column], field),
    );
  take(false);
  const rows = placedRows(whole, found);
  const table = { ...whole, rows };
  const isGrid = crsOf(rows[0]) !== undefined;
  const withUnits = header.map(ledger.withUnit);
  const readers = columns.places.map((place) => positionReader(withUnits, columns, place, isGrid));
  // A column of heights that holds none is left unused.
  if (rows.some((row) => !Number.isNaN(readers[0](row)[2]))) take(true);
  const heightHeader = withUnits[columns.places[0].height] ?? '';
  const heights = {
    isAboveSeaLevel:
      /ele|alt|[ma]sl|sea|ortho|höhe|\P{ASCII}{2}/iu.test(heightHeader) && !/ellips|hae/i.test(heightHeader),
    hasHeightUnit: metresIn(heightHeader) !== undefined || columns.heightUnit >= 0,
  };
  if (!heights.hasHeightUnit && !isGrid && rows.some(({ cells }) => decimalOf(cells[columns.places[0].height] ?? '')))
    notes.add(
      `The column ${quoted(header[columns.places[0].height])} has no unit, and was taken as metres. For feet, add "(ft)" to its header.`,
    );
  const datum = rows[0].cells[columns.datum] ?? '';
  if (/^[a-z]/i.test(datum) && !/WGS|ETRS|NAD ?83|GDA|ITRF/i.test(datum) && !crsOf(rows[0]))
    notes.add(
      `Its datum, ${quoted(datum)}, was not applied, so places may be hundreds of metres off. Give its EPSG code in an "epsg" column.`,
    );
  const sourceOf = (row: Row) => ({ ...heights, placeOf: () => `line ${row.line}`, crs: crsOf(row) });

  if (columns.shape !== 'vertex') {
    const isOutline = columns.shape !== 'span';
    const names = nameColumn(table, found, true);
    ledger.take(header[names], 'name');
    if (!isOutline) notes.add('Each row was read as a span from its start to its end.');
    const pieceOf = (row: Row) => {
      const places = readers.map((read) => read(row));
      return found.piece(isOutline ? ringOf(places, isGrid) : places, sourceOf(row));
    };
    // Spans of one name are one line, unless each has to be a request and none has a name.
    const isApart = (row: Row) => isOutline || (found.options.each && !row.cells[names]);
    for (const same of groupBy(rows, (row) => (isApart(row) ? row : row.cells[names])).values())
      found.add(same[0].cells[names] ?? '', same.map(pieceOf), { isOutline, attributes: attributesOf(table, same[0]) });
    return;
  }
  const fixes = rows.map((row) => ({ ...row, position: readers[0](row) }));
  const vertices = withoutNullIsland(fixes);
  const kept = new Set(vertices.length < fixes.length ? vertices : []);
  for (const row of kept.size > 0 ? fixes : [])
    if (!kept.has(row)) found.leaveOut(describe(table, row), 'for lying at 0, 0, as a point without a fix does');
  const { paths, uses, remarks } = pathsOf(vertices, columns, header, ledger);
  const names = nameColumn(table, found, false);
  const numbers = columns.names.find((i) => !ledger.isTaken(header[i]) && differsByRow(rows, i)) ?? -1;
  if (arePoints({ ...table, rows: vertices }, { names, numbers, paths: paths.length }, found)) {
    const label = names < 0 ? numbers : names;
    ledger.take(header[label], 'name');
    for (const row of vertices)
      found.addPoints(
        row.cells[label] ?? '',
        { ...sourceOf(row), positions: [row.position] },
        attributesOf(table, row),
      );
    return;
  }
  for (const [column, field] of uses) ledger.take(header[column], field);
  for (const remark of remarks) notes.add(remark);
  for (const path of paths) {
    const [first] = path.vertices;
    const stray = path.vertices.find((vertex) => crsOf(vertex) !== crsOf(first));
    if (stray)
      throw new InputError(
        `At line ${stray.line}, the coordinate system changes within a line. Save all of it in one system.`,
      );
    noteLeap(path, notes);
    const positions = path.vertices.map(({ position }) => position);
    const placeOf = (index: number) => `line ${path.vertices[index].line}`;
    found.add(path.name, [found.piece(positions, { ...sourceOf(first), placeOf })], {
      attributes: attributesOf(table, first),
    });
  }
}

/** A table whose rows are vertices, places, spans, boxes or whole geometries. */
export function readCsv(text: string, found: Findings, given?: string): void {
  refuseStateVectors(text);
  const table = tableOf(text, found);
  const { columns, header, rows } = table;
  found.ledger.take(header[columns.crs], 'crs');
  const crsOf = ({ cells }: Row) =>
    (cells[columns.crs] || rows[0].cells[columns.crs])?.replace(/^(\d\d?)[\s,.](\d{3})$/, '$1$2') || given;
  const hasShapes = rows.some(({ cells }) => /LINE|POLY/i.test(cells[columns.geometry] ?? ''));
  if (columns.places.length === 0 || hasShapes) readGeometries(table, found, crsOf);
  else readPlaces(table, found, crsOf);
}
