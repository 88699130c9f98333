import { z } from 'zod';
import type { Scenario } from '../../scenario/scenario';
import { isSame, patchBetween, patched, patchSchema } from './patch';

/** One state of a scenario, as the release that saved it wrote it. Read it through `parseScenario`. */
export interface Version {
  readonly savedAt: number;
  readonly document: unknown;
}

/** Of each scenario, the present state included. */
export const MOST_VERSIONS = 100;
/** This many of the newest are never dropped. */
export const RECENT_VERSIONS = 30;

/**
 * A library entry is one text, so that a write which storage refuses changes nothing, and two tabs cannot mix theirs.
 * Each of `earlier` is a patch to the one after it in time, so an elevation model is stored once. Version 1 has none.
 */
const entrySchema = z.object({
  savedAt: z.number(),
  scenario: z.unknown(),
  earlier: z.array(z.object({ savedAt: z.number(), patch: patchSchema.optional() })).catch([]),
});

/** The present state, then the earlier ones, newest first. Throws if the text is damaged. */
export function textToVersions(text: string): Version[] {
  const { savedAt, scenario, earlier } = entrySchema.parse(JSON.parse(text));
  const versions: Version[] = [{ savedAt, document: scenario }];
  earlier.forEach(({ savedAt: time, patch }, i) =>
    versions.push({ savedAt: time, document: patch ? patched(versions[i].document, patch) : versions[i].document }),
  );
  return versions;
}

const patchesOf = (versions: readonly Version[]) =>
  versions.slice(1).map(({ savedAt, document }, i) => ({
    savedAt,
    patch: patchBetween(versions[i].document, document),
  }));

export const versionsToText = (versions: readonly Version[]): string =>
  JSON.stringify({ savedAt: versions[0].savedAt, scenario: versions[0].document, earlier: patchesOf(versions) });

const modeSchema = z.object({ mode: z.object({ type: z.string() }) });
export const modeTypeOf = ({ document }: Version): string | undefined => modeSchema.safeParse(document).data?.mode.type;

const cutSchema = z.looseObject({ scene: z.looseObject({ relief: z.object({ source: z.looseObject({}) }) }) });

/**
 * The versions with the scenario's cut of an elevation file in place of their own cuts of it. Otherwise each move of the
 * target would store a megabyte, and a version that is restored is cut again anyway.
 */
export function onCutOf({ scene: { relief } }: Scenario, versions: readonly Version[]): readonly Version[] {
  if (relief.type !== 'model' || !relief.source) return versions;
  return versions.map((version) => {
    const { data } = cutSchema.safeParse(version.document);
    if (!data || !isSame(data.scene.relief.source, relief.source)) return version;
    return { ...version, document: { ...data, scene: { ...data.scene, relief } } };
  });
}

/**
 * Drops versions down to the limit, each time the one that holds least which its successor lacks. So a hundred small
 * edits never push out a line or an orbit that was replaced. The last state in each mode stays, for going back to it.
 */
export function thinned(versions: readonly Version[]): readonly Version[] {
  if (versions.length <= MOST_VERSIONS) return versions;
  const modes = versions.map(modeTypeOf);
  const losses = [Infinity, ...patchesOf(versions).map(({ patch }) => JSON.stringify(patch ?? '').length)].map(
    (size, i) => (i < RECENT_VERSIONS || modes.indexOf(modes[i]) === i ? Infinity : size),
  );
  return thinned(versions.toSpliced(losses.lastIndexOf(Math.min(...losses)), 1));
}
