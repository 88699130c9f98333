import '../earth/bundled-world-heights';
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { readInput } from '../formats/disk-input';
import { pick } from '../formats/import/pick';
import { withSatellites } from '../formats/import/satellites';
import { readScenarioFile } from '../formats/scenario-file';
import { InputError } from '../math/errors';
import { unlock } from '../planning/lock/lock';
import { refitLock } from '../planning/lock/refit';
import { placeOrbit } from '../planning/passes/place-orbit';
import { isFlyable, type Plan } from '../planning/plan';
import { blankScenario } from '../scenario/blank';
import { examples, exampleScenario } from '../scenario/examples';
import { atHeight } from '../scenario/heights';
import { isScenarioLink, linkToScenario, MAX_SCENARIO_BYTES } from '../scenario/link';
import { requestsOf, withRequests } from '../scenario/requests';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { modeSchema } from '../scenario/sections/mode';
import { TIMINGS } from '../scenario/sections/planning';
import { withSettings } from '../scenario/settings';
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
  name: { value: 'TEXT', help: 'What the scenario is called; with --target, by default after that file' },
  orbit: { value: 'FILE', help: 'A TLE, OMM, OEM or other orbit file, in place of the satellites' },
  satellite: { value: 'NAME', help: 'One satellite of that file, or of the scenario' },
  platform: {
    value: 'NAME|FILE|auto|keep',
    help: 'One platform for all; only those with their own; or the scenario’s for all',
  },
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
  height: { value: 'M', help: 'Level ground at exactly this height above the ellipsoid' },
  'height-error': { value: 'M', help: 'Coverage must hold with the ground this much higher or lower' },
  'place-orbit': { help: 'Choose the node and phase that suit the target' },
  seed: { value: 'N', help: 'Seed of the search and of the scene' },
  set: { value: 'PATH=VALUE', help: 'Any field of the scenario, such as radar.peakPowerW=3000; repeat it for more' },
  refit: { help: 'Plan a locked scenario again on the same passes, and lock that' },
  unlock: { help: 'Plan a locked scenario afresh' },
};

/** These only steer the planner, which a locked scenario does not meet. */
const PLANNING_FLAGS = ['mode', 'steering', 'timing', 'objective', 'start', 'days'];

function scenarioNamed(args: Arguments): Scenario {
  const name = args.operands.at(0);
  if (name === undefined && args.has('target')) return blankScenario(Date.now() / 1000);
  if (name === undefined) throw new InputError('This needs a SCENARIO, or --target FILE to start from a blank one.');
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

function withHeightFlags(scenario: Scenario, args: Arguments): Scenario {
  const [heightM, heightErrorM] = ['height', 'height-error'].map(args.number);
  if (heightM !== undefined && args.has('dem'))
    throw new InputError('--height and --dem both give the ground’s height. Leave one out.');
  const requests = requestsOf(scenario).map((request) => ({
    ...(heightM === undefined ? request : atHeight(request, heightM)),
    heightErrorM: heightErrorM ?? (heightM === undefined ? request.heightErrorM : undefined),
  }));
  const scene = heightM === undefined ? scenario.scene : { ...scenario.scene, relief: { type: 'none' } as const };
  return { ...withRequests(scenario, requests), scene };
}

/** A value is read as JSON, and is plain text if it is not that. */
function settingOf(text: string): [path: string, value: unknown] {
  const [, path, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!path) throw new InputError(`--set must be PATH=VALUE, such as radar.peakPowerW=3000, not "${text}".`);
  const isText = /(^|\.)(name|platformName|platform|satellite)$/.test(path) && !/^(".*"|null)$/s.test(value);
  try {
    return [path, isText ? value : JSON.parse(value)];
  } catch {
    return [path, value];
  }
}

/** The scenario that the first operand names, with the overrides applied. */
export async function loadScenario(args: Arguments): Promise<Scenario> {
  const named = scenarioNamed(args);
  const opened = inMode(args.has('unlock') ? unlock(named) : named, args);
  const base = withPlatformFlag(withHeightFlags(await withGround(await withImports(opened, args), args), args), args);
  const route = args.text('target');
  const scenario = parseScenario({
    ...base,
    name: args.text('name') ?? (route === undefined ? base.name : parse(route).name.slice(0, 200)),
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
  const set = args.has('set') ? withSettings(scenario, Object.fromEntries(args.all('set').map(settingOf))) : scenario;
  const placed = args.has('place-orbit') ? placeOrbit(set) : set;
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
  for (const { cause, fix } of plan.warnings) console.error(`Warning: ${cause} ${fix}`.trim());
  for (const { cause, fix } of plan.problems)
    console.error(`${flyable ? 'Not covered' : 'Not flyable'}: ${cause} ${fix}`.trim());
  for (const { name, problem } of plan.satellites.length > 1 ? plan.satellites : []) {
    if (problem) console.error(`${name} cannot be used: ${problem.cause}`);
  }
  return { plan, flyable };
}
