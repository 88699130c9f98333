import { InputError, isInputError } from '../../math/errors';
import { sum } from '../../math/scalar';
import type { ColumnUse } from '../deck/columns';
import { isArchive, unpack, type NamedFile } from './archive';
import { readOne, type Contents } from './detect';
import { encodingNamed } from './encodings';
import { Findings, type Feature, type ReadOptions } from './features';
import { ColumnsRefused, inFile, Unrecognised } from './in-file';
import { OnlyLinks } from './kml';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, refuseOver } from './limits';
import { placeFeatures } from './placing';
import { quoted } from './text';

export type Imported =
  | Contents
  | {
      readonly kind: 'route';
      readonly features: Feature[];
      readonly notes: string[];
      /** How many features were left out for being points beside lines. */
      readonly sparePoints: number;
      readonly columns: ColumnUse[];
      /** Whether names or columns hold bytes that are not of the encoding that they were read in. */
      readonly isGarbled: boolean;
    };

/** Files that only describe the one of the same name. */
export const SIDECARS = ['prj', 'dbf', 'cpg', 'shx'];
const isSidecar = ({ name }: NamedFile) => SIDECARS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
/** Beside these, an archive's other files are notes and metadata. A GTFS feed keeps its lines in `shapes.txt`. */
const isMap = ({ name }: NamedFile) => /\.(shp|kml|gpx|geojson|gpkg|topojson|osm)$|(^|\/)shapes\.txt$/i.test(name);
const isNotes = ({ name }: NamedFile) =>
  /(^|\/)(read.?me|licen[cs]e|copying|notes?|meta.?data|manifest|datapackage)[^/]*$/i.test(name);
const isMisread = (texts: readonly string[]) => texts.some((text) => text.includes('\ufffd'));
const bytesIn = (files: readonly NamedFile[]) => sum(files.map(({ bytes }) => bytes.length));

/** An archive's files, a workbook's sheets, or else the file itself. */
async function opened(file: NamedFile, mayHoldWorkbooks = true): Promise<NamedFile[]> {
  if (!isArchive(file)) return [file];
  const members = unpack(file);
  if (members.some(({ name }) => name === 'xl/workbook.xml'))
    return (await import('./tables/workbook')).sheetsOf(members);
  const files: NamedFile[] = [];
  for (const member of members) {
    files.push(...(mayHoldWorkbooks && /\.xlsx$/i.test(member.name) ? await opened(member, false) : [member]));
    refuseOver(bytesIn(files) / 1e6, MAX_UNPACKED_BYTES / 1e6, 'MB when unpacked');
  }
  return files;
}

function checkedEncoding(label?: string): string | undefined {
  const encoding = label && encodingNamed(label);
  if (label === undefined || encoding) return encoding;
  throw new InputError(`${quoted(label)} is not an encoding. Give one such as windows-1250, gbk or shift_jis.`);
}

async function readAll(given: readonly NamedFile[], found: Findings): Promise<Imported> {
  const name = given.find((file) => !isSidecar(file))?.name;
  if (name === undefined)
    throw new InputError('A shapefile needs its .shp. Choose all of its files together, or their zip.');
  await inFile(name, () => refuseOver(bytesIn(given) / 1e6, MAX_FILE_BYTES / 1e6, 'MB'));
  const files = (await Promise.all(given.map((file) => inFile(file.name, () => opened(file))))).flat();
  const mains = files.filter((file) => !isSidecar(file));
  const choices = [mains.filter((file) => given.includes(file) || isMap(file)), mains.filter((file) => !isNotes(file))];

  const results: Contents[] = [];
  const passedOver: InputError[] = [];
  for (const file of choices.find((choice) => choice.length > 0) ?? mains) {
    found.file = given.includes(file) ? file.name : `${file.name} in ${name}`;
    try {
      const result = await inFile(found.file, () => readOne(file, files, found));
      if (result) results.push(result);
    } catch (error) {
      const isAside = error instanceof Unrecognised && !given.includes(file) && !isMap(file);
      if (!isInputError(error) || !(isAside || error instanceof OnlyLinks)) throw error;
      passedOver.push(error);
      if (isAside) found.notes.add(`${quoted(file.name)} was passed over, since no route was recognised in it.`);
    }
  }

  const features = await placeFeatures(found);
  const entries = results.flatMap((result) => (result.kind === 'orbits' ? result.entries : []));
  const kinds =
    results.filter(({ kind }) => kind !== 'orbits').length + Math.sign(entries.length) + Math.sign(features.length);
  if (kinds > 1)
    throw new InputError(
      'These files are of different kinds. Import routes, orbits, platforms and scenarios one at a time.',
    );
  if (entries.length > 0) return { kind: 'orbits', entries };
  if (results.length > 0) return results[0];
  if (features.length === 0) throw passedOver[0] ?? new InputError(`${name}: ${found.whyEmpty().message}`);
  await inFile(name, () => found.ledger.refuseStrayAssignments());
  const sparePoints = features.some(({ points }) => points)
    ? 0
    : found.features.filter(({ isPoints }) => isPoints).length;
  const { columns } = found.ledger;
  const notes = [...found.notes, ...found.omissions, ...found.ledger.notes(found.readsWishes)];
  const isGarbled = isMisread([...features.map((feature) => feature.name), ...columns.map(({ header }) => header)]);
  return { kind: 'route', features, notes, sparePoints, columns, isGarbled };
}

/** Reads a file, or several that belong together, such as the parts of a shapefile. */
export async function readImport(given: readonly NamedFile[], options: ReadOptions = {}): Promise<Imported> {
  const found = new Findings({ ...options, encoding: checkedEncoding(options.encoding) });
  try {
    return await readAll(given, found);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const columns = error instanceof Unrecognised ? error.columns : found.ledger.columns;
    if (isMisread(columns.map(({ header }) => header)))
      error.message += ' Its text is not UTF-8, so give its encoding too.';
    throw error instanceof Unrecognised || columns.length === 0 ? error : new ColumnsRefused(error.message, columns);
  }
}
