import { existsSync } from 'node:fs';
import { secondsToUtc, utcToSeconds } from '../earth/time';
import { readScenarioFile } from '../formats/scenario-file';
import { InputError } from '../math/errors';
import { placeOrbit } from '../planning/passes/place-orbit';
import { isFlyable, type Plan } from '../planning/plan';
import { planScenario } from '../planning/planner';
import { examples, exampleScenario } from '../scenario/examples';
import { isScenarioLink, linkToScenario, MAX_SCENARIO_BYTES } from '../scenario/link';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { TIMINGS } from '../scenario/sections/planning';
import type { Arguments, Flag } from './command';
import { readInput } from './files';

/** The overrides of every command that takes a scenario. */
export const scenarioFlags: Record<string, Flag> = {
  start: { value: 'UTC', help: 'When the window opens' },
  days: { value: 'N', help: 'How long the window is' },
  resolution: { value: 'M', help: 'Azimuth resolution in metres' },
  steering: { value: 'cubic|spline', help: 'The kind of beam law' },
  timing: { value: TIMINGS.join('|'), help: 'How the PRF changes' },
  objective: { value: 'fewest|earliest', help: 'What a campaign aims for' },
  'place-orbit': { help: 'Choose the node and phase that suit the target' },
  seed: { value: 'N', help: 'Seed of the search and of the scene' },
};

function scenarioNamed(name: string): Scenario {
  if (examples.some((example) => example.id === name)) return exampleScenario(name);
  if (isScenarioLink(name)) return linkToScenario(name);
  if (existsSync(name)) return readScenarioFile(readInput(name, MAX_SCENARIO_BYTES));
  const ids = examples.map((example) => example.id).join(', ');
  throw new InputError(
    `"${name.slice(0, 200)}" is not a scenario file, a share link or an example. The examples are ${ids}.`,
  );
}

function startOf(args: Arguments): string | undefined {
  const text = args.text('start');
  if (text === undefined) return undefined;
  if (Number.isNaN(utcToSeconds(text)))
    throw new InputError(`--start must be a time such as 2026-06-18T09:30:00Z, not "${text}".`);
  return secondsToUtc(utcToSeconds(text));
}

/** The scenario that the first operand names, with the overrides applied. */
export async function loadScenario(args: Arguments): Promise<Scenario> {
  const base = scenarioNamed(args.operands[0]);
  const scenario = parseScenario({
    ...base,
    seed: args.number('seed') ?? base.seed,
    target: { ...base.target, resolutionM: args.number('resolution') ?? base.target.resolutionM },
    window: { startUtc: startOf(args) ?? base.window.startUtc, days: args.number('days') ?? base.window.days },
    planning: {
      ...base.planning,
      steering: args.choice('steering', ['cubic', 'spline']) ?? base.planning.steering,
      timing: args.choice('timing', TIMINGS) ?? base.planning.timing,
      objective: args.choice('objective', ['fewest', 'earliest']) ?? base.planning.objective,
    },
  });
  return args.has('place-orbit') ? placeOrbit(scenario) : scenario;
}

/** Plans, and tells standard error of progress, problems and warnings. Exit with `EXIT.unflyable` unless `flyable`. */
export function planAloud(scenario: Scenario): { plan: Plan; flyable: boolean } {
  const plan = planScenario(scenario, ({ partial }) => {
    if (partial)
      console.error(`Planned ${partial.acquisitions.length}, covering ${(100 * partial.coverage).toFixed(1)} %`);
  });
  const flyable = isFlyable(plan);
  for (const { cause, fix } of plan.warnings) console.error(`Warning: ${cause} ${fix}`);
  for (const { cause, fix } of plan.problems)
    console.error(`${flyable ? 'Not covered' : 'Not flyable'}: ${cause} ${fix}`);
  return { plan, flyable };
}
