import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { maxOf, minOf } from '../../math/scalar';
import { platformsInUse, soloOf } from '../../scenario/platforms/fleet';
import { eventOf, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { MAX_DAYS } from '../../scenario/sections/planning';
import type { Budgets, Platform } from '../../scenario/sections/platform';
import { shapeOf, type Target } from '../../scenario/sections/target';
import type { Settings } from '../../scenario/settings';
import { hasChosenLoss } from '../acquire';
import type { Reason } from '../campaign/reasons';
import type { Check } from '../evaluation/checks';
import { failuresOf } from '../evaluation/failures';
import { turnsFreely } from '../limits';
import { spoken } from '../modes/design';
import { constraintsInWords } from '../passes/constraints';
import { finestResolutionOf } from '../passes/finest';
import type { Plan } from '../plan';
import type { Remedy } from '../take';

/** A change that might deliver more of a request. It is offered only after it has been tried. */
export interface Relaxation extends Omit<Remedy, 'coverage'> {
  /** If it eases a limit: that limit in words, which is then known to bind if the change helps. */
  readonly limit?: string;
  /** Whether it changes the ground itself, so that only a whole new plan can tell what it buys. */
  readonly changesGround?: boolean;
}

interface Case {
  readonly whole: Scenario;
  readonly plan: Plan;
  readonly request: number;
  readonly target: Target;
}

type Relax = (at: Case) => Relaxation[];

/** One low satellite sees most places from several sides in two weeks, and repeats its track in about as long. */
const USUAL_DAYS = 14;
const DAYS_ROUND_EVENT = 16;
/** In view of every polar orbit on nearly every turn. */
const POLAR_STATION = { name: 'Svalbard', position: [15.4, 78.23], minElevationDeg: 5 };

const rounded = (value: number) => Number(value.toPrecision(2));
const onRequest = ({ request }: Case, fields: Settings): Settings =>
  Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [
      `${request === 0 ? 'target' : `requests[${request - 1}]`}.${key}`,
      value,
    ]),
  );

/** Settings for each platform that flies, from what `fieldsOf` makes of it. */
function onPlatforms({ whole }: Case, fieldsOf: (platform: Platform) => Settings): Settings {
  return Object.fromEntries(
    platformsInUse(whole).flatMap((platform) => {
      const index = whole.platforms.findIndex(({ name }) => name === platform.name);
      return Object.entries(fieldsOf(platform)).map(([key, value]) => [
        index < 0 ? key : `platforms[${index}].${key}`,
        value,
      ]);
    }),
  );
}

/** The platform whose limits a sentence quotes: the one that flies the request, or else the first. */
function quotedPlatform({ whole, plan, request }: Case): Platform {
  const flown = plan.acquisitions.at(plan.requests[request].acquisitions[0] ?? Infinity)?.acquisition.platform;
  const platforms = platformsInUse(whole);
  return platforms.find(({ name }) => name === flown) ?? platforms[0];
}

/** Eases one platform's limits, and no other's. */
function eased(at: Case, label: string, limit: string, fields: Settings): Relaxation[] {
  const quoted = quotedPlatform(at);
  const whose = platformsInUse(at.whole).length > 1 ? ` on ${quoted.name}` : '';
  return [
    { label: label + whose, limit, settings: onPlatforms(at, ({ name }) => (name === quoted.name ? fields : {})) },
  ];
}

const moreDays: Relax = ({ whole: { window }, target: { dates } }) => {
  const closingOf = ({ startUtc, days }: Scenario['window']) => utcToSeconds(startUtc) + days * SECONDS_PER_DAY;
  if (dates && closingOf(dates) <= closingOf(window)) return [];
  const days = Math.min(MAX_DAYS, Math.max(USUAL_DAYS, Math.ceil(2 * window.days)));
  return days > window.days ? [{ label: `Search ${days} days`, settings: { 'window.days': days } }] : [];
};

const roundTheEvent: Relax = ({ whole: { window }, target }) => {
  const event = eventOf(target);
  if (event === undefined) return [];
  const opening = utcToSeconds(window.startUtc);
  const closing = opening + window.days * SECONDS_PER_DAY;
  const before = Math.max(
    DAYS_ROUND_EVENT * (target.repeats - 1) * SECONDS_PER_DAY,
    2 * (Math.min(event, closing) - opening),
  );
  const start = event - before;
  const end = Math.max(Math.min(closing, event + 4 * before), event + DAYS_ROUND_EVENT * SECONDS_PER_DAY);
  const days = Math.min(MAX_DAYS, Math.ceil((end - start) / SECONDS_PER_DAY));
  const label = `Search ${days} days, from ${Math.round(before / SECONDS_PER_DAY)} days before the event`;
  return [{ label, settings: { 'window.startUtc': secondsToUtc(start), 'window.days': days } }];
};

const anyDates: Relax = (at) =>
  at.target.dates
    ? [
        { label: 'Move the window to its dates', settings: { window: at.target.dates } },
        { label: 'Leave out its own dates', settings: onRequest(at, { dates: null }) },
      ]
    : [];

const placedOrbit: Relax = ({ whole }) =>
  whole.requests.length === 0 ? [{ label: 'Place an orbit for me', action: 'place-orbit', changesGround: true }] : [];

const noConstraint: Relax = (at) =>
  [...constraintsInWords(at.target.constraints)].map(([key, words]) => ({
    label: `Do not insist on ${words}`,
    settings: onRequest(at, { [`constraints.${key}`]: null }),
  }));

const coarser: Relax = (at) => {
  const { whole, target } = at;
  const finest = minOf(
    whole.satellites.map((satellite) => finestResolutionOf(soloOf({ ...whole, target }, satellite))),
  );
  const least = Math.max(2 * target.resolutionM, 1.6 * finest);
  return [least, 3 * least].map((wanted) => {
    const resolutionM = Math.min(1000, rounded(wanted));
    return { label: `Ask for ${resolutionM} m`, settings: onRequest(at, { resolutionM, stretches: [] }) };
  });
};

const narrower: Relax = (at) => {
  const [key, noun] =
    shapeOf(at.target) === 'point' ? (['sceneM', 'scene'] as const) : (['corridorWidthM', 'corridor'] as const);
  const width = rounded(at.target[key] / 2);
  return width > 0
    ? [{ label: `Narrow the ${noun} to ${width} m`, settings: onRequest(at, { [key]: width }), changesGround: true }]
    : [];
};

/** The usual margins are facts about the orbit and the ground, and are not for relaxing. */
const usualMargins: Relax = (at) => {
  const { pointingErrorDeg, timingErrorS } = at.whole.planning;
  if (!pointingErrorDeg && !timingErrorS && !at.target.heightErrorM) return [];
  const settings = {
    'planning.pointingErrorDeg': null,
    'planning.timingErrorS': null,
    ...onRequest(at, { heightErrorM: null }),
  };
  return [{ label: 'Use the usual margins of error', limit: 'the margins of error that are set', settings }];
};

const changingPrf: Relax = ({ whole: { planning } }) =>
  hasChosenLoss({ planning })
    ? [{ label: 'Let the PRF change as it needs to', settings: { 'planning.timing': 'balanced' } }]
    : [];

const morePrfChanges: Relax = (at) => {
  const { maxPrfChanges, tracksRange } = quotedPlatform(at).radar;
  const more = Math.min(100, Math.max(16, 2 * maxPrfChanges));
  if (tracksRange || more === maxPrfChanges) return [];
  const limit = `the limit of ${maxPrfChanges} PRF change${maxPrfChanges === 1 ? '' : 's'}`;
  return eased(at, `Allow ${more} PRF changes`, limit, { 'radar.maxPrfChanges': more });
};

const shorterPulse: Relax = (at) => {
  const micros = 1e6 * quotedPlatform(at).radar.pulseWidthS;
  const shorter = Math.max(0.1, rounded(micros / 2));
  return eased(at, `Shorten the pulse to ${shorter} µs`, `the pulse of ${spoken(micros)} µs`, {
    'radar.pulseWidthS': shorter / 1e6,
  });
};

const higherPrf: Relax = (at) => {
  const { maxPrfHz, pulseWidthS } = quotedPlatform(at).radar;
  const higher = Math.min(30_000, rounded(2 * maxPrfHz));
  const duty = Math.max(quotedPlatform(at).budgets.maxDutyCycle, Math.min(1, rounded(higher * pulseWidthS)));
  const label = `Allow a PRF of ${higher} Hz and a duty cycle of ${spoken(100 * duty)} %`;
  return eased(at, label, `the highest PRF of ${maxPrfHz} Hz`, {
    'radar.maxPrfHz': higher,
    'budgets.maxDutyCycle': duty,
  });
};

function quicker(
  key: 'maxRollRateDegS' | 'maxRollAccelerationDegS2',
  noun: string,
  unit: string,
  usual: number,
): Relax {
  return (at) => {
    const { agility } = quotedPlatform(at);
    const name = `${turnsFreely(agility) ? 'body' : 'roll'} ${noun}`;
    const more = Math.min(20, Math.max(usual, 2 * agility[key]));
    return eased(at, `Allow a ${name} of ${more}${unit}`, `the ${name} of ${agility[key]}${unit}`, {
      [`agility.${key}`]: more,
    });
  };
}

const fasterTurn = quicker('maxRollRateDegS', 'rate', '°/s', 1);
const harderTurn = quicker('maxRollAccelerationDegS2', 'acceleration', '°/s²', 0.05);

const moreImagingTime: Relax = (at) => {
  const { maxImagingPerOrbitS } = quotedPlatform(at).agility;
  const more = Math.min(6000, Math.max(120, 2 * maxImagingPerOrbitS));
  const limit = `the ${maxImagingPerOrbitS} s of imaging time in an orbit`;
  return eased(at, `Allow ${more} s of imaging in an orbit`, limit, { 'agility.maxImagingPerOrbitS': more });
};

const bothSides: Relax = (at) =>
  quotedPlatform(at).agility.sides === 'both'
    ? []
    : eased(at, 'Allow a look to either side', 'its one side', { 'agility.sides': 'both' });

const restored: Relax = ({ whole: { planning } }) =>
  planning.dropped.length > 0 ? [{ label: 'Restore the dropped passes', settings: { 'planning.dropped': [] } }] : [];

const topPriority: Relax = (at) => {
  const priority = Math.min(1000, Math.ceil(2 * maxOf(requestsOf(at.whole).map((request) => request.priority))));
  const label = `Raise its priority to ${priority}, at the cost of others`;
  return at.whole.requests.length > 0 ? [{ label, settings: onRequest(at, { priority }), changesGround: true }] : [];
};

/** The field behind each budget's check, and that field's value for each unit of the check. */
const BUDGET_FIELDS: Readonly<Record<string, readonly [keyof Budgets, number]>> = {
  'Data loss': ['maxDataLoss', 0.01],
  'Nadir overlap': ['maxNadirOverlap', 0.01],
  NESZ: ['maxNeszDb', 1],
  'Azimuth ambiguity': ['maxAzimuthAmbiguityDb', 1],
  'Range ambiguity': ['maxRangeAmbiguityDb', 1],
  'Ground-range resolution': ['maxGroundRangeResolutionM', 1],
  'Swath width': ['minSwathWidthM', 1],
  'Data rate': ['maxDataRateMbps', 1],
  'Data volume': ['maxDataVolumeGb', 1],
};

/** A little beyond the figure, since the planner keeps a reserve inside each budget. */
function allowanceFor({ value, unit, sense }: Check): number {
  if (unit === 'dB') return Math.ceil(value + 0.5);
  return Math.min(unit === '%' ? 100 : Infinity, rounded(value * (sense === 'at most' ? 1.15 : 0.85)));
}

const looserBudgets: Relax = (at) => {
  const own = at.plan.requests[at.request].acquisitions.map((i) => at.plan.acquisitions[i]);
  const brokenOn = (some: typeof own) => failuresOf(some, 'budget').map(({ check }) => check);
  const words = brokenOn(own).map(
    (check) =>
      `${check.label.replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())} of ${allowanceFor(check)} ${check.unit}`,
  );
  const settings = onPlatforms(at, ({ name }) =>
    Object.fromEntries(
      brokenOn(own.filter(({ acquisition }) => acquisition.platform === name)).map((check) => {
        const [key, scale] = BUDGET_FIELDS[check.label];
        return [`budgets.${key}`, scale * allowanceFor(check)];
      }),
    ),
  );
  return words.length > 0 ? [{ label: `Accept ${new Intl.ListFormat('en-GB').format(words)}`, settings }] : [];
};

const moreStorage: Relax = (at) =>
  [2, 20].flatMap((factor) => {
    const { storageGb } = quotedPlatform(at).budgets;
    const more = Math.min(1e6, rounded(factor * storageGb));
    return eased(at, `Give it ${more} GB of storage`, `the ${storageGb} GB of storage`, { 'budgets.storageGb': more });
  });

const moreStations: Relax = ({ whole: { stations }, target }) => {
  const [[lon, lat]] = [...target.lines.flat(), ...target.areas.flat(2), ...target.points];
  const atTarget = { name: 'At the target', position: [lon, lat], minElevationDeg: 5 };
  const added = (label: string, station: object) => ({ label, settings: { stations: [...stations, station] } });
  const lowered = stations.map((station) => ({ ...station, minElevationDeg: Math.min(5, station.minElevationDeg) }));
  return [
    ...(stations.some(({ minElevationDeg }) => minElevationDeg > 5)
      ? [{ label: 'Let the stations listen from 5° above the horizon', settings: { stations: lowered } }]
      : []),
    added('Add a ground station at Svalbard', POLAR_STATION),
    added('Add a ground station at the target', atTarget),
  ];
};

const looserRepeats: Relax = (at) => {
  const repeatToleranceDeg = Math.min(10, rounded(Math.max(2, 3 * at.target.repeatToleranceDeg)));
  return [{ label: `Accept repeats within ${repeatToleranceDeg}°`, settings: onRequest(at, { repeatToleranceDeg }) }];
};

const replanned: Relax = () => [
  { label: 'Refit the plan on the same passes', action: 'refit', changesGround: true },
  { label: 'Unlock the plan', action: 'unlock', changesGround: true },
];

const MORE_PASSES = [anyDates, moreDays, placedOrbit];
const MORE_AGILITY = [morePrfChanges, fasterTurn, harderTurn, usualMargins];

/** What is worth trying for each kind of shortfall, the likeliest and the cheapest for the user first. */
const WORTH_TRYING: Record<Reason, readonly Relax[]> = {
  'too-far': [...MORE_PASSES, noConstraint],
  'too-near': [...MORE_PASSES, noConstraint],
  side: [...MORE_PASSES, bothSides],
  prf: [shorterPulse, higherPrf],
  resolution: [coarser, moreImagingTime, narrower],
  corridor: [narrower, moreDays],
  margins: [usualMargins, moreDays, narrower],
  timing: [morePrfChanges, shorterPulse, moreDays, usualMargins],
  constraints: [noConstraint, moreDays],
  hidden: [moreDays, noConstraint],
  steering: [...MORE_AGILITY, moreDays, coarser],
  lost: [changingPrf, usualMargins, moreDays, morePrfChanges],
  missed: [coarser, narrower, placedOrbit],
  taken: [moreDays, anyDates, coarser, topPriority, moreImagingTime, ...MORE_AGILITY],
  dropped: [restored, moreDays],
  limit: [changingPrf, fasterTurn, harderTurn, coarser, placedOrbit],
  dates: [anyDates],
  budget: [changingPrf, looserBudgets, moreDays],
  storage: [moreStorage, moreStations],
  downlink: [moreStations],
  repeats: [roundTheEvent, moreDays, looserRepeats],
  event: [roundTheEvent],
  height: [],
};

/** A lock's commands stay as they are, so only what the judge reads can help without planning again. */
const FOR_A_LOCK = [
  noConstraint,
  anyDates,
  looserBudgets,
  moreStorage,
  moreStations,
  looserRepeats,
  usualMargins,
  coarser,
];

export function relaxationsFor(whole: Scenario, plan: Plan, request: number, reason: Reason): Relaxation[] {
  const at = { whole, plan, request, target: requestsOf(whole)[request] };
  const ways = WORTH_TRYING[reason];
  return (whole.lock ? [replanned, ...ways.filter((way) => FOR_A_LOCK.includes(way))] : ways).flatMap((way) => way(at));
}
