import { existsSync } from 'node:fs';
import { readInput } from '../formats/disk-input';
import { pick } from '../formats/import/pick';
import { withSatellites } from '../formats/import/satellites';
import { readScenarioFile } from '../formats/scenario-file';
import { InputError } from '../math/errors';
import { unlock } from '../planning/lock/lock';
import { refitLock } from '../planning/lock/refit';
import { placeOrbit } from '../planning/passes/place-orbit';
import { isFlyable, type Plan } from '../planning/plan';
import { examples, exampleScenario } from '../scenario/examples';
import { isScenarioLink, linkToScenario, MAX_SCENARIO_BYTES } from '../scenario/link';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { modeSchema } from '../scenario/sections/mode';
import { TIMINGS } from '../scenario/sections/planning';
import type { Arguments, Flag } from './command';
import { groundFlags, withGround } from './ground-flags';
import { routeFlags, withOrbitFile, withRoute } from './imports';
import { withPlanner } from './planning-pool';
import { withPlatformFlag } from './platforms';
import { requestFlags, withRequestFlags } from './request-flags';

const MODE_TYPES = modeSchema.options.map(({ shape }) => shape.type.value);

/** The overrides of every command that takes a scenario. */
export const scenarioFlags: Record<string, Flag> = {
  target: { value: 'FILE', help: 'A file of lines, polygons or points, in place of the requests' },
  ...routeFlags,
  orbit: { value: 'FILE', help: 'A TLE, OMM, OEM or other orbit file, in place of the satellites' },
  satellite: { value: 'NAME', help: 'One satellite of that file, or of the scenario' },
  platform: { value: 'NAME|FILE|auto', help: 'One platform for every satellite, or for each its own' },
  start: { value: 'UTC', help: 'When the window opens' },
  days: { value: 'N', help: 'How long the window is' },
  ...requestFlags,
  ...groundFlags,
  mode: { value: 'TYPE', help: `The imaging mode: ${MODE_TYPES.join(', ')}` },
  steering: { value: 'cubic|spline', help: 'The kind of beam law' },
  timing: { value: TIMINGS.join('|'), help: 'How the PRF changes' },
  objective: { value: 'fewest|earliest', help: 'What a campaign aims for' },
  'pointing-error': { value: 'DEG', help: 'Coverage must hold with the beam this far off' },
  'timing-error': { value: 'S', help: 'Coverage must hold with the satellite this early or late' },
  'place-orbit': { help: 'Choose the node and phase that suit the target' },
  seed: { value: 'N', help: 'Seed of the search and of the scene' },
  refit: { help: 'Plan a locked scenario again on the same passes, and lock that' },
  unlock: { help: 'Plan a locked scenario afresh' },
};

/** These only steer the planner, which a locked scenario does not meet. */
const PLANNING_FLAGS = ['mode', 'steering', 'timing', 'objective', 'start', 'days'];

function scenarioNamed(name: string): Scenario {
  if (examples.some((example) => example.id === name)) return exampleScenario(name);
  if (isScenarioLink(name)) return linkToScenario(name);
  if (existsSync(name)) return readScenarioFile(readInput(name, MAX_SCENARIO_BYTES));
  const ids = examples.map((example) => example.id).join(', ');
  throw new InputError(
    `"${name.slice(0, 200)}" is not a scenario file, a share link or an example. The examples are ${ids}.`,
  );
}

/** Another mode starts from its defaults, and the focusing algorithm may have belonged to the old one. */
function inMode(scenario: Scenario, args: Arguments): Scenario {
  const type = args.choice('mode', MODE_TYPES) ?? scenario.mode.type;
  if (type === scenario.mode.type) return scenario;
  return parseScenario({ ...scenario, mode: { type }, imaging: { ...scenario.imaging, algorithm: undefined } });
}

async function withImports(named: Scenario, args: Arguments): Promise<Scenario> {
  const [orbit, wanted] = ['orbit', 'satellite'].map(args.text);
  // The flags come first, so that what a feature asks for itself wins.
  const base = await withRoute(withRequestFlags(named, args), args);
  if (orbit === undefined)
    return wanted === undefined ? base : withSatellites(base, pick(base.satellites, wanted, 'satellite'));
  return withOrbitFile(base, orbit, args);
}

/** The scenario that the first operand names, with the overrides applied. */
export async function loadScenario(args: Arguments): Promise<Scenario> {
  const named = scenarioNamed(args.operands[0]);
  const opened = inMode(args.has('unlock') ? unlock(named) : named, args);
  const base = withPlatformFlag(await withGround(await withImports(opened, args), args), args.text('platform'));
  const scenario = parseScenario({
    ...base,
    seed: args.number('seed') ?? base.seed,
    // Requests along the line would override the resolution asked for.
    mode: 'requests' in base.mode && args.has('resolution') ? { ...base.mode, requests: [] } : base.mode,
    window: { startUtc: args.utc('start') ?? base.window.startUtc, days: args.number('days') ?? base.window.days },
    planning: {
      ...base.planning,
      steering: args.choice('steering', ['cubic', 'spline']) ?? base.planning.steering,
      timing: args.choice('timing', TIMINGS) ?? base.planning.timing,
      pointingErrorDeg: args.number('pointing-error') ?? base.planning.pointingErrorDeg,
      timingErrorS: args.number('timing-error') ?? base.planning.timingErrorS,
      objective: args.choice('objective', ['fewest', 'earliest']) ?? base.planning.objective,
    },
  });
  const placed = args.has('place-orbit') ? placeOrbit(scenario) : scenario;
  if (args.has('refit')) return refitLock(placed);
  const idle = placed.lock && PLANNING_FLAGS.find(args.has);
  if (idle)
    console.error(`The plan is locked, so --${idle} changes no command. Add --refit or --unlock to plan again.`);
  return placed;
}

/** Plans, and tells standard error of progress, problems and warnings. Exit with `EXIT.unflyable` unless `flyable`. */
export async function planAloud(scenario: Scenario, workers: number): Promise<{ plan: Plan; flyable: boolean }> {
  const plan = await withPlanner(workers, (planner) =>
    planner(scenario, ({ partial }) => {
      if (partial)
        console.error(`Planned ${partial.acquisitions.length}, covering ${(100 * partial.coverage).toFixed(1)} %`);
    }),
  );
  const flyable = isFlyable(plan);
  for (const { cause, fix } of plan.warnings) console.error(`Warning: ${cause} ${fix}`);
  for (const { cause, fix } of plan.problems)
    console.error(`${flyable ? 'Not covered' : 'Not flyable'}: ${cause} ${fix}`);
  for (const { name, problem } of plan.satellites.length > 1 ? plan.satellites : []) {
    if (problem) console.error(`${name} cannot be used: ${problem.cause}`);
  }
  return { plan, flyable };
}
