import { expose } from 'comlink';
import { fetchElevationModel } from '../formats/elevation/online';
import type { ReadModel } from '../formats/elevation/read';
import { shortfallOf } from '../formats/elevation/shortfall';
import type { StatedHeights } from '../formats/elevation/vertical';
import type { Followed, FollowQuery } from '../formats/follow/follow';
import { celestrak } from '../formats/import/celestrak';
import type { Feature, Line } from '../formats/import/features';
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
export type Reading = Exclude<Imported, { kind: 'route' }> | RouteReading;

/** Every call brings its files, so that a restarted worker can read them again. */
export interface FileRequest {
  readonly key: string;
  readonly files: readonly File[];
  /** For text that is not Unicode. */
  readonly encoding?: string;
  /** Whether each feature is to be a request. */
  readonly each?: boolean;
}

/** Some of a file's features, as lines to follow. */
export interface ImportedNetwork {
  readonly request: FileRequest;
  readonly chosen: readonly number[];
}

let latest: { key: string; encoding?: string; each?: boolean; imported: Promise<Imported> } | undefined;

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

function importedFrom({ key, files, encoding, each }: FileRequest): Promise<Imported> {
  refuseLarger(files, MAX_FILE_BYTES);
  if (latest?.key !== key || latest.encoding !== encoding || latest.each !== each) {
    const named = files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await contentsOf(file)) }));
    latest = { key, encoding, each, imported: Promise.all(named).then((all) => readImport(all, encoding, each)) };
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
    const imported = await importedFrom(request);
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
