import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { removeQuietly, writeTogether } from '../formats/whole-files';
import type { TextFile } from '../formats/plan-files';
import { InputError } from '../math/errors';
import { makeFolder } from './files';

/** Says which files of a folder Meander wrote, each with the SHA-256 of what it wrote. */
const RECORD = '.meander-files.json';
/** What the first release wrote beside `plan.json`. It kept no record. */
const UNRECORDED =
  /^(plan\.json|acquisition-\d+(-(beam|flown-beam|pulses|prf-segments)\.csv|\.[ao]em)|passes\.czml|report\.html|swaths\.(geojson|kml))$/;

const digestOf = (contents: string | Uint8Array) => createHash('sha256').update(contents).digest('hex');

function contentsOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function parsedAs<Schema extends z.ZodType>(schema: Schema, path: string): z.output<Schema> | undefined {
  try {
    return schema.parse(JSON.parse(String(contentsOf(path))));
  } catch {
    return undefined;
  }
}

/** The files that an earlier plan left, each with its digest where that is known. */
function earlierFiles(folder: string): Map<string, string | undefined> {
  // Only names that are in the folder count, so a record cannot point out of it.
  const present = readdirSync(folder);
  const record = parsedAs(z.record(z.string(), z.string()), join(folder, RECORD));
  if (record) return new Map(present.filter((name) => Object.hasOwn(record, name)).map((name) => [name, record[name]]));
  const isPlan = parsedAs(
    z.object({ coverage: z.number(), acquisitions: z.array(z.unknown()) }),
    join(folder, 'plan.json'),
  );
  return new Map(isPlan ? present.filter((name) => UNRECORDED.test(name)).map((name) => [name, undefined]) : []);
}

/**
 * Puts a plan's files in place of those of any earlier plan. A file that Meander did not write is never replaced or
 * removed. One of an earlier plan that is not known to be as Meander left it stays too, and is named.
 */
export async function writePlanFolder(folder: string, files: readonly TextFile[]): Promise<void> {
  makeFolder(folder);
  const earlier = earlierFiles(folder);
  const foreign = files.filter(({ name }) => !earlier.has(name) && existsSync(join(folder, name)));
  if (foreign.length > 0)
    throw new InputError(
      `${folder} holds ${foreign.map(({ name }) => name).join(', ')}, which Meander did not write there. Move that away, or give --out another folder.`,
    );
  const record: Record<string, string> = {};
  const recorded = ({ name, text }: TextFile) => {
    const contents = text();
    record[name] = digestOf(contents);
    return contents;
  };
  const stale = [...earlier].filter(([name]) => !files.some((file) => file.name === name));
  const changed = stale.filter(([name, digest]) => digest !== digestOf(contentsOf(join(folder, name)) ?? ''));
  await writeTogether(folder, {
    ...Object.fromEntries(files.map((file) => [file.name, () => recorded(file)])),
    // Those that stay are still Meander's to replace.
    [RECORD]: () =>
      `${JSON.stringify({ ...Object.fromEntries(changed.map(([name]) => [name, ''])), ...record }, undefined, 2)}\n`,
  });
  for (const file of stale) if (!changed.includes(file)) removeQuietly(join(folder, file[0]));
  if (changed.length > 0)
    console.error(
      `Warning: ${changed.map(([name]) => name).join(', ')} in ${folder} are of an earlier plan. They were left, since they may have been edited.`,
    );
}
