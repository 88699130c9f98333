import type { ColumnUse } from '../formats/deck/columns';
import { importFile } from '../formats/disk-input';
import { onElevationFile } from '../formats/elevation/disk';
import { shortfallOf } from '../formats/elevation/shortfall';
import type { StatedHeights } from '../formats/elevation/vertical';
import type { ExportKind } from '../formats/export';
import type { NamedFile } from '../formats/import/archive';
import type { Box } from '../formats/import/box';
import type { ReadOptions } from '../formats/import/features';
import { orbitHeightKmOf, withImported } from '../formats/import/into-scenario';
import { pick } from '../formats/import/pick';
import type { Imported } from '../formats/import/read';
import { requestsFrom } from '../formats/import/requests';
import { entriesNamed, notesOn, satellitesOf, windowFor, withSatellites } from '../formats/import/satellites';
import { usualFeatures, type Taking } from '../formats/import/target';
import type { TextFile } from '../formats/plan-files';
import { InputError } from '../math/errors';
import type { Plan } from '../planning/plan';
import { LOCAL_STUDIO } from '../scenario/link';
import { withOwnPlatforms } from '../scenario/platforms/fleet';
import { parseScenario, type Scenario } from '../scenario/scenario';

/** A path, or the names and bytes of files that belong together, such as the parts of a shapefile. */
export type InputFile = string | readonly NamedFile[];

export interface ImportResult {
  readonly scenario: Scenario;
  /** What was assumed, changed or left out in reading. */
  readonly notes: readonly string[];
}

export interface TargetOptions extends Omit<Taking, 'part'> {
  /** By name. Without them, the file's lines or, if it has none, the rest. */
  readonly features?: readonly string[];
  readonly box?: Box;
  /** The code page of a file that is not UTF-8. */
  readonly encoding?: string;
  /** The header that each field is in, such as `{ priority: 'Score', unused: ['Date'] }`. */
  readonly columns?: Readonly<Record<string, string | readonly string[]>>;
  /** Whether a table's rows are separate places or the vertices of lines, where it does not show that. */
  readonly rows?: ReadOptions['rows'];
}

const HOLDS = { route: 'a route', orbits: 'orbits', scenario: 'a scenario', platform: 'a platform' };

async function read(file: InputFile, options?: ReadOptions): Promise<Imported> {
  if (typeof file === 'string') return importFile(file, options);
  return (await import('../formats/import/read')).readImport(file, options);
}

/** The scenario with a route file's lines, areas or points in place of its requests. */
export async function importTarget(
  scenario: Scenario,
  file: InputFile,
  options: TargetOptions = {},
): Promise<ImportResult & { readonly columns: readonly ColumnUse[] }> {
  const { features: names, box, encoding, each, fill, toleranceM, rows } = options;
  const base = parseScenario(scenario);
  const columns = Object.entries(options.columns ?? {}).flatMap(([field, headers]) =>
    [headers].flat().map((header) => [field, header] as const),
  );
  const imported = await read(file, { encoding, each, columns, rows, orbitHeightKm: orbitHeightKmOf(base) });
  if (imported.kind !== 'route')
    throw new InputError(`The file holds ${HOLDS[imported.kind]}. Give importTarget a route.`);
  const taking = { each, fill, toleranceM, part: box && { box } };
  const named = names && new Set(names.flatMap((name) => pick(imported.features, name, 'feature')));
  const { requests, notes } = requestsFrom(named ? [...named] : usualFeatures(imported.features, taking), taking);
  const garbled = imported.isGarbled
    ? ['Its text is not UTF-8, so some names are garbled and may have run together. Give its encoding.']
    : [];
  const changed = parseScenario(withImported(base, requests));
  return {
    scenario: changed,
    notes: [...imported.notes, ...garbled, ...notes, ...shortfallOf(changed)],
    columns: imported.columns,
  };
}

/** The scenario with an orbit file's satellites in place of its own, and a window in which their orbits are fresh. */
export async function importOrbits(
  scenario: Scenario,
  file: InputFile,
  { satellite }: { readonly satellite?: string } = {},
): Promise<ImportResult> {
  const imported = await read(file);
  if (imported.kind !== 'orbits')
    throw new InputError(`The file holds ${HOLDS[imported.kind]}. Give importOrbits orbits.`);
  const base = parseScenario(scenario);
  if (base.lock) throw new InputError('The scenario is locked. Use withFresherOrbits, or unlock it first.');
  const entries = entriesNamed(imported.entries, satellite, base.window, true);
  const satellites = satellitesOf(entries);
  const shift = windowFor(satellites, base.window);
  return {
    scenario: parseScenario(
      withOwnPlatforms({ ...withSatellites(base, satellites), window: shift?.moved ?? base.window }),
    ),
    notes: [...notesOn(entries), ...(shift ? [shift.note] : [])],
  };
}

/** The scenario on the ground of an elevation GeoTIFF. Import its requests first, since only the part round them is kept. */
export const importElevation = (scenario: Scenario, path: string, stated?: StatedHeights): Promise<ImportResult> =>
  onElevationFile(parseScenario(scenario), path, stated);

/** A plan's files of one kind. `studio` is where the report's link leads, and `created` is in seconds since 1970. */
export async function exportPlan(
  scenario: Scenario,
  plan: Plan,
  kind: ExportKind,
  { studio = LOCAL_STUDIO, created = Date.now() / 1000 } = {},
): Promise<TextFile[]> {
  const { exporters } = await import('../formats/export');
  if (!Object.hasOwn(exporters, kind))
    throw new InputError(`There is no export "${kind}". Choose one of ${Object.keys(exporters).join(', ')}.`);
  return exporters[kind]({ scenario: parseScenario(scenario), plan, studio, created });
}
