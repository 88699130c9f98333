import { expose } from 'comlink';
import type { ColumnUse } from '../formats/deck/columns';
import { fetchElevationModel } from '../formats/elevation/online';
import type { ReadModel } from '../formats/elevation/read';
import { shortfallOf } from '../formats/elevation/shortfall';
import type { StatedHeights } from '../formats/elevation/vertical';
import type { Followed, FollowQuery } from '../formats/follow/follow';
import { celestrak } from '../formats/import/celestrak';
import type { Feature, Line, ReadOptions } from '../formats/import/features';
import { ColumnsRefused } from '../formats/import/in-file';
import { lengthOf, vertexCount } from '../formats/import/lengths';
import { MAX_FILE_BYTES } from '../formats/import/limits';
import { readImport, type Imported } from '../formats/import/read';
import { requestsFrom, type Taken } from '../formats/import/requests';
import { outlineOf, type Taking } from '../formats/import/target';
import { InputError } from '../math/errors';
import type { Target } from '../scenario/sections/target';
import { storedAttempts } from './stored-attempts';

export interface FeatureSummary {
  readonly name: string;
  readonly isOutline: boolean;
  readonly isSpare?: boolean;
  readonly points: number;
  readonly vertices: number;
  readonly lengthM: number;
}

/** A route's vertices stay here, since copying a long track to the page would block it. */
export type RouteReading = Omit<Extract<Imported, { kind: 'route' }>, 'features'> & {
  readonly features: FeatureSummary[];
};
/** An error would lose its columns on the way to the page. */
interface Refused {
  readonly kind: 'refused';
  readonly message: string;
  readonly columns: ColumnUse[];
}
export type Reading = Exclude<Imported, { kind: 'route' }> | RouteReading | Refused;

/** Every call brings its files, so that a restarted worker can read them again. */
export interface FileRequest {
  readonly key: string;
  readonly files: readonly File[];
  readonly options: ReadOptions;
}

/** Some of a file's features, as lines to follow. */
export interface ImportedNetwork {
  readonly request: FileRequest;
  readonly chosen: readonly number[];
}

let latest: { id: string; imported: Promise<Imported> } | undefined;

function refuseLarger(files: readonly File[], mostBytes: number): void {
  if (files.reduce((total, { size }) => total + size, 0) > mostBytes)
    throw new InputError(
      `${files[0].name} is larger than the limit of ${Math.floor(mostBytes / 1e6)} MB. Export only the part that you need.`,
    );
}

const contentsOf = (file: File) =>
  file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be opened: it is a folder, or it has moved. Choose the file itself.`);
  });

function importedFrom({ key, files, options }: FileRequest): Promise<Imported> {
  refuseLarger(files, MAX_FILE_BYTES);
  const id = JSON.stringify([key, options]);
  if (latest?.id !== id) {
    const named = files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await contentsOf(file)) }));
    latest = { id, imported: Promise.all(named).then((all) => readImport(all, options)) };
  }
  return latest.imported;
}

async function featuresOf(request: FileRequest, chosen: readonly number[]): Promise<Feature[]> {
  const imported = await importedFrom(request);
  return imported.kind === 'route' ? chosen.map((i) => imported.features[i]) : [];
}

const lookUp = celestrak(storedAttempts());

const importer = {
  async read(request: FileRequest): Promise<Reading> {
    const imported = await importedFrom(request).catch((error: unknown): Refused => {
      if (!(error instanceof ColumnsRefused)) throw error;
      return { kind: 'refused', message: error.message, columns: error.columns };
    });
    if (imported.kind !== 'route') return imported;
    const summaryOf = (feature: Feature): FeatureSummary => ({
      name: feature.name,
      isOutline: feature.isOutline,
      isSpare: feature.isSpare,
      points: feature.points?.length ?? 0,
      vertices: vertexCount(feature.lines),
      lengthM: lengthOf(feature.lines),
    });
    return { ...imported, features: imported.features.map(summaryOf) };
  },

  outline: async (request: FileRequest, chosen: readonly number[]): Promise<Line[]> =>
    outlineOf(await featuresOf(request, chosen)),
  requests: async (request: FileRequest, chosen: readonly number[], taking: Taking): Promise<Taken> =>
    requestsFrom(await featuresOf(request, chosen), taking),

  /** `files` are a GeoTIFF and perhaps its mask. */
  async elevation(
    [file, mask]: readonly File[],
    requests: readonly Target[],
    stated: StatedHeights,
  ): Promise<ReadModel> {
    const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('../formats/elevation/read');
    refuseLarger([file], MAX_ELEVATION_FILE_BYTES);
    const contents = { name: file.name, bytes: await contentsOf(file), mask: mask && (await contentsOf(mask)) };
    return readElevationModel(contents, requests, stated);
  },

  fetchElevationModel,
  shortfallOf,
  lookUp,

  async follow(query: FollowQuery, mapSource?: string, network?: ImportedNetwork): Promise<Followed> {
    const [{ followFeature }, { mapAt }] = await Promise.all([
      import('../formats/follow/follow'),
      import('../formats/tiles/vector-map'),
    ]);
    const imported = network && (await featuresOf(network.request, network.chosen)).flatMap(({ lines }) => lines);
    return followFeature(query, { map: mapSource ? mapAt(mapSource) : undefined, imported });
  },
};

export type ImportWorker = typeof importer;
expose(importer);
