import type { Database, SqlValue } from 'sql.js';
import initSqlJs from 'sql.js/dist/sql-wasm-browser.js';
import wasmUrl from 'sql.js/dist/sql-wasm-browser.wasm?url&inline';
import { InputError, isInputError } from '../../math/errors';
import type { Findings } from './features';
import { addGeometry, nameAmong } from './geojson';
import { MAX_FILE_VERTICES, refuseOver } from './limits';
import { quoted, scalarText } from './text';
import { wkbToGeoJson } from './wkb';

/** The bytes of the bounding box that may come before a geometry, by three bits of its flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const HEADER_BYTES = 8;
const IS_EMPTY = 0x10;

/** A view is passed over, since its query could run without end. */
const LAYERS = `
  SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
  FROM gpkg_geometry_columns g
  JOIN sqlite_master m ON lower(m.name) = lower(g.table_name) AND m.type = 'table'
  LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id`;

function* rowsOf(database: Database, query: string): Generator<Record<string, SqlValue>> {
  const statement = database.prepare(query);
  for (let count = 1; statement.step(); count++) {
    refuseOver(count, MAX_FILE_VERTICES, 'features');
    yield statement.getAsObject();
  }
}

function crsOf({
  organization,
  organization_coordsys_id: code,
  definition,
}: Record<string, SqlValue>): string | undefined {
  const wkt = scalarText(definition);
  if (/^epsg$/i.test(scalarText(organization)) && !wkt.includes('VERT')) return `EPSG:${scalarText(code)}`;
  return wkt.includes('[') && !wkt.includes('Undefined') ? wkt : undefined;
}

function readLayers(database: Database, found: Findings): void {
  const tables = [...rowsOf(database, "SELECT name FROM sqlite_master WHERE type = 'table'")].map(({ name }) => name);
  if (!tables.includes('gpkg_geometry_columns') || !tables.includes('gpkg_spatial_ref_sys'))
    throw new InputError(
      'It is a database, but not a GeoPackage of features. Export its lines as a GeoPackage or GeoJSON.',
    );
  for (const layer of Array.from(rowsOf(database, LAYERS))) {
    const table = scalarText(layer.table_name);
    const crs = crsOf(layer);
    let count = 0;
    for (const row of rowsOf(database, `SELECT * FROM "${table.replaceAll('"', '""')}"`)) {
      const where = `feature ${++count} of ${quoted(table)}`;
      const blob = Object.entries(row).find(
        ([column]) => column.toLowerCase() === scalarText(layer.column_name).toLowerCase(),
      )?.[1];
      if (!(blob instanceof Uint8Array) || blob[3] & IS_EMPTY) continue;
      const geometry = wkbToGeoJson(blob.subarray(HEADER_BYTES + ENVELOPE_BYTES[(blob[3] >> 1) & 7]));
      // An `id` here is only the row's number, so the layer's name serves better.
      addGeometry(geometry, found, { name: nameAmong({ ...row, id: null }) || table, where, crs, attributes: row });
    }
  }
}

/** Every layer of features. A feature without a name takes its layer's. */
export async function readGeoPackage(bytes: Uint8Array, found: Findings): Promise<void> {
  const binary = Uint8Array.from(atob(wasmUrl.slice(wasmUrl.indexOf(',') + 1)), (char) => char.charCodeAt(0));
  const sqlite = await initSqlJs({ wasmBinary: binary.buffer });
  // A file that was last open with a write-ahead log is marked so, and would need that log beside it.
  const database = new sqlite.Database(new Uint8Array(bytes).fill(1, 18, 20));
  try {
    readLayers(database, found);
  } catch (error) {
    throw isInputError(error) ? error : new InputError('The GeoPackage is damaged or cut short. Export it again.');
  } finally {
    database.close();
  }
}
