const corners = [1, 2, 3, 4].flatMap((n) => [
  [`lat_${n}` as const, `Latitude of corner ${n}`] as const,
  [`lon_${n}` as const, `Longitude of corner ${n}`] as const,
]);

/** What a column may be taken for, by the name that `--column` gives it. Each name is also a header that is understood. */
export const FIELD_GROUPS = {
  Request: {
    name: 'Name',
    priority: 'Priority',
    rank: 'Rank, where 1 comes first',
    resolution: 'Azimuth resolution',
    radius: 'Radius',
    scene: 'Width of a point’s scene',
    corridor: 'Width of a line’s corridor',
    width: 'Width of either',
    repeats: 'Repeats',
  },
  Time: {
    start: 'Start',
    end: 'End',
    days: 'Days from the start',
    dates: 'Start and end',
    event: 'Event',
    time_zone: 'Time zone of the dates',
    local_time: 'Local time, from and to',
  },
  Geometry: {
    min_incidence: 'Least incidence',
    max_incidence: 'Greatest incidence',
    incidence: 'Incidence, from and to',
    min_grazing: 'Least grazing angle',
    max_grazing: 'Greatest grazing angle',
    grazing: 'Grazing angle, from and to',
    min_look: 'Least look angle',
    max_look: 'Greatest look angle',
    look: 'Look angle, from and to',
    max_squint: 'Greatest squint',
    side: 'Side',
    direction: 'Ascending or descending',
  },
  Place: {
    lat: 'Latitude, or northing',
    lon: 'Longitude, or easting',
    height: 'Height',
    lat_lon: 'Latitude, then longitude',
    lon_lat: 'Longitude, then latitude',
    geometry: 'Geometry, as WKT or WKB',
    lat_minutes: 'Latitude’s minutes',
    lat_seconds: 'Latitude’s seconds',
    lat_hemisphere: 'North or south',
    lon_minutes: 'Longitude’s minutes',
    lon_seconds: 'Longitude’s seconds',
    lon_hemisphere: 'East or west',
    height_unit: 'Unit of height',
    crs: 'Coordinate system',
  },
  Line: {
    line: 'Which line',
    order: 'Order along the line',
    start_lat: 'Latitude of the start',
    start_lon: 'Longitude of the start',
    start_height: 'Height of the start',
    end_lat: 'Latitude of the end',
    end_lon: 'Longitude of the end',
    end_height: 'Height of the end',
  },
  Area: {
    west: 'West edge',
    south: 'South edge',
    east: 'East edge',
    north: 'North edge',
    bbox: 'West, south, east, north',
    ...Object.fromEntries(corners),
  },
} as const;

type Groups = typeof FIELD_GROUPS;
export type Field =
  | { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups]
  | (typeof corners)[number][0]
  | 'unused';

export const FIELD_TITLES: Readonly<Record<string, string>> = Object.assign(
  { unused: 'Not used' },
  ...Object.values(FIELD_GROUPS),
);
export const isField = (text: string): text is Field => Object.hasOwn(FIELD_TITLES, text);

/** The fields that say where ground is, and not what is asked of it. */
export const isPlaceField = (field: Field): boolean =>
  [FIELD_GROUPS.Place, FIELD_GROUPS.Line, FIELD_GROUPS.Area].some((group) => field in group);

/** A header's words in lower case, however they were joined. */
export const wordsOf = (header: string): string[] =>
  header
    .slice(0, 120)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

const NOISE = new Set(
  'task tasking taskingrequest request req collect collection acquisition imaging image target required requested desired view sar sat eo angle angles ang option at in of utc gmt z iso deg degree degrees rad radians m meter meters metre metres km cm ft feet nm nmi mi miles h hours'.split(
    ' ',
  ),
);
const LEAST = /^(min|minimum|least|lo|low|lower|from|start|near)$/;
const MOST = /^(max|maximum|most|greatest|hi|high|upper|to|end|far)$/;

/** A dBASE table cuts its names at ten letters, so the ends of long words are open. */
const ANGLES = { incidence: /^inc(id\w*|i)?$/, grazing: /^graz\w*$/, look: /^(look|off ?nad\w*|ona)$/ } as const;
const PATTERNS: readonly (readonly [Field, RegExp])[] = [
  ['priority', /^(prio(rity|rit[äaé]t?|ridad)?|importance)( (level|score|value))?$/],
  ['rank', /^(priority )?rank(ing)?$/],
  ['time_zone', /^(time ?zone|tz)$/],
  ['resolution', /^((azimuth|az|spatial|ground|max) )*(res|resolution|gsd)( (azimuth|az|max|maximum))*$/],
  ['radius', /^((scene|aoi|circle|buffer) )?(radius|buffer)$/],
  ['scene', /^((scene|aoi|spot)( (size|width|diameter))?|diameter)$/],
  ['corridor', /^corridor( width)?$/],
  ['width', /^(swath( width)?|width|size)$/],
  ['repeats', /^(repeats?|repeat count|acquisitions|revisits)$/],
  [
    'start',
    /^((window|date|time|datetime|valid|fecha)( de)? )?(start|begin|beginn|inicio|d[eé]but|open|opens|from|earliest( start)?|not before)( (date|time|datetime))*$/,
  ],
  [
    'end',
    /^((window|date|time|datetime|valid|fecha)( de)? )?(end|ende|fin|stop|close|closes|to|until|latest( (end|stop|finish))?|deadline|due|not after)( (date|time|datetime))*$/,
  ],
  ['days', /^((window|duration) )?days$/],
  ['dates', /^(datetime|dates|window|interval|period|(date|time) (range|window))$/],
  ['event', /^event( (date|time|datetime))?$/],
  ['local_time', /^local( solar)? time( range)?$/],
  ['max_squint', /^(max(imum)? )?squint( max(imum)?)?$/],
  ['side', /^((look|looking|antenna) )?side$|^(look|looking|observation) dir\w*$|^looking$/],
  [
    'direction',
    /^((orbit|pass|flight) )?(dir|direction)$|^orbit (state|dir\w*|pass|node)$|^(pass|orbit|node|asc de?sc)$/,
  ],
];

/** What a header asks of a request, if it is one of the usual ways to say that. `example` is its first value. */
export function wishFieldOf(header: string, example = ''): Field | undefined {
  const words = wordsOf(header.replace(/[([](?!\s*m(in|ax)).*/i, '')).filter((word) => !NOISE.has(word));
  if (words.join(' ') === 'look' && /^\p{L}/u.test(example)) return 'side';
  const bound = words.some((word) => LEAST.test(word)) ? 'min_' : words.some((word) => MOST.test(word)) ? 'max_' : '';
  const rest = words.filter((word) => !LEAST.test(word) && !MOST.test(word) && word !== 'range').join(' ');
  const angle = Object.entries(ANGLES).find(([, pattern]) => pattern.test(rest))?.[0];
  const field = angle ? bound + angle : PATTERNS.find(([, pattern]) => pattern.test(words.join(' ')))?.[0];
  if (field === 'priority' && (/\b1\W{0,3}(is )?(high|top|first|most)/i.test(header) || /^p ?\d/i.test(example)))
    return 'rank';
  return field !== undefined && isField(field) ? field : undefined;
}

/** Whether some column asks for what only a request can, such as a priority. A road, too, may have a width or a start. */
export const isDeck = (columns: readonly { header: string; example: string }[]): boolean =>
  columns.some(
    ({ header, example }) =>
      /^(priority|rank|resolution|radius|scene|m(in|ax)_(incidence|grazing|look))$/.test(wishFieldOf(header) ?? '') &&
      /^(\d|high$|medium$|low$)/i.test(example),
  );
