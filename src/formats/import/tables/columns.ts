import type { ColumnLedger } from '../../deck/columns';
import { isPlaceField, type Field } from '../../deck/fields';
import type { Axis } from './angles';

/** Where a table keeps one angle: in one column, or as degrees with minutes, seconds and a hemisphere in others. */
export interface AngleColumns {
  readonly whole: number;
  readonly minutes: number;
  readonly seconds: number;
  readonly hemisphere: number;
}

/** A column that is missing is -1, here and below. */
export interface PlaceColumns extends Readonly<Record<Axis, AngleColumns>> {
  readonly height: number;
}

export interface Columns {
  /** What a row's places are: one vertex, a span's ends, a box's opposite corners, or four corners. */
  readonly shape: 'vertex' | 'span' | 'box' | 'corners';
  /** There are none where a geometry stands in one cell. */
  readonly places: readonly PlaceColumns[];
  readonly geometry: number;
  readonly crs: number;
  readonly datum: number;
  readonly heightUnit: number;
  /** Columns that say which line a row is of, and those that may. */
  readonly lines: readonly number[];
  readonly names: readonly number[];
  /** The column that numbers a line's vertices, and those that may put them in order. */
  readonly sequence: number;
  readonly rankings: readonly number[];
}

/** Headers are matched in lower case, without units or marks. Of several patterns, the first is the best. */
const WORDS = {
  lon: 'lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|经度|経度|經度|경도|долгота',
  lat: 'lat|latitude|latitud|latitudine|breite|breitengrad|纬度|緯度|위도|широта',
};
const NOT_A_PLACE =
  'min|mins|minutes?|max|sec|secs|seconds?|err|error|sd|std|sigma|acc|accuracy|dir|ref|hem|hemisphere|ns|ew|s';
const anglePatterns = (words: string, grid: string) => [
  new RegExp(`^(${words.normalize('NFD')})$`),
  new RegExp(`^(${words}) (d|degree|grad|gr)$`),
  new RegExp(`^(?!.*\\b(${NOT_A_PLACE})\\b)(\\w+ ){0,2}(${words})( \\w+)?$`),
  new RegExp(`^((point|coord|utm|pos) )?(${grid})( ?coord\\w*| m| ft)?$`),
];
const ANGLES = {
  lon: anglePatterns(WORDS.lon, 'x|east|easting|rechtswert'),
  lat: anglePatterns(WORDS.lat, 'y|north|northing|hochwert'),
};
export const HEIGHT_UNITS = 'm|meters?|metres?|ft|feet|foot|ftus|usft|km|cm|mm';
const HEIGHT = new RegExp(
  `^((gps|gnss|ground|ellipsoid|ellipsoidal|ortho|orthometric|point|pos) )?(hae|height|h|z|ele|elev|elevation|alt|altitude|msl|hohe|altura|altitud|高程|海拔|標高|высота)( (a?msl|m?asl|hae|ellipsoid|ellipsoidal|in|us|${HEIGHT_UNITS}))*$`,
);
const LINE =
  /^((line|track|trk|route|segment|seg|part|path|shape|polyline|linestring|trip|leg|feature|linie|strecke|ligne|线路|路线) ?){1,2}(id|no|nr|num|number|name|fid|index)?$|^vertex part$/;
const NAME = /^(\w+ ?)?(name|id|fid)$|^(label|title|group|layer|nom|nombre|名称|название)$/;
const SEQUENCE =
  /^(\w+ ){0,2}(seq|sequence|order)( (no|nr|num|number|id))?$|^(vertex|point|pt)( ?(index|ind|idx|no|nr|num|number))?$|^(reihenfolge|序号)$/;
const RANKING =
  /^(\w+ ){0,3}(id|index|idx|no|nr|num|number|n|time|timestamp|datetime|date|utc|chainage|station|km|kp|mile|milepost|dist|distance|traveled|measure)$/;
/** The words that mark the two ends of a span. */
const ENDS = [
  /\b(start|from|begin|beg|origin|orig|source|src|von|a|1)\b/,
  /\b(end|to|stop|finish|destination|dest|target|dst|bis|nach|b|2)\b/,
];

const [UPPER_LEFT, UPPER_RIGHT, LOWER_RIGHT, LOWER_LEFT] = [
  'ul|tl|nw|north ?west|(upper|top) ?left',
  'ur|tr|ne|north ?east|(upper|top) ?right',
  'lr|br|se|south ?east|(lower|bottom) ?right',
  'll|bl|sw|south ?west|(lower|bottom) ?left',
].map((words) => new RegExp(`\\b(${words})( corner)?\\b`));
/** The words that mark the corners of an area, in the order that they are tried. */
const CORNERS = [
  [1, 2, 3, 4].map((n) => new RegExp(`\\b((corner|point|pt|p|c) ?)?${n}\\b`)),
  [UPPER_LEFT, UPPER_RIGHT, LOWER_RIGHT, LOWER_LEFT],
  [/\bmin(imum)?\b/, /\bmax(imum)?\b/],
  [UPPER_LEFT, LOWER_RIGHT],
  [LOWER_LEFT, UPPER_RIGHT],
];
const EDGES = Object.entries({
  'min lon': 'w|west(ern)?|left',
  'min lat': 's|south(ern)?|bottom',
  'max lon': 'e|east(ern)?|right',
  'max lat': 'n|north(ern)?|top',
}).map(
  ([corner, words]) =>
    [corner, new RegExp(`^((bbox|box|lat|lon) )?(${words})( (bound\\w*|edge|lat\\w*|lon\\w*))*$`)] as const,
);

/** `Lat_Deg` and `latitude (°)` both come down to their first word. Minutes and seconds stay, even in brackets. */
const plainHeader = (cell: string) =>
  cell
    .slice(0, 80)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .normalize('NFD')
    .replace(/[([]\s*(min\w*|['′’])\s*[)\]]|\s['′’]$/, ' min')
    .replace(/[([]\s*(sec\w*|["″”]|'')\s*[)\]]|\s["″”]$/, ' sec')
    .replace(/\p{M}|[([].*/gu, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/ (deg|degrees|dd|dms|wgs ?84|rad|radians)\b/g, '')
    .replace(/^(start|end|from|to|beg|begin|min|max|[ul][lr]|[ns][ew])(?=lat|lon|lng|[xyz]$)/, '$1 ')
    .replace(/^([xy]|lat|lon)(?=max$)|^([xy])(?=min$)/, '$& ')
    .replace(/^(lat|lon|long)(deg|min|sec)$/, (_, axis: string, part: string) =>
      part === 'deg' ? axis : `${axis} ${part}`,
    )
    .replace(/(?<=\p{L})([1-4])$/u, ' $1')
    .trim();

const firstOf = (headers: readonly string[], patterns: readonly RegExp[]) =>
  patterns.map((pattern) => headers.findIndex((header) => pattern.test(header))).find((i) => i >= 0) ?? -1;

function angleColumns(headers: readonly string[], axis: Axis): AngleColumns {
  const whole = firstOf(headers, ANGLES[axis]);
  /** Named for its axis anywhere, or by the word alone where it follows `previous`. */
  const part = (words: string, previous: number) => {
    const named = firstOf(headers, [new RegExp(`^(${WORDS[axis]}) (${words})$|^(${words}) (${WORDS[axis]})$`)]);
    if (named >= 0 || previous < 0) return named;
    return new RegExp(`^(${words})( [12])?$`).test(headers[previous + 1] ?? '') ? previous + 1 : -1;
  };
  // `lat_min` beside `lat_max` is a bound.
  const minutes = part('max', -1) < 0 ? part('m|mm|min|mins|minutes?|minuten', whole) : -1;
  const seconds = minutes < 0 ? -1 : part('s|ss|sec|secs|seconds?|sek|sekunden', minutes);
  const letters = axis === 'lat' ? 'ns|n s' : 'ew|e w';
  const hemisphere = Math.max(
    part(`h|hem|hemi|hemisphere|dir|direction|ref|${letters}`, -1),
    whole < 0 ? -1 : part('hem|hemi|hemisphere', Math.max(whole, minutes, seconds)),
    firstOf(headers, [new RegExp(`^(${letters})$`)]),
  );
  // In `lat_m`, with no column of degrees, the letter is for metres.
  return { whole, minutes: minutes === whole ? -1 : minutes, seconds, hemisphere };
}

function placeColumns(headers: readonly string[]): PlaceColumns | undefined {
  const lon = angleColumns(headers, 'lon');
  const lat = angleColumns(headers, 'lat');
  if (lon.whole < 0 || lat.whole < 0 || lon.whole === lat.whole) return undefined;
  // Beside a width, a plain height is the other side of a scene.
  const isSize = headers.some((header) => /^width\b/.test(header));
  return {
    lon,
    lat,
    height: headers.findIndex((each) => HEIGHT.test(each) && !(isSize && /^height( k?m)?$/.test(each))),
  };
}

/** The headers of one end of a span, without the word for that end. */
const headersOfEnd = (headers: readonly string[], end: RegExp) =>
  headers.map((header) => (end.test(header) ? header.replace(end, '').replace(/\s+/g, ' ').trim() : ''));

function placesOf(given: readonly string[]): Pick<Columns, 'shape' | 'places'> {
  // Alone, `east` and `north` are a grid's coordinates.
  const isBox = EDGES.every(([, edge]) => given.some((header) => edge.test(header)));
  const headers = isBox ? given.map((header) => EDGES.find(([, edge]) => edge.test(header))?.[0] ?? header) : given;
  const marked = (marks: readonly RegExp[]) => marks.flatMap((mark) => placeColumns(headersOfEnd(headers, mark)) ?? []);
  const corners = CORNERS.find((marks) => marked(marks).length === marks.length) ?? [];
  const marks = [...ENDS, ...corners];
  const unmarked = placeColumns(headers.map((header) => (marks.some((each) => each.test(header)) ? '' : header)));
  if (corners.length > 0 && !unmarked)
    return { shape: corners.length > 2 ? 'corners' : 'box', places: marked(corners) };
  const [start, end] = ENDS.map((each) => marked([each]).at(0));
  if (start && end && !unmarked) return { shape: 'span', places: [start, end] };
  // `lat, lon, end_lat, end_lon` leaves the start unmarked.
  if (unmarked && end && !start && !headers[end.lat.whole].endsWith('2'))
    return { shape: 'span', places: [unmarked, end] };
  const only = unmarked ?? placeColumns(headers);
  return { shape: 'vertex', places: only ? [only] : [] };
}

export const NO_COLUMNS: Columns = {
  shape: 'vertex',
  places: [],
  geometry: -1,
  crs: -1,
  datum: -1,
  heightUnit: -1,
  lines: [],
  names: [],
  sequence: -1,
  rankings: [],
};

function columnsNamed(headers: readonly string[]): Columns | undefined {
  const { shape, places } = placesOf(headers);
  const geometry = firstOf(headers, [/^(wkt|wkb|geometry|geom|the geom|wkt geom|wkb geometry)$/]);
  if (places.length === 0 && geometry < 0) return undefined;
  const all = (pattern: RegExp) => [...headers.keys()].filter((i) => pattern.test(headers[i]));
  return {
    shape,
    places,
    geometry,
    crs: firstOf(headers, [/^(crs|epsg|srid|srs)( code)?$/]),
    datum: firstOf(headers, [/^((geodetic|horizontal|map) )?datum$/]),
    heightUnit: firstOf(headers, [/^((ele|elev|elevation|alt|altitude|height|z|vertical) )?(units?|uom)$/]),
    lines: all(LINE),
    names: all(NAME).sort((a, b) => Number(headers[b] === 'name') - Number(headers[a] === 'name')),
    sequence: firstOf(headers, [SEQUENCE]),
    rankings: all(RANKING),
  };
}

const PLACE_FIELDS: Readonly<Record<Columns['shape'], readonly (readonly Field[])[]>> = {
  vertex: [['lon', 'lat', 'height']],
  span: [
    ['start_lon', 'start_lat', 'start_height'],
    ['end_lon', 'end_lat', 'end_height'],
  ],
  box: [
    ['west', 'south', 'height'],
    ['east', 'north', 'height'],
  ],
  corners: ([1, 2, 3, 4] as const).map((n) => [`lon_${n}`, `lat_${n}`, 'height']),
};

/** The columns that a row's places are read from, each with its field. */
export const fieldsOf = ({ shape, places, heightUnit }: Columns): (readonly [number, Field])[] =>
  places.flatMap((place, i) => [
    ...(['lon', 'lat'] as const).flatMap((axis, k) => [
      [place[axis].whole, PLACE_FIELDS[shape][i][k]] as const,
      ...(['minutes', 'seconds', 'hemisphere'] as const).map((part) => [place[axis][part], `${axis}_${part}`] as const),
    ]),
    [place.height, PLACE_FIELDS[shape][i][2]] as const,
    [place.height < 0 ? -1 : heightUnit, 'height_unit'] as const,
  ]);

/** What a row of cells means, if it is the header of a table of places. What the user has said of a column goes first. */
export function columnsOf(cells: readonly string[], ledger: ColumnLedger): Columns | undefined {
  const assigned = cells.map(ledger.assigned);
  const headers = cells.map((cell, i) => {
    const field = assigned[i];
    if (!field) return plainHeader(cell);
    return field === 'name' || (isPlaceField(field) && !/^(lat_lon|lon_lat)$/.test(field))
      ? field.replace('_', ' ')
      : '';
  });
  const hasOtherForm = assigned.some((field) => field && /^(geometry|west|lat_1|start_lat)$/.test(field));
  for (;;) {
    const columns = columnsNamed(headers);
    if (!columns) return undefined;
    const taken = [
      ...fieldsOf(columns),
      [columns.geometry, 'geometry'] as const,
      [columns.crs, 'crs'] as const,
      [columns.sequence, 'order'] as const,
      ...columns.lines.map((column) => [column, 'line'] as const),
      ...columns.names.map((column) => [column, 'name'] as const),
    ];
    // A column gives way to the one that the user chose for its field, and to a place that the user gave in another form.
    const rivals = taken.filter(
      ([column, field]) =>
        column >= 0 && !assigned[column] && (ledger.isGiven(field) || (hasOtherForm && /^(lat|lon)$/.test(field))),
    );
    if (rivals.length === 0) return columns;
    for (const [column] of rivals) headers[column] = '';
  }
}
