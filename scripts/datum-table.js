/*
 * Writes src/formats/import/crs/datums.json from PROJ's copy of the EPSG dataset, with Esri's names for its datums.
 * No package on npm has a datum's shifts region by region.
 *
 *   node scripts/datum-table.js /usr/share/proj/proj.db
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import initSqlJs from 'sql.js';

const database = new (await initSqlJs()).Database(readFileSync(process.argv[2]));
const rowsOf = (query) => {
  const [{ columns, values }] = database.exec(query);
  return values.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])));
};

const WGS84 = 6326;
const ARCSECOND = Math.PI / 180 / 3600;
const COORDINATE_FRAME_METHODS = [9607, 9636];
/** In metres, for a shift whose accuracy is not stated. */
const UNSTATED_ACCURACY = 999;

const factor = (unit) =>
  `(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = h.${unit}_uom_code)`;
const datumOf = (side) =>
  `(SELECT datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND h.${side}_crs_auth_name = 'EPSG' AND code = h.${side}_crs_code)`;
const operations = rowsOf(`
  SELECT h.*, e.west_lon, e.south_lat, e.east_lon, e.north_lat, ${datumOf('source')} AS source, ${datumOf('target')} AS target,
    ${factor('translation')} AS metres, ${factor('rotation')} AS radians, ${factor('scale_difference')} AS unity
  FROM helmert_transformation h
  JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = h.auth_name AND u.object_code = h.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND h.method_code IN (9603, 9606, 9607, 9636, 1063)
    AND h.code NOT IN (SELECT superseded_code FROM supersession
      WHERE superseded_table_name = 'helmert_transformation' AND replacement_table_name = 'helmert_transformation' AND same_source_target_crs)
  ORDER BY h.code DESC`);

/** Metres, arcseconds and parts per million, in the position-vector convention and about the Earth's centre. */
function helmertOf(operation) {
  const sign = COORDINATE_FRAME_METHODS.includes(operation.method_code) ? -1 : 1;
  const [rx, ry, rz] = [operation.rx, operation.ry, operation.rz].map((angle) => sign * angle * operation.radians);
  const scale = operation.scale_difference * operation.unity;
  // Molodensky and Badekas turn and scale about a local point, which only changes the translation.
  const { px, py, pz } = operation;
  const moved = [scale * px - rz * py + ry * pz, rz * px + scale * py - rx * pz, -ry * px + rx * py + scale * pz];
  const translation = [operation.tx, operation.ty, operation.tz].map(
    (metres, i) => metres * operation.metres - moved[i],
  );
  return [...translation, rx / ARCSECOND, ry / ARCSECOND, rz / ARCSECOND, scale * 1e6];
}

const isSlight = (operation) => helmertOf(operation).every((value, i) => Math.abs(value) < (i < 3 ? 2 : 0.1));
/** Modern datums, through which an old one may reach WGS84. */
const modern = new Set(
  operations
    .filter((each) => each.target === WGS84 && isSlight(each) && each.accuracy <= 4)
    .map(({ source }) => source),
);

function shiftOf(operation, sign, extraAccuracy) {
  const helmert = helmertOf(operation).map((value) => Number((sign * value).toFixed(4)) + 0);
  const { accuracy, west_lon, south_lat, east_lon, north_lat } = operation;
  const terms = helmert.slice(3).some(Boolean) ? helmert : helmert.slice(0, 3);
  return [(accuracy ?? UNSTATED_ACCURACY) + extraAccuracy, west_lon, south_lat, east_lon, north_lat, ...terms];
}

/** The most accurate first and, of equals, the most local. */
function shiftsOf(datum) {
  const shifts = operations.flatMap((operation) => {
    const { source, target } = operation;
    if (source === datum && target === WGS84) return [shiftOf(operation, 1, 0)];
    if (modern.has(datum)) return [];
    if (source === datum && modern.has(target)) return [shiftOf(operation, 1, 1)];
    return target === datum && (source === WGS84 || modern.has(source)) ? [shiftOf(operation, -1, 1)] : [];
  });
  const areaOf = ([, west, south, east, north]) => (east - west + (east < west ? 360 : 0)) * (north - south);
  const areas = new Set();
  return shifts
    .sort((a, b) => a[0] - b[0] || areaOf(a) - areaOf(b))
    .filter((shift) => areas.size < areas.add(shift.slice(1, 5).join()).size);
}

/** For a datum that reaches WGS84 only by way of another. The terms are so small that they add. */
function chainedShiftsOf(datum) {
  return operations
    .filter(({ source }) => source === datum)
    .flatMap((operation) => {
      const [accuracy, west, south, east, north, ...first] = shiftOf(operation, 1, 0);
      const [lon, lat] = [(west + east) / 2, (south + north) / 2];
      const onward = shiftsOf(operation.target).find(([, w, s, e, n]) => w <= lon && lon <= e && s <= lat && lat <= n);
      if (!onward) return [];
      const second = onward.slice(5);
      const terms = Array.from({ length: Math.max(first.length, second.length) }, (_, i) =>
        Number(((first[i] ?? 0) + (second[i] ?? 0)).toFixed(4)),
      );
      return [[accuracy + onward[0], west, south, east, north, ...terms]];
    })
    .sort((a, b) => a[0] - b[0]);
}

/** A datum that counts longitudes from Paris or Ferro has the shifts of its twin on Greenwich. */
const twins = new Map(
  rowsOf(`SELECT ${datumOf('source')} AS source, ${datumOf('target')} AS target FROM other_transformation h
    WHERE method_code = 9601 AND NOT deprecated ORDER BY code DESC`).map(({ source, target }) => [source, target]),
);
const systems = rowsOf(
  `SELECT code, name, datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'`,
);
/** `epsg-index` names a grid's geographic system only in its WKT, which some grids lack. */
const index = createRequire(import.meta.url)('epsg-index/all.json');
const orphans = rowsOf(`SELECT p.code, g.datum_code FROM projected_crs p
  JOIN geodetic_crs g ON g.auth_name = p.geodetic_crs_auth_name AND g.code = p.geodetic_crs_code
  WHERE p.auth_name = 'EPSG'`).filter(({ code }) => index[code]?.proj4 && !index[code].wkt);
const aliases = rowsOf(
  `SELECT table_name, code, alt_name FROM alias_name WHERE auth_name = 'EPSG' AND source IN ('ESRI', 'EPSG')`,
);
const aliasesOf = (table, code) =>
  aliases.filter((alias) => alias.table_name === table && alias.code === code).map(({ alt_name }) => alt_name);

const datums = rowsOf(`
  SELECT d.code, d.name, e.semi_major_axis * m.conv_factor AS radius FROM geodetic_datum d
  JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code
  JOIN unit_of_measure m ON m.auth_name = e.uom_auth_name AND m.code = e.uom_code
  WHERE d.auth_name = 'EPSG' ORDER BY d.deprecated, d.code`).flatMap(({ code, name, radius }) => {
  const own = systems.filter(({ datum_code }) => datum_code === code);
  const shifts = [shiftsOf(code), shiftsOf(twins.get(code) ?? code), chainedShiftsOf(code)].find(
    ({ length }) => length > 0,
  );
  if (own.length === 0 || !shifts || code === WGS84) return [];
  const names = [
    ...own.map((system) => system.name),
    name,
    ...aliasesOf('geodetic_datum', code),
    ...own.flatMap((system) => aliasesOf('geodetic_crs', system.code)),
  ];
  const codes = [...own, ...orphans.filter(({ datum_code }) => datum_code === code)].map((system) => system.code);
  return [{ code, systems: codes, names: [...new Set(names)], radius: Math.round(radius), shifts }];
});

const version = Object.fromEntries(rowsOf('SELECT * FROM metadata').map(({ key, value }) => [key, value]));
const source = `EPSG Geodetic Parameter Dataset ${version['EPSG.VERSION']}, owned by IOGP (https://epsg.org/terms-of-use.html), by way of PROJ ${version['PROJ.VERSION']}. Shifts are restated in one convention.`;
writeFileSync(
  new URL('../src/formats/import/crs/datums.json', import.meta.url),
  `{"source":${JSON.stringify(source)},"datums":[\n${datums.map((datum) => JSON.stringify(datum)).join(',\n')}\n]}\n`,
);
