import { expose } from 'comlink';
import type { Followed, FollowQuery } from '../formats/follow/follow';
import { celestrak } from '../formats/import/celestrak';
import type { Feature, Line } from '../formats/import/features';
import { lengthOf, vertexCount } from '../formats/import/lengths';
import { MAX_FILE_BYTES } from '../formats/import/limits';
import { profileOf, type Profile } from '../formats/import/profile';
import { readImport, type Imported } from '../formats/import/read';
import { requestsFrom, type Taken } from '../formats/import/requests';
import { outlineOf, type Taking } from '../formats/import/target';
import { onlineHeights } from '../formats/tiles/terrarium';
import { InputError } from '../math/errors';
import { radians } from '../math/scalar';
import { reliefOf } from '../scenario/relief';
import { verticesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import type { ElevationModel } from '../scenario/sections/relief';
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

  /** Without `isAboveSeaLevel`, the file's own word is taken, or else sea level. */
  async elevation(
    file: File,
    scenario: Scenario,
    isAboveSeaLevel?: boolean,
  ): Promise<{ model: ElevationModel; profile?: Profile; notes: string[] }> {
    const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('../formats/elevation-model');
    refuseLarger([file], MAX_ELEVATION_FILE_BYTES);
    const { model, notes } = await readElevationModel(
      await contentsOf(file),
      file.name,
      [verticesOf(scenario)],
      isAboveSeaLevel,
    );
    const terrain = reliefOf({ ...scenario, scene: { ...scenario.scene, relief: model } });
    if (!terrain || vertexCount(scenario.target.lines) === 0) return { model, notes };
    return {
      model,
      notes,
      profile: await profileOf(scenario, (places) => places.map(([lon, lat]) => terrain(radians(lon), radians(lat)))),
    };
  },

  onlineProfile: (scenario: Scenario, source: string): Promise<Profile> =>
    profileOf(scenario, (places) => onlineHeights(places, source)),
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
