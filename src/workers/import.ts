import { expose } from 'comlink';
import { lookUpSatellites } from '../formats/import/celestrak';
import type { Feature } from '../formats/import/features';
import { MAX_FILE_BYTES } from '../formats/import/limits';
import { profileOf, type Profile } from '../formats/import/profile';
import { readImport, type Imported } from '../formats/import/read';
import { lengthOf, targetLinesOf, usualFeatures, vertexCount, type TargetLines } from '../formats/import/target';
import { onlineHeights, type DecodeTile } from '../formats/import/terrain-tiles';
import { InputError } from '../math/errors';
import { radians } from '../math/scalar';
import { reliefOf } from '../scenario/relief';
import type { Scenario } from '../scenario/scenario';
import type { ElevationModel } from '../scenario/sections/scene';

export interface FeatureSummary {
  readonly name: string;
  readonly isOutline: boolean;
  readonly isUsual: boolean;
  readonly vertices: number;
  readonly lengthM: number;
}

/** A route's vertices stay here, since copying a long track to the page would block it. */
export type Reading =
  | Exclude<Imported, { kind: 'route' }>
  | { readonly kind: 'route'; readonly features: FeatureSummary[]; readonly notes: string[] };

let latest: { key: string; imported: Promise<Imported> } | undefined;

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

/** Every call brings its files, so that a restarted worker can read them again. */
function importedFrom(key: string, files: readonly File[]): Promise<Imported> {
  refuseLarger(files, MAX_FILE_BYTES);
  if (latest?.key !== key) {
    const named = files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await contentsOf(file)) }));
    latest = { key, imported: Promise.all(named).then(readImport) };
  }
  return latest.imported;
}

const decodeTile: DecodeTile = async (png) => {
  const bitmap = await createImageBitmap(new Blob([png]), { colorSpaceConversion: 'none', premultiplyAlpha: 'none' });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0);
  return context?.getImageData(0, 0, bitmap.width, bitmap.height).data ?? [];
};

const importer = {
  async read(key: string, files: readonly File[]): Promise<Reading> {
    const imported = await importedFrom(key, files);
    if (imported.kind !== 'route') return imported;
    const usual = new Set(usualFeatures(imported.features));
    const summaryOf = (feature: Feature): FeatureSummary => ({
      name: feature.name,
      isOutline: feature.isOutline,
      isUsual: usual.has(feature),
      vertices: vertexCount(feature.lines),
      lengthM: lengthOf(feature.lines),
    });
    return { ...imported, features: imported.features.map(summaryOf) };
  },

  async lines(
    key: string,
    files: readonly File[],
    chosen: readonly number[],
    toleranceM?: number,
  ): Promise<TargetLines> {
    const imported = await importedFrom(key, files);
    return targetLinesOf(imported.kind === 'route' ? chosen.map((i) => imported.features[i]) : [], toleranceM);
  },

  /** Without `isAboveSeaLevel`, the file's own word is taken, or else sea level. */
  async elevation(
    file: File,
    scenario: Scenario,
    isAboveSeaLevel?: boolean,
  ): Promise<{ model: ElevationModel; profile?: Profile }> {
    const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('../formats/elevation-model');
    refuseLarger([file], MAX_ELEVATION_FILE_BYTES);
    const model = await readElevationModel(await contentsOf(file), file.name, scenario.target.lines, isAboveSeaLevel);
    const terrain = reliefOf({ ...scenario, scene: { ...scenario.scene, relief: model } });
    if (!terrain || vertexCount(scenario.target.lines) === 0) return { model };
    return {
      model,
      profile: await profileOf(scenario, (places) => places.map(([lon, lat]) => terrain(radians(lon), radians(lat)))),
    };
  },

  onlineProfile: (scenario: Scenario): Promise<Profile> =>
    profileOf(scenario, (places) => onlineHeights(places, decodeTile)),
  lookUp: (words: string) => lookUpSatellites(words),
};

export type ImportWorker = typeof importer;
expose(importer);
