import { InputError, isInputError } from '../../math/errors';
import { sum } from '../../math/scalar';
import { isScenarioLink, linkToDocument, MAX_SCENARIO_BYTES } from '../../scenario/link';
import { parseScenario, type Scenario } from '../../scenario/scenario';
import { isArchive, unpack, type NamedFile } from './archive';
import { readCsv } from './csv';
import { Findings, type Feature } from './features';
import { loadGeoid, vertexHeight } from './geoid';
import { readGeoJson } from './geojson';
import { readGpx, readKml } from './kml-gpx';
import { MAX_FILE_BYTES, refuseOver } from './limits';
import { readOemKvn, readOemXml } from './oem';
import { readOmmCsv, readOmmJson, readOmmKvn, readOmmXml } from './omm';
import { projectionNamed, type Projection } from './projection';
import { distinctEntries, type OrbitEntry } from './satellites';
import { isShapefile, readShapefile } from './shapefile';
import { decodeText, isRecord, parseJson } from './text';
import { isTle, readTle } from './tle';
import { isWkt, readWkt } from './wkt';
import { findAll, parseXml } from './xml';

export type Imported =
  | { readonly kind: 'route'; readonly features: Feature[]; readonly notes: string[] }
  | { readonly kind: 'orbits'; readonly entries: OrbitEntry[] }
  | { readonly kind: 'scenario'; readonly scenario: Scenario };

/** Files that only describe the one of the same name. */
export const SIDECARS = ['prj', 'dbf', 'cpg', 'shx'];
const isSidecar = ({ name }: NamedFile) => SIDECARS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));

function orbits(entries: OrbitEntry[]): Imported {
  if (entries.length === 0)
    throw new InputError('It is an orbit file without a satellite in it. Export or download it again.');
  if (entries.every(({ problem }) => problem)) throw new InputError(entries[0].problem);
  return { kind: 'orbits', entries };
}

function readXml(text: string, found: Findings): Imported | void {
  const rootName = /<(?:[\w.-]+:)?(\w+)/.exec(text.slice(0, 20_000).replace(/<!--.*?-->/gs, ''))?.[1] ?? '';
  if (rootName === 'gpx') return readGpx(text, found);
  if (/^(kml|Document|Folder|Placemark)$/.test(rootName)) return readKml(text, found);
  if (/^html$/i.test(rootName)) throw new InputError('It is a web page, not the file itself. Download the raw file.');
  const root = parseXml(text);
  if (findAll(root, ['oem']).length > 0) return orbits(readOemXml(root, text));
  if (/^(ndm|omm)$/.test(rootName)) return orbits(readOmmXml(root, text));
  throw new InputError(`It is XML of the kind <${root.name}>, not KML, GPX, OMM or OEM. Export it as one of those.`);
}

function readJson(text: string, found: Findings, projection?: Projection): Imported | void {
  // GeoJSON also comes as a sequence, with a feature on each line.
  const records = text.replaceAll('\x1e', '').trim();
  const json = parseJson(/^\{.*\}\n+\{/.test(records) ? `[${records.replace(/\n+/g, ',\n')}]` : text);
  const first: unknown = Array.isArray(json) ? json[0] : json;
  if (isRecord(first) && Object.keys(first).some((key) => /^(MEAN_MOTION|NORAD_CAT_ID)$/i.test(key)))
    return orbits(readOmmJson(json));
  if (isRecord(json) && !('type' in json) && ('version' in json || 'satellites' in json)) {
    refuseOver(text.length / 1e6, MAX_SCENARIO_BYTES / 1e6, 'MB for a scenario');
    return { kind: 'scenario', scenario: parseScenario(json) };
  }
  return readGeoJson(json, found, projection);
}

/** Tells the format from the contents, whatever the file is called. Lines go to `found`. */
function readOne(file: NamedFile, all: readonly NamedFile[], found: Findings): Imported | void {
  const stem = file.name.replace(/\.[^.]*$/, '').toLowerCase();
  const beside = (extension: string) => all.find(({ name }) => name.toLowerCase() === `${stem}.${extension}`)?.bytes;
  const prj = beside('prj');
  const projection = prj?.length ? projectionNamed(decodeText(prj).trim()) : undefined;
  if (isShapefile(file)) return readShapefile(file.bytes, beside, found, projection);

  // Text copied from a chat or a wiki may still be in its fence.
  const text = decodeText(file.bytes).replace(/^```\w*$/gm, '');
  const head = text.trimStart().slice(0, 20_000).replace('\x1e', '');
  if (head === '') throw new InputError('It is empty. Save or copy it again.');
  if (head.includes('\0'))
    throw new InputError(
      'It is a binary file of a kind that holds no route or orbit that Meander reads. Export it as GeoJSON, KML, GPX or CSV.',
    );
  if (head.startsWith('<')) return readXml(text, found);
  if (/^(\{|\[\s*[[\]{])|"(coordinates|MEAN_MOTION)"\s*:/.test(head)) return readJson(text, found, projection);
  if (/^\S*#/.test(head) && isScenarioLink(head.split('\n', 1)[0]))
    return { kind: 'scenario', scenario: parseScenario(linkToDocument(text.trim())) };
  if (/^[ \t]*CCSDS_OEM_VERS/im.test(head)) return orbits(readOemKvn(text));
  if (/^[ \t]*(CCSDS_OMM_VERS|MEAN_MOTION)\s*=/im.test(head)) return orbits(readOmmKvn(text));
  if (/^[ \t]*CCSDS_\w+_VERS\s*=/im.test(head))
    throw new InputError('It is a CCSDS message other than an OMM or an OEM. Export the orbit as one of those.');
  if (/MEAN[_ -]MOTION/i.test(head) && !isTle(text)) return orbits(readOmmCsv(text));
  if (isTle(text)) return orbits(readTle(text));
  return isWkt(head) ? readWkt(text, found, projection) : readCsv(text, found, projection);
}

/** Puts the file's name before what is wrong with it. */
function inFile<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (isInputError(error)) throw new InputError(`${name}: ${error.message}`);
    throw error;
  }
}

async function liftByGeoid({ aboveSeaLevel, notes }: Findings): Promise<void> {
  if (aboveSeaLevel.size === 0) return;
  const geoid = await loadGeoid();
  for (const line of aboveSeaLevel)
    for (const vertex of line) vertex[2] = vertexHeight((vertex[2] ?? 0) + geoid(vertex[0], vertex[1]));
  notes.add('Heights above sea level were converted to heights above the ellipsoid (EGM96).');
}

/** Reads a file, or several that belong together, such as the parts of a shapefile. */
export async function readImport(given: readonly NamedFile[]): Promise<Imported> {
  const name = given.find((file) => !isSidecar(file))?.name;
  if (name === undefined)
    throw new InputError('A shapefile needs its .shp. Choose all of its files together, or their zip.');
  inFile(name, () => refuseOver(sum(given.map(({ bytes }) => bytes.length)) / 1e6, MAX_FILE_BYTES / 1e6, 'MB'));
  const files = given.flatMap((file) => (isArchive(file) ? inFile(file.name, () => unpack(file)) : [file]));
  const mains = files.filter((file) => !isSidecar(file));
  // An archive's maps come with notes and metadata that are not meant to be read.
  const maps = mains.filter((file) => given.includes(file) || /\.(shp|kml|gpx|geojson)$/i.test(file.name));
  const found = new Findings();
  const [results, faults]: [Imported[], InputError[]] = [[], []];
  for (const file of maps.length > 0 ? maps : mains) {
    try {
      const result = inFile(given.includes(file) ? file.name : `${file.name} in ${name}`, () =>
        readOne(file, files, found),
      );
      if (result) results.push(result);
    } catch (error) {
      // A KMZ's first file often only links to the others.
      if (!isInputError(error) || !error.message.includes('only links elsewhere')) throw error;
      faults.push(error);
    }
  }

  const entries = results.flatMap((result) => (result.kind === 'orbits' ? result.entries : []));
  const kinds =
    results.filter(({ kind }) => kind === 'scenario').length +
    Math.sign(entries.length) +
    Math.sign(found.features.length);
  if (kinds > 1)
    throw new InputError('These files are of different kinds. Import routes, orbits and scenarios one at a time.');
  if (entries.length > 0) return { kind: 'orbits', entries: distinctEntries(entries) };
  if (results.length > 0) return results[0];
  if (found.features.length === 0) throw faults[0] ?? new InputError(`${name}: ${found.whyEmpty().message}`);
  await liftByGeoid(found);
  return { kind: 'route', features: found.features, notes: [...found.notes] };
}
