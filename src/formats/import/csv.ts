import { InputError } from '../../math/errors';
import { axisOf, degreesOf, type Axis } from './angles';
import type { Findings } from './features';
import { projectionNamed, type Projection } from './projection';
import { findTable, type Row } from './table';
import { decimalOf, quoted } from './text';
import { readWkt } from './wkt';

/** For each column, the headers that mean it, best first. They are matched in lower case, without units or marks. */
const HEADERS = {
  lon: [
    /^(lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|经度|経度|經度|долгота)$/,
    /^(\w+ )?(lon|long|lng|longitude)( \w+)?$/,
    /^((point|coord) )?(x|east|easting)( ?coord\w*)?$/,
  ],
  lat: [
    /^(lat|latitude|latitud|latitudine|breite|breitengrad|纬度|緯度|широта)$/,
    /^(\w+ )?(lat|latitude)( \w+)?$/,
    /^((point|coord) )?(y|north|northing)( ?coord\w*)?$/,
  ],
  height: [/^(ellipsoid(al)? height|hae|height|h|z|ele|elev|elevation|alt|altitude|msl|hohe)( ft| feet)?$/],
  wkt: [/^(wkt|geometry|geom|the geom|wkt geom)$/],
  group: [/^(line|track|route|segment|part|path|shape)( (id|no|name|fid))?$/],
  name: [/^name$/],
  crs: [/^(crs|epsg|srid)$/],
};
type Columns = Record<keyof typeof HEADERS, number>;

const plainHeader = (cell: string) =>
  cell
    .slice(0, 80)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|[([].*/gu, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/ (deg|degrees|dd|dms|wgs ?84|m)\b/g, '')
    .trim();

function columnsOf(cells: readonly string[]): Columns | undefined {
  const headers = cells.map(plainHeader);
  const find = (role: keyof Columns) =>
    HEADERS[role].map((pattern) => headers.findIndex((header) => pattern.test(header))).find((i) => i >= 0) ?? -1;
  const [lon, lat, wkt] = [find('lon'), find('lat'), find('wkt')];
  if (wkt < 0 && (lon < 0 || lat < 0 || lon === lat)) return undefined;
  return { lon, lat, wkt, height: find('height'), group: find('group'), name: find('name'), crs: find('crs') };
}

/** Without a header, only hemisphere letters tell the columns apart. */
function letteredColumns(cells: readonly string[]): Columns | undefined {
  const [lon, lat] = ['lon', 'lat'].map((axis) =>
    cells.findIndex((cell) => axisOf(cell) === axis && !Number.isNaN(degreesOf(cell))),
  );
  return lon >= 0 && lat >= 0 ? { lon, lat, wkt: -1, height: -1, group: -1, name: -1, crs: -1 } : undefined;
}

function tableOf(text: string): { columns: Columns; header: readonly string[]; rows: Row[] } {
  const headed = findTable(text, columnsOf);
  if (headed) return { ...headed, header: headed.header.cells };
  const lettered = findTable(text, letteredColumns);
  if (lettered) return { columns: lettered.columns, header: [], rows: [lettered.header, ...lettered.rows] };
  const first = text.split('\n', 60).findIndex((line) => /\d[°"']?\s*[\s,;|]\s*"?[-+−]?\d/.test(line.slice(0, 200)));
  if (first < 0) {
    throw new InputError(
      'It is not a route, an orbit or a scenario in a form that Meander reads: GeoJSON, KML, KMZ, GPX, zipped shapefile, WKT, CSV, TLE, OMM or OEM.',
    );
  }
  throw new InputError(
    `The numbers from line ${first + 1} have no header to tell latitude from longitude. Add a first row that names the columns, such as "lat,lon" or "lon,lat".`,
  );
}

/** One line through the rows, or one for each value of a column that numbers the lines. */
function groupsOf(rows: Row[], column: number): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  let key = '';
  for (const row of rows) {
    key = row.cells[column] || key;
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups.size > rows.length / 2 ? [['', rows]] : [...groups];
}

/** Without the marks between thousands, where a decimal mark or a space shows which they are. */
const ungrouped = (cell: string) => cell.replace(/^(-?\d)(?:\s|,(?=\d{3}\.)|\.(?=\d{3},))/, '$1');

export function readCsv(text: string, found: Findings, given?: Projection): void {
  const { columns, header, rows } = tableOf(text);
  const crs = rows[0]?.cells[columns.crs];
  const projection = crs ? projectionNamed(crs) : given;
  const ragged = header.length > 0 && rows.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (ragged) {
    throw new InputError(
      `Line ${ragged.line} has ${ragged.cells.length} cells under a header of ${header.length}. Quote cells that hold commas, or separate decimal commas with semicolons.`,
    );
  }
  if (
    columns.wkt >= 0 &&
    (columns.lon < 0 || columns.lat < 0 || /LINE|POLY/i.test(rows[0]?.cells[columns.wkt] ?? ''))
  ) {
    for (const { cells, line } of rows) readWkt(cells[columns.wkt] ?? '', found, projection, cells[columns.name], line);
    return;
  }

  const angle = ({ cells, line }: Row, axis: Axis) => {
    const cell = cells[columns[axis]] ?? '';
    // Some tables keep the hemisphere in the next column, or in the header.
    const letter = /^[NSEW]$/.exec(cells[columns[axis] + 1] ?? '')?.[0] ?? '';
    const lettered = axisOf(`0${letter}`) === axis ? cell + letter : cell;
    const value = projection ? decimalOf(cell) : degreesOf(lettered);
    if (!Number.isNaN(value) && (axisOf(cell) ?? axis) === axis)
      return isReversed[axis] && !axisOf(cell) && value > 0 ? -value : value;
    const name = axis === 'lon' ? 'longitude' : 'latitude';
    throw new InputError(
      `At line ${line}, ${cell ? `${quoted(cell)} is not a ${name}` : `the ${name} is missing`}. Write it like 36.5 or 36°30'${axis === 'lon' ? 'E' : 'N'}, or remove the row.`,
    );
  };
  const isReversed = {
    lon: /[ (°_](W|west)\)?$/.test(header[columns.lon] ?? ''),
    lat: /[ (°_](S|south)\)?$/.test(header[columns.lat] ?? ''),
  };
  const heightHeader = header[columns.height] ?? '';
  const metres = /(\b|_)(ft|feet)\b/i.test(heightHeader) ? 0.3048 : 1;
  const isAboveSeaLevel = /ele|alt|msl|sea|höhe/i.test(heightHeader) && !/ellips/i.test(heightHeader);
  const placed = rows.filter(({ cells }, i) => {
    const place = (cells[columns.lon] ?? '') + (cells[columns.lat] ?? '');
    const isUnits = i === 0 && !/\d/.test(place);
    const isTotal = i === rows.length - 1 && /^(total|sum|average|mean)\b:?$/i.test(cells[0]);
    return place !== '' && !isUnits && !isTotal;
  });
  if (placed.length === 0)
    throw new InputError('It holds no line: there are no coordinates under its header. Add a row for each vertex.');
  for (const [name, group] of groupsOf(placed, columns.group)) {
    const positions = group.map((row) => [
      angle(row, 'lon'),
      angle(row, 'lat'),
      metres * decimalOf(ungrouped(row.cells[columns.height] ?? '')),
    ]);
    found.add(name, [
      found.line(positions, { placeOf: (index) => `line ${group[index].line}`, projection, isAboveSeaLevel }),
    ]);
  }
}
