import { parseScenario, type Scenario } from '../../scenario/scenario';
import { deletedIds, deletedText, entryIds, entryText, writeEntryText } from './entry-storage';
import { thinned, textToVersions, versionsToText, type Version } from './versions';

export interface Entry {
  readonly id: string;
  /** Missing if the entry is damaged, or from a newer release. Its text is kept all the same. */
  readonly scenario?: Scenario;
  readonly savedAt: number;
  /** The present state first. */
  readonly versions: readonly Version[];
  readonly text: string;
}

/** Nothing if this release cannot read it. */
export function scenarioOf({ document }: Version): Scenario | undefined {
  try {
    return parseScenario(document);
  } catch {
    return undefined;
  }
}

function entryOf(id: string, text: string | undefined): Entry | undefined {
  if (text === undefined) return undefined;
  try {
    const versions = textToVersions(text);
    return { id, text, versions, savedAt: versions[0].savedAt, scenario: parseScenario(versions[0].document) };
  } catch {
    return { id, text, versions: [], savedAt: 0 };
  }
}

export const readEntry = (id: string): Entry | undefined => entryOf(id, entryText(id));

const newestFirst = (entries: Entry[]): Entry[] => entries.sort((a, b) => b.savedAt - a.savedAt);

export const readLibrary = (): Entry[] => newestFirst(entryIds().flatMap((id) => readEntry(id) ?? []));
export const readDeleted = (): Entry[] => newestFirst(deletedIds().flatMap((id) => entryOf(id, deletedText(id)) ?? []));

/** Saves a scenario as the entry's present state, after the given versions. */
export function writeEntry(id: string, scenario: Scenario, earlier: readonly Version[] = []): Entry {
  const savedAt = Date.now();
  const versions = thinned([{ savedAt, document: scenario }, ...earlier]);
  const text = versionsToText(versions);
  writeEntryText(id, text);
  return { id, scenario, savedAt, versions, text };
}
