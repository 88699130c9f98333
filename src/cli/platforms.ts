import { existsSync } from 'node:fs';
import { readInput } from '../formats/disk-input';
import { MAX_PLATFORM_BYTES, readPlatformFile, writePlatformFile } from '../formats/platform-file';
import { InputError } from '../math/errors';
import { catalogue, cataloguePlatform, entryNamed, knownPlatformOf } from '../scenario/platforms/catalogue';
import { onPlatform, withOwnPlatforms } from '../scenario/platforms/fleet';
import type { Scenario } from '../scenario/scenario';
import { EXIT, type Arguments, type Command } from './command';
import { alignColumns } from './table';

export const platformsCommand: Command = {
  operands: ['[NAME]'],
  summary: 'List the platforms, or print one as a platform file',
  flags: {},
  run({ operands: [name] }) {
    if (name !== undefined) process.stdout.write(writePlatformFile(cataloguePlatform(name)));
    else console.log(alignColumns(catalogue.map(({ platform, title, summary }) => [platform.name, title, summary])));
    return EXIT.done;
  },
};

function withKnownSatellites(scenario: Scenario): Scenario {
  const satellites = scenario.satellites.filter((satellite) => knownPlatformOf(satellite));
  const unknown = scenario.satellites.filter((satellite) => !satellites.includes(satellite)).map(({ name }) => name);
  const fix = 'Name a platform with --platform NAME; "meander platforms" lists them.';
  if (satellites.length === 0) throw new InputError(`No platform is known for ${unknown.join(', ')}. ${fix}`);
  for (const name of unknown) console.error(`Warning: ${name} is left out, since its platform is not known. ${fix}`);
  return withOwnPlatforms({ ...scenario, satellites });
}

/** The scenario after `--platform`, whose value is `auto`, `keep`, a name in the catalogue, or a platform file. */
export function withPlatformFlag(scenario: Scenario, args: Arguments): Scenario {
  const value = args.text('platform');
  // A lock's satellites only get fresher orbits, and keep the radars that their commands were made for.
  if (value === undefined) return args.has('orbit') && !scenario.lock ? withOwnPlatforms(scenario) : scenario;
  if (value === 'keep') return scenario;
  if (value === 'auto') return withKnownSatellites(scenario);
  const isFile = !entryNamed(value) && existsSync(value);
  return onPlatform(
    scenario,
    isFile ? readPlatformFile(readInput(value, MAX_PLATFORM_BYTES)) : cataloguePlatform(value),
  );
}
