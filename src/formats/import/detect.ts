import { InputError } from '../../math/errors';
import { isScenarioLink, linkToDocument, MAX_SCENARIO_BYTES } from '../../scenario/link';
import { parsePlatform, parseScenario, type Scenario } from '../../scenario/scenario';
import type { Platform } from '../../scenario/sections/platform';
import { ordersIn } from '../deck/orders';
import { OTHER_WORKBOOK, type NamedFile } from './archive';
import { encodingNamed } from './encodings';
import { isEsriJson, readEsriJson } from './esri-json';
import type { Findings } from './features';
import { readGeoJson } from './geojson';
import { readGpx } from './gpx';
import { Unrecognised } from './in-file';
import { readKml } from './kml';
import { refuseOver } from './limits';
import { readEarthExplorer } from './orbits/earth-explorer';
import { readTleInJson, readTleInTable } from './orbits/embedded-tle';
import { isItc, readItc } from './orbits/itc';
import { readOemKvn, readOemXml } from './orbits/oem';
import { readOmmCsv, readOmmJson, readOmmKvn, readOmmXml } from './orbits/omm';
import { isSp3, readSp3 } from './orbits/sp3';
import { isStk, readStk } from './orbits/stk';
import { isTle, readTle } from './orbits/tle';
import { isOverpassJson, readOsmXml, readOverpassJson } from './osm';
import type { OrbitEntry } from './satellites';
import { isShapefile, readShapefile } from './shapefile';
import { readCsv } from './tables/csv';
import { decodeText, isRecord, parseJson, quoted } from './text';
import { isTopology, readTopoJson } from './topojson';
import { isWkt, readWkt } from './wkt';
import { findAll, parseXml } from './xml';

/** What a file holds, if it is not lines. */
export type Contents =
  | { readonly kind: 'orbits'; readonly entries: OrbitEntry[] }
  | { readonly kind: 'scenario'; readonly scenario: Scenario }
  | { readonly kind: 'platform'; readonly platform: Platform };

/** The second line of a TLE, wherever it stands. */
const WRAPPED_TLE = /2 +\w{1,5}( +\d+\.\d{4}){2} +\d{7} /;

/** No text has these, and nearly every binary file does. */
const CONTROL_CODES = ['\x01', '\x02', '\x03', '\x04', '\x05', '\x06'];

function orbits(entries: OrbitEntry[]): Contents {
  if (entries.length === 0)
    throw new InputError('It is an orbit file without a satellite in it. Export or download it again.');
  if (entries.every(({ problem }) => problem)) throw new InputError(entries[0].problem);
  return { kind: 'orbits', entries };
}

function readXml(text: string, found: Findings): Contents | void {
  const rootName = /<(?:[\w.-]+:)?(\w+)/.exec(text.slice(0, 20_000).replace(/<!--.*?-->/gs, ''))?.[1] ?? '';
  if (rootName === 'gpx') return readGpx(text, found);
  if (/^(kml|Document|Folder|Placemark)$/.test(rootName)) return readKml(text, found);
  if (/^html$/i.test(rootName)) throw new Unrecognised('It is a web page, not the file itself. Download the raw file.');
  const root = parseXml(text);
  if (rootName === 'osm') return readOsmXml(root, found);
  if (/^Earth_(Explorer|Observation)_File$/.test(rootName)) return orbits(readEarthExplorer(root));
  if (findAll(root, ['oem']).length > 0) return orbits(readOemXml(root));
  if (/^(ndm|omm)$/.test(rootName)) return orbits(readOmmXml(root));
  throw new Unrecognised(
    `It is XML of the kind <${rootName.slice(0, 40)}>, not KML, GPX, OpenStreetMap, OMM, OEM or an ESA orbit file. Export it as one of those.`,
  );
}

function readJson(text: string, found: Findings, crs?: string): Contents | void {
  // GeoJSON also comes as a sequence, with a feature on each line.
  const records = text.replaceAll('\x1e', '').trim();
  const json = parseJson(/^\{.*\}\n+\{/.test(records) ? `[${records.replace(/\n+/g, ',\n')}]` : text);
  const first: unknown = Array.isArray(json) ? json[0] : json;
  const hasKey = (pattern: RegExp) => isRecord(first) && Object.keys(first).some((key) => pattern.test(key));
  if (isRecord(json) && isRecord(json.error) && typeof json.error.message === 'string')
    throw new InputError(
      `It is a service's refusal, ${quoted(json.error.message)}. Mend the query, and download it again.`,
    );
  if (isOverpassJson(json)) return readOverpassJson(json, found);
  if (isTopology(json)) return readTopoJson(json, found, crs);
  const orders = isEsriJson(first) ? undefined : ordersIn(json);
  found.readsWishes ||= orders !== undefined;
  if (orders) return readGeoJson(orders, found, crs);
  if (isEsriJson(first)) return readEsriJson(json, found, crs);
  if (hasKey(/^MEAN_MOTION$/i)) return orbits(readOmmJson(json));
  if (hasKey(/^agility$/) && !hasKey(/^(version|satellites|target)$/))
    return { kind: 'platform', platform: parsePlatform(json) };
  const mayBeScenario = isRecord(json) && !('type' in json) && ('version' in json || 'satellites' in json);
  const isScenario = mayBeScenario && hasKey(/^(target|radar|window)$/);
  if (!isScenario && !hasKey(/^(features|geometry)$/) && WRAPPED_TLE.test(text)) return orbits(readTleInJson(json));
  if (hasKey(/^NORAD_CAT_ID$/i)) return orbits(readOmmJson(json));
  if (!mayBeScenario) return readGeoJson(json, found, crs);
  refuseOver(text.length / 1e6, MAX_SCENARIO_BYTES / 1e6, 'MB for a scenario');
  return { kind: 'scenario', scenario: parseScenario(json) };
}

function readText(whole: string, name: string, found: Findings, crs?: string): Contents | void {
  // Text copied from a chat or a wiki may still be in its fence, and fixed-width exports pad with zero bytes.
  const text = whole.replace(/^```\w*$/gm, '').replaceAll('\0', '');
  const head = text.trimStart().slice(0, 20_000).replace('\x1e', '');
  if (head === '') throw new Unrecognised('It is empty. Save or copy it again.');
  if (CONTROL_CODES.some((code) => head.includes(code)))
    throw new Unrecognised(
      'It is a binary file of a kind that holds no route or orbit that Meander reads. Export it as GeoJSON, KML, GPX or CSV.',
    );
  if (head.startsWith('<')) return readXml(text, found);
  if (/^(\{|\[\s*[[\]{"])|"(coordinates|MEAN_MOTION)"\s*:/.test(head)) return readJson(text, found, crs);
  if (isItc(head)) return orbits(readItc(text, name));
  if (isSp3(head)) return orbits(readSp3(text));
  if (isStk(head)) return orbits(readStk(text, name));
  if (/^\S*#/.test(head) && isScenarioLink(head.split('\n', 1)[0]))
    return { kind: 'scenario', scenario: parseScenario(linkToDocument(text.trim())) };
  if (/^[ \t]*CCSDS_OEM_VERS/im.test(head)) return orbits(readOemKvn(text));
  if (/^[ \t]*(CCSDS_OMM_VERS|MEAN_MOTION)\s*=/im.test(head)) return orbits(readOmmKvn(text));
  if (/^[ \t]*CCSDS_\w+_VERS\s*=/im.test(head))
    throw new InputError('It is a CCSDS message other than an OMM or an OEM. Export the orbit as one of those.');
  if (/MEAN[_ -]MOTION/i.test(head) && !isTle(text)) return orbits(readOmmCsv(text));
  const tabled = WRAPPED_TLE.test(head) ? readTleInTable(text) : [];
  if (tabled.length > 0) return orbits(tabled);
  if (isTle(text)) return orbits(readTle(text));
  return isWkt(head) ? readWkt(text, found, crs) : readCsv(text, found, crs);
}

/** Tells the format from the contents, whatever the file is called. Lines go to `found`. `all` may hold its sidecars. */
export async function readOne(file: NamedFile, all: readonly NamedFile[], found: Findings): Promise<Contents | void> {
  const stem = file.name.replace(/\.[^.]*$/, '');
  const beside = (extension: string) =>
    all.find(({ name }) => name.toLowerCase() === `${stem}.${extension}`.toLowerCase())?.bytes;
  const prj = beside('prj');
  const crs = prj && (decodeText(prj).trim() || undefined);
  if (isShapefile(file)) return readShapefile(file.bytes, beside, found, crs);
  const signature = decodeText(file.bytes.subarray(0, 200), 'windows-1252');
  if (signature.startsWith('SQLite format 3')) return (await import('./geopackage')).readGeoPackage(file.bytes, found);
  if (/^(NITF0|NSIF0)/.test(signature))
    throw new InputError('It is a NITF image, such as a SICD, which holds no route or orbit. Open it in a GIS.');
  if (/^CPHD\/|^time_s,.*window_start_s/.test(signature))
    throw new InputError('It is part or all of a recording of echoes. Focus it instead.');
  if (/^(ncols\s+\d|<VRTDataset|II[*+]\0|MM\0[*+])/i.test(signature))
    throw new InputError('It is a raster, not a route. Give heights as an elevation model, in a GeoTIFF named .tif.');
  if (signature.startsWith('ÐÏ\x11à')) throw new InputError(OTHER_WORKBOOK);
  // XML names its own encoding. An editor that saves it anew may leave a name of UTF-16 over other bytes.
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(signature)?.[1];
  return readText(
    decodeText(file.bytes, found.options.encoding ?? (declared && encodingNamed(declared))),
    stem.replace(/.*\//, ''),
    found,
    crs,
  );
}
