import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { maxOf } from '../../math/scalar';
import type { Reason } from '../../planning/campaign/reasons';
import { passes } from '../../planning/evaluation/checks';
import { pastPasses } from '../../planning/past-passes';
import { isFlyable, type Plan } from '../../planning/plan';
import type { Problem } from '../../planning/take';
import { epochOf } from '../../scenario/orbits';
import { ASSUMED, provenanceOf } from '../../scenario/platforms/catalogue';
import { platformsInUse } from '../../scenario/platforms/fleet';
import { eventOf, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { countOf, fewOf } from './report-text';

export interface Risk {
  readonly title: string;
  readonly text: string;
}

/** A figure that uses more than this share of its allowance has a thin margin. */
const THIN = 0.95;
/** Elements drift by about a kilometre a day. Past the planner's own warning, that warning speaks. */
const AGEING_DAYS = 2;
/** A tolerated nadir return is mentioned from this share of an acquisition's time. */
const NOTABLE_OVERLAP = 0.01;
const STALE_DAYS = 14;

const TITLES: Partial<Record<Reason, string>> = {
  budget: 'Over budget',
  downlink: 'Not delivered',
  storage: 'Not delivered',
};

const riskIf = (condition: boolean, title: string, text: string): Risk[] => (condition ? [{ title, text }] : []);
const riskOf =
  (title: string) =>
  ({ cause, fix }: Problem): Risk => ({ title, text: `${cause} ${fix}`.trim() });

function unserved({ requests }: Plan): Risk[] {
  const lacking = requests.length > 1 ? requests.filter(({ problems }) => problems.length > 0) : [];
  const riskWhere = (title: string, isSo: (coverage: number) => boolean) => {
    const some = lacking.filter(({ coverage }) => isSo(coverage)).sort((a, b) => b.priority - a.priority);
    const why = some.length > 1 ? `For the first: ${some[0].problems[0].cause}` : some[0]?.problems[0].cause;
    return riskIf(some.length > 0, title, `${fewOf(some.map(({ name }) => name))}. ${why}`);
  };
  return [
    ...riskWhere('Not served', (coverage) => coverage === 0),
    ...riskWhere('Served in part', (coverage) => coverage > 0),
  ];
}

function orbits({ satellites }: Scenario, { acquisitions }: Plan): Risk[] {
  const flying = satellites.flatMap(({ name, orbit }) => {
    const own = acquisitions.filter(({ acquisition }) => acquisition.satellite === name);
    const ages = own.map(({ acquisition }) => Math.abs(utcToSeconds(acquisition.startUtc) - epochOf(orbit)));
    return own.length > 0 ? [{ name, type: orbit.type, days: Math.round(maxOf(ages) / SECONDS_PER_DAY) }] : [];
  });
  const ideal = flying.filter(({ type }) => type === 'kepler');
  const ageing = flying.filter(({ type, days }) => /tle|omm/.test(type) && days > AGEING_DAYS && days <= STALE_DAYS);
  const namesOf = (some: typeof flying) => fewOf(some.map(({ name }) => name));
  return [
    ...riskIf(
      ageing.length > 0,
      'Ageing orbits',
      `The elements of ${namesOf(ageing)} lie up to ${maxOf(ageing.map(({ days }) => days))} days from an acquisition. Check the plan on fresh ones before it flies.`,
    ),
    ...riskIf(
      ideal.length > 0,
      'Ideal orbit',
      `${namesOf(ideal)}: given by design elements, and not by tracking. A real satellite would pass at other times.`,
    ),
  ];
}

function margins(scenario: Scenario, { acquisitions, margins: allowed }: Plan): Risk[] {
  // A body that holds one roll is at its limit by design.
  const holders = platformsInUse(scenario).flatMap(({ name, agility }) => (agility.holdsRoll ? name : []));
  const checks = acquisitions
    .flatMap(({ acquisition, evaluation }) =>
      evaluation.checks.filter(({ label }) => label !== 'Roll' || !holders.includes(acquisition.platform)),
    )
    .sort((a, b) => b.load - a.load);
  const broken = new Set(checks.filter((check) => !passes(check)).map(({ label }) => label));
  // A share that may be 100 % cannot be exceeded.
  const bounded = checks.filter(({ unit, bound }) => unit !== '%' || bound < 100);
  const thin = new Set(
    bounded.filter(({ label, load }) => load > THIN && !broken.has(label)).map(({ label }) => label),
  );
  const isIdeal = allowed.pointingError + allowed.timingError === 0;
  return [
    ...riskIf(
      thin.size > 0,
      'Thin margins',
      `Within ${Math.round(100 * (1 - THIN))} % of what is allowed: ${fewOf([...thin], 5)}.`,
    ),
    ...riskIf(isIdeal && checks.length > 0, 'No allowance for error', 'Coverage assumes perfect pointing and timing.'),
  ];
}

/** The platform's budget may allow any overlap, and then no check speaks of it. */
function nadirReturns({ acquisitions }: Plan): Risk[] {
  const overlap = maxOf(acquisitions.map(({ evaluation }) => evaluation.nadirOverlap));
  return riskIf(
    overlap >= NOTABLE_OVERLAP,
    'Nadir return',
    `It lies in the echo for up to ${Math.round(100 * overlap)} % of an acquisition, and can draw a bright line if the satellite flies over calm water. To prevent it, set Nadir return to Avoided.`,
  );
}

function assumedValues(scenario: Scenario, { acquisitions }: Plan): Risk[] {
  const counts = platformsInUse(scenario).flatMap((platform) => {
    const count = Object.values(provenanceOf(platform).sources).filter((source) => source === ASSUMED).length;
    const flies = acquisitions.some(({ acquisition }) => acquisition.platform === platform.name);
    return flies && count > 0 ? [`${countOf(count, 'figure')} for “${platform.name}”`] : [];
  });
  return riskIf(
    counts.length > 0,
    'Assumed values',
    `Some figures of the radar and its steering are not published, and were assumed: ${fewOf(counts, 4)}. A star marks each under Assumptions.`,
  );
}

function archivedImages(scenario: Scenario, { acquisitions }: Plan, now: number): Risk[] {
  return riskIf(
    requestsOf(scenario).some((request) => (eventOf(request) ?? Infinity) < now) &&
      acquisitions.some(({ repeat }) => repeat),
    'Images before the event',
    'They exist only if the satellite really took them. Meander consults no archive, so ask the operator.',
  );
}

/** What could keep the plan from delivering, the weightiest first. */
export function risksOf(scenario: Scenario, plan: Plan, now: number): Risk[] {
  const { requests, satellites } = plan;
  const unable =
    satellites.length > 1
      ? satellites.flatMap(({ name, problem }) => (problem ? [`${name}: ${problem.cause}`] : []))
      : [];
  // Of many requests, the problems are each one's own, and are listed with it.
  const isListed = ({ cause }: Problem) =>
    requests.length > 1 &&
    (/^\d+ more of the requests/.test(cause) || requests.some(({ name }) => cause.startsWith(`${name}: `)));
  return [
    ...plan.problems
      .filter((problem) => !isListed(problem))
      .map((problem) =>
        riskOf(TITLES[problem.reason ?? 'missed'] ?? (isFlyable(plan) ? 'Not covered' : 'Not flyable'))(problem),
      ),
    ...unserved(plan),
    ...pastPasses(scenario, plan, now).map(riskOf('In the past')),
    ...archivedImages(scenario, plan, now),
    ...plan.warnings.map(riskOf('Warning')),
    ...orbits(scenario, plan),
    ...margins(scenario, plan),
    ...nadirReturns(plan),
    ...assumedValues(scenario, plan),
    ...unable.map((text) => ({ title: 'Cannot be used', text })),
  ];
}
