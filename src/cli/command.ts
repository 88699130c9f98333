import { parseArgs } from 'node:util';
import { secondsToUtc, utcToSeconds } from '../earth/time';
import { InputError } from '../math/errors';

export interface Flag {
  /** What the value stands for in the help, such as `DIR`. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
}

export const EXIT = { done: 0, fault: 1, unusable: 2, unflyable: 3 } as const;

/** What the user typed after the command's name. Each reader throws an `InputError` that names the flag. */
export interface Arguments {
  readonly operands: readonly string[];
  readonly has: (flag: string) => boolean;
  readonly text: (flag: string) => string | undefined;
  /** Every value of a flag that may be repeated. */
  readonly all: (flag: string) => string[];
  readonly required: (flag: string) => string;
  readonly number: (flag: string) => number | undefined;
  readonly utc: (flag: string) => string | undefined;
  readonly choice: <Choice extends string>(flag: string, choices: readonly Choice[]) => Choice | undefined;
}

export interface Command {
  /** Such as `SCENARIO`, or `[NAME]` for one that may be left out. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns the exit status. Results go to standard output, and everything else to standard error. */
  readonly run: (args: Arguments) => Promise<number> | number;
}

export function readArguments(name: string, command: Command, args: string[]): Arguments {
  const refuse = (why: string) => new InputError(`${why} See: meander ${name} --help`);
  const types = Object.entries(command.flags).map(
    ([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' }] as const,
  );
  // Strict parsing would refuse a value that starts with a minus, such as a western longitude.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  for (const [flag, value] of Object.entries(values)) {
    if (!Object.hasOwn(command.flags, flag)) throw refuse(`"meander ${name}" has no flag --${flag}.`);
    const lacksValue = typeof value !== 'string' || value.startsWith('--');
    if (command.flags[flag].value && lacksValue)
      throw refuse(`--${flag} needs a value: --${flag} ${command.flags[flag].value}.`);
  }
  const missing = command.operands.slice(positionals.length).find((operand) => !operand.startsWith('['));
  if (missing) throw refuse(`"meander ${name}" needs a ${missing}.`);
  if (positionals.length > command.operands.length) throw refuse(`"${positionals.at(-1)}" is one argument too many.`);

  const text = (flag: string) => (values[flag] === undefined ? undefined : String(values[flag]));
  return {
    operands: positionals,
    has: (flag) => values[flag] !== undefined,
    text,
    all: (flag) =>
      tokens.flatMap((token) => (token.kind === 'option' && token.name === flag ? (token.value ?? []) : [])),
    required(flag) {
      const value = text(flag);
      if (value) return value;
      throw refuse(`"meander ${name}" needs --${flag} ${command.flags[flag].value}.`);
    },
    number(flag) {
      const value = text(flag);
      if (value === undefined) return undefined;
      if (value.trim() !== '' && Number.isFinite(Number(value))) return Number(value);
      throw refuse(`--${flag} must be a number, such as 2.5, not "${value}".`);
    },
    utc(flag) {
      const value = text(flag);
      if (value === undefined) return undefined;
      if (!Number.isNaN(utcToSeconds(value))) return secondsToUtc(utcToSeconds(value));
      throw new InputError(`--${flag} must be a time such as 2026-06-18T09:30:00Z, not "${value}".`);
    },
    choice(flag, choices) {
      const value = text(flag);
      const chosen = choices.find((choice) => choice === value);
      if (value === undefined || chosen) return chosen;
      throw refuse(`--${flag} must be one of ${choices.join(', ')}, not "${value}".`);
    },
  };
}
