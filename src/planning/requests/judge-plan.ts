import { utcToSeconds } from '../../earth/time';
import { GRAVITATIONAL_PARAMETER } from '../../earth/wgs84';
import { thinned } from '../../math/scalar';
import { distance, norm } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { soloOf } from '../../scenario/platforms/fleet';
import { requestsOf, withOnlyRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { dwellJudge } from '../evaluation/dwells';
import { evaluateTake } from '../evaluation/evaluate';
import { obstacles } from '../passes/abeam';
import type { Plan } from '../plan';
import type { Problem, Take, TargetPoint } from '../take';
import { assemblePlan } from './assemble';
import { bookingOf, type Booking } from './booking';
import { groundOfRequest, type RequestGround } from './ground';
import { Ledger } from './ledger';

/** An acquisition that is already settled, on its satellite's present trajectory. */
export interface GivenTake extends Pick<Take, 'acquisition' | 'segments'> {
  readonly request: number;
  /** The place in the list of the acquisition that it repeats. */
  readonly repeatOf?: number;
}

const MOST_WIDE_POINTS = 96;

/** The ground that an acquisition lights. Along a line it is also judged where it falls short. */
function pointsLit(
  acquisition: Acquisition,
  { samples, kind }: RequestGround,
  allowsCutDwells: boolean,
): readonly TargetPoint[] {
  const judge = dwellJudge(acquisition, acquisition.design, allowsCutDwells);
  const lit = samples.flatMap((point) => {
    const found = judge(point);
    return found && (found.covered || (kind === 'line' && found.dwell.complete))
      ? { point, time: found.dwell.start }
      : [];
  });
  if (kind === 'line') return lit.map(({ point }) => point);
  const ordered = thinned(lit, MOST_WIDE_POINTS).toSorted((a, b) => a.time - b.time);
  return ordered.map(({ point }) => ({ ...point, along: distance(point.position, ordered[0].point.position) }));
}

/** The plan that given acquisitions make. They are judged against the scenario as it is now, and nothing is planned. */
export function judgePlan(whole: Scenario, takes: readonly GivenTake[]): Plan {
  const findings = requestsOf(whole).map((target) => {
    const scenario = withOnlyRequest(whole, target);
    const ground = groundOfRequest(scenario);
    const unknown = () => new Uint8Array(ground.samples.length).fill(obstacles.indexOf('missed'));
    return {
      scenario,
      ground,
      sighted: [],
      warnings: [],
      hindrances: new Map(whole.satellites.map(({ name }) => [name, unknown()])),
    };
  });
  const firsts = takes.map(({ request, acquisition, segments }): Booking => {
    const { scenario: own, ground } = findings[request];
    const scenario = soloOf(
      own,
      whole.satellites.find(({ name }) => name === acquisition.satellite) ?? whole.satellites[0],
    );
    const allowsCutDwells = ground.kind === 'cells' || whole.mode.type !== 'terrain-matching';
    const take = { acquisition, segments, allowsCutDwells, points: pointsLit(acquisition, ground, allowsCutDwells) };
    const period = 2 * Math.PI * Math.sqrt(norm(positionAt(acquisition.trajectory, 0)) ** 3 / GRAVITATIONAL_PARAMETER);
    const pass = { satellite: acquisition.satellite, scenario, period, epoch: utcToSeconds(acquisition.startUtc) };
    return bookingOf(ground.samples, pass, { ...take, evaluation: evaluateTake(scenario, take) });
  });
  const ledger = new Ledger(whole);
  const overloads = takes.flatMap(({ request, repeatOf, acquisition }, i): Problem[] => {
    const booking = repeatOf === undefined ? firsts[i] : { ...firsts[i], repeatOf: firsts[repeatOf] };
    const refusal = ledger.refusalOfBooking(booking);
    ledger.add(request, booking);
    return refusal
      ? [
          {
            cause: `${acquisition.satellite} lacks the ${refusal.lacks} for its acquisition at ${acquisition.startUtc}.`,
            fix: 'Refit the plan, or unlock it.',
          },
        ]
      : [];
  });
  const plan = assemblePlan(
    whole,
    findings.map((each) => ({ findings: each })),
    ledger,
  );
  return {
    ...plan,
    satellites: plan.satellites.map((use) => ({ ...use, problem: undefined })),
    problems: [...overloads, ...plan.problems],
  };
}
