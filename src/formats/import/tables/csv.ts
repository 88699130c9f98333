import { InputError } from '../../../math/errors';
import type { Findings } from '../features';
import { addGeometry } from '../geojson';
import { groupBy } from '../group-by';
import { Unrecognised } from '../in-file';
import { noteOnLostFixes, withoutNullIsland } from '../steps';
import { decimalOf, quoted } from '../text';
import { isWishKey } from '../wishes';
import { wkbToGeoJson } from '../wkb';
import { readWkt } from '../wkt';
import { axisOf, degreesOf } from './angles';
import { columnsOf, NO_COLUMNS, type Columns } from './columns';
import { metresIn, positionReader } from './positions';
import { refuseStateVectors } from './state-vectors';
import { noteLeap, pathsOf } from './structure';
import { findTable, type Row } from './table';

interface Table {
  readonly columns: Columns;
  readonly header: readonly string[];
  readonly rows: readonly Row[];
}

const HEX_WKB = /^(\\x)?0[01]([\da-f]{2}){8,}$/i;
const TITLED_UNIT = /\b(?:elev|alt|height|vertical|z\b)\D{0,30}?\b(feet|foot|ft|meters|metres)\b/i;
const PLACE_NAME = /^(site|place|location|target|request|port|city|town|station|description)$/i;
const NOTHING = /^(nan|n\/?a|null|none|-|)$/i;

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
function withSecondHeader(table: Table): Table {
  const [second, ...rows] = table.rows;
  const [place] = table.columns.places;
  const coordinates = place && second ? [place.lon, place.lat].map(({ whole }) => second.cells[whole] ?? '') : [];
  const isUnits =
    second?.cells.some((cell) => metresIn(cell) && !/\d/.test(cell)) ||
    !coordinates.every((cell) => NOTHING.test(cell));
  if (coordinates.length === 0 || coordinates.some((cell) => /\d/.test(cell)) || !isUnits) return table;
  let above = '';
  const header = Array.from({ length: Math.max(table.header.length, second.cells.length) }, (_, i) => {
    above = table.header[i] || above;
    return second.cells[i] ? `${above} (${second.cells[i]})` : (table.header[i] ?? '');
  });
  return { columns: columnsOf(header) ?? table.columns, header, rows };
}

/** A title or a comment such as "Elevations in feet" gives its unit to a column of heights that has none. */
function withTitledUnit(table: Table, titles: readonly string[]): Table {
  const column = table.columns.places.at(0)?.height ?? -1;
  const unit = titles.map((title) => TITLED_UNIT.exec(title.slice(0, 200))?.[1]).find(Boolean);
  if (!unit || column < 0 || metresIn(table.header[column])) return table;
  return { ...table, header: table.header.with(column, `${table.header[column]} (${unit})`) };
}

function tableOf(text: string): Table {
  const headed = findTable(text, columnsOf);
  if (headed)
    return withTitledUnit(
      withSecondHeader({ ...headed, header: headed.header.cells }),
      text.split('\n', headed.header.line - 1),
    );
  const lettered = findTable(text, letteredColumns);
  if (lettered) return { columns: lettered.columns, header: [], rows: [lettered.header, ...lettered.rows] };
  const first = text.split('\n', 60).findIndex((line) => /\d[°"']?\s*[\s,;|]\s*"?[-+−]?\d/.test(line.slice(0, 200)));
  throw new Unrecognised(
    first < 0
      ? 'It is not a route, an orbit or a scenario in a form that Meander reads, such as GeoJSON, KML, GPX, a shapefile, a GeoPackage, WKT, CSV, TLE, OMM or OEM.'
      : `The numbers from line ${first + 1} have no header to tell latitude from longitude. Add a first row that names the columns, such as "lat,lon" or "lon,lat".`,
  );
}

/** The rows that have a place, and are not a total. */
function placedRows({ columns, rows }: Table): Row[] {
  const [{ lon, lat }] = columns.places;
  const placed = rows.filter(({ cells }, i) => {
    const isTotal = i === rows.length - 1 && /^(total|sum|average|mean)\b:?$/i.test(cells[0]);
    return !isTotal && ![lon, lat].every(({ whole }) => NOTHING.test(cells[whole] ?? ''));
  });
  if (placed.length > 0) return placed;
  throw new InputError('It holds no line: there are no coordinates under its header. Add a row for each vertex.');
}

const nameOf = ({ lines, names }: Columns, { cells }: Row) =>
  [...names, ...lines].map((column) => cells[column] ?? '').find((cell) => /\p{L}/u.test(cell)) ?? '';

const attributesOf = (header: readonly string[], { cells }: Row) =>
  Object.fromEntries(header.map((key, i) => [key, cells[i]]));

/** Whether most rows differ in a column, as places do in their names, and the vertices of a line do not. */
const differsByRow = (rows: readonly Row[], column: number) =>
  new Set(rows.map(({ cells }) => cells[column]).filter(Boolean)).size > rows.length / 2;

/** The column that names each row's place, or -1. A column of numbers does so only if it is called `name`. */
function placeNames({ columns, header }: Table, rows: readonly Row[]): number {
  const others = [...header.keys()].filter((i) => PLACE_NAME.test(header[i]));
  const isText = (i: number) => /name/i.test(header[i]) || rows.some(({ cells }) => /\p{L}/u.test(cells[i] ?? ''));
  return [...columns.names, ...others].find((i) => isText(i) && differsByRow(rows, i)) ?? -1;
}

/** Whether the rows are separate places, where each feature is a request. Otherwise they are vertices. */
function listsPlaces(table: Table, rows: readonly Row[]): boolean {
  const { columns, header } = table;
  if (columns.lines.some((column) => !differsByRow(rows, column))) return false;
  return placeNames(table, rows) >= 0 || (header.some(isWishKey) && columns.names.every((i) => differsByRow(rows, i)));
}

function readGeometries(
  { columns, header, rows }: Table,
  found: Findings,
  crsOf: (row: Row) => string | undefined,
): void {
  const nameColumn = header.findIndex((cell) => /^name$/i.test(cell));
  for (const row of rows) {
    const cell = row.cells[columns.geometry] ?? '';
    const owner = { name: row.cells[nameColumn] ?? nameOf(columns, row), attributes: attributesOf(header, row) };
    if (HEX_WKB.test(cell)) {
      const bytes = Uint8Array.from(cell.match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
      addGeometry(wkbToGeoJson(bytes), found, { ...owner, where: `line ${row.line}`, crs: crsOf(row) });
    } else if (/\(|EMPTY$/i.test(cell)) readWkt(cell, found, crsOf(row), owner, row.line);
    else if (!NOTHING.test(cell))
      throw new InputError(
        `At line ${row.line}, ${quoted(cell)} is not a geometry. Write it as WKT, or remove the row.`,
      );
  }
}

function readPlaces(table: Table, found: Findings, crsOf: (row: Row) => string | undefined): void {
  const { columns, header } = table;
  const rows = placedRows(table);
  const isGrid = crsOf(rows[0]) !== undefined;
  const readers = columns.places.map((place) => positionReader(header, place, columns.heightUnit, isGrid));
  const heightHeader = header[columns.places[0].height] ?? '';
  const heights = {
    isAboveSeaLevel:
      /ele|alt|[ma]sl|sea|ortho|höhe|\P{ASCII}{2}/iu.test(heightHeader) && !/ellips|hae/i.test(heightHeader),
    hasHeightUnit: metresIn(heightHeader) !== undefined || columns.heightUnit >= 0,
  };
  if (!heights.hasHeightUnit && !isGrid && rows.some(({ cells }) => decimalOf(cells[columns.places[0].height] ?? '')))
    found.notes.add(
      `The column ${quoted(heightHeader)} has no unit, and was taken as metres. For feet, add "(ft)" to its header.`,
    );
  const datum = rows[0].cells[columns.datum] ?? '';
  if (/^[a-z]/i.test(datum) && !/WGS|ETRS|NAD ?83|GDA|ITRF/i.test(datum) && !crsOf(rows[0]))
    found.notes.add(
      `Its datum, ${quoted(datum)}, was not applied, so places may be hundreds of metres off. Give its EPSG code in an "epsg" column.`,
    );

  if (readers.length > 1) {
    found.notes.add('Each row was read as a span from its start to its end.');
    for (const [name, spans] of groupBy(rows, (row) => nameOf(columns, row))) {
      const pieceOf = (row: Row) =>
        found.piece(
          readers.map((read) => read(row)),
          { ...heights, placeOf: () => `line ${row.line}`, crs: crsOf(row) },
        );
      found.add(name, spans.map(pieceOf), { attributes: attributesOf(header, spans[0]) });
    }
    return;
  }
  const vertices = withoutNullIsland(rows.map((row) => ({ ...row, position: readers[0](row) })));
  if (vertices.length < rows.length) found.notes.add(noteOnLostFixes(rows.length - vertices.length));
  if (rows.length === 1 || (found.isEach && listsPlaces(table, rows))) {
    const names = placeNames(table, rows);
    for (const row of vertices) {
      const place = { ...heights, positions: [row.position], placeOf: () => `line ${row.line}`, crs: crsOf(row) };
      found.addPoints(row.cells[names] ?? '', place, attributesOf(header, row));
    }
    return;
  }
  for (const path of pathsOf(vertices, columns, header, found.notes)) {
    const [first] = path.vertices;
    const stray = path.vertices.find((vertex) => crsOf(vertex) !== crsOf(first));
    if (stray)
      throw new InputError(
        `At line ${stray.line}, the coordinate system changes within a line. Save all of it in one system.`,
      );
    noteLeap(path, found.notes);
    const positions = path.vertices.map(({ position }) => position);
    const placeOf = (index: number) => `line ${path.vertices[index].line}`;
    found.add(path.name, [found.piece(positions, { ...heights, placeOf, crs: crsOf(first) })], {
      attributes: attributesOf(header, first),
    });
  }
}

/** A table whose rows are vertices, places, spans or whole geometries. */
export function readCsv(text: string, found: Findings, given?: string): void {
  refuseStateVectors(text);
  const table = tableOf(text);
  const { columns, header, rows } = table;
  const ragged = header.length > 0 && rows.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (ragged) {
    throw new InputError(
      `Line ${ragged.line} has ${ragged.cells.length} cells under a header of ${header.length}. Quote cells that hold commas, or separate decimal commas with semicolons.`,
    );
  }
  const crsOf = ({ cells }: Row) =>
    (cells[columns.crs] || rows[0].cells[columns.crs])?.replace(/^(\d\d?)[\s,.](\d{3})$/, '$1$2') || given;
  if (columns.places.length === 0 || /LINE|POLY/i.test(rows[0]?.cells[columns.geometry] ?? ''))
    readGeometries(table, found, crsOf);
  else readPlaces(table, found, crsOf);
}
