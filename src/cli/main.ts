import { setImmediate } from 'node:timers/promises';
import manifest from '../../package.json';
import { unwritable } from '../formats/whole-files';
import { InputError, isInputError } from '../math/errors';
import { EXIT, readArguments, type Command } from './command';
import { examplesCommand } from './examples';
import { imagingCommands } from './imaging-commands';
import { linkCommand } from './link';
import { planCommand } from './plan';
import { platformsCommand } from './platforms';
import { serveCommand } from './serve';
import { alignColumns } from './table';
import { targetCommand } from './target';

const commands: Record<string, Command> = {
  serve: serveCommand,
  examples: examplesCommand,
  platforms: platformsCommand,
  link: linkCommand,
  target: targetCommand,
  plan: planCommand,
  ...imagingCommands,
};

const usageOf = (name: string) => ['meander', name, ...commands[name].operands].join(' ');

function helpFor(name: string | undefined): string {
  if (name === undefined) {
    const rows = Object.entries(commands).map(([each, { summary }]) => [usageOf(each), summary]);
    return `${alignColumns(rows)}\n\nSCENARIO is an example's name, a scenario file or a share link. RECORDING is a CPHD file, or a raw recording's folder or zip.\nAdd --help to a command for its flags.`;
  }
  const flags = Object.entries(commands[name].flags).map(([flag, { value = '', help }]) => [
    `  --${flag} ${value}`,
    help,
  ]);
  return [usageOf(name), commands[name].summary, ...(flags.length > 0 ? ['', alignColumns(flags)] : [])].join('\n');
}

async function dispatch(args: string[]): Promise<number> {
  const name = args.length > 0 && !args[0].startsWith('-') ? args[0] : undefined;
  if (name !== undefined && name !== 'help' && !Object.hasOwn(commands, name)) {
    throw new InputError(`There is no command "${name}". Choose one of ${Object.keys(commands).join(', ')}.`);
  }
  if (name === 'help' || args.includes('--help') || args.includes('-h'))
    console.log(helpFor(name === 'help' ? undefined : name));
  else if (args[0] === '--version') console.log(manifest.version);
  else {
    const chosen = name ?? 'serve';
    return commands[chosen].run(readArguments(chosen, commands[chosen], name ? args.slice(1) : args));
  }
  return EXIT.done;
}

/** Runs the command line, and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  // The console swallows a failure to write, so a result that is sent to a full disk would be cut short in silence.
  let lost: unknown;
  const noteLoss = (error: NodeJS.ErrnoException) => void (lost ??= error.code === 'EPIPE' ? undefined : error);
  process.stdout.on('error', noteLoss);
  try {
    const status = await dispatch(args);
    await setImmediate();
    if (lost) throw unwritable('the output', lost);
    return status;
  } catch (error) {
    if (!isInputError(error)) {
      console.error('Meander failed, and the fault is its own. Please report this:', error);
      return EXIT.fault;
    }
    console.error(error.message);
    return EXIT.unusable;
  } finally {
    process.stdout.off('error', noteLoss);
  }
}
