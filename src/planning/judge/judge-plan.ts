import { requestsOf, withOnlyRequest } from '../../scenario/requests';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { marginsOf } from '../margins';
import { requestsFor } from '../modes/inverse-sliding/places';
import { obstacles } from '../passes/abeam';
import type { Plan, PlannedAcquisition } from '../plan';
import { groundOfRequest } from '../requests/ground';
import { Ledger } from '../requests/ledger';
import { samplingFor } from '../targets';
import { assemblePlan } from './assemble';
import { bookingOf, passOf } from './booking';

/** An acquisition that is already settled, on its satellite's present trajectory. */
export interface GivenTake extends Pick<PlannedAcquisition, 'acquisition' | 'segments' | 'design'> {
  readonly request: number;
  /** The place in the list of the acquisition that it repeats. */
  readonly repeatOf?: number;
}

/** One inverse sliding strip is asked for its resolutions by the mode. Between two places, the coarser is enough. */
function withModeResolutions(scenario: Scenario, takes: readonly GivenTake[]): Scenario {
  const { mode, target } = scenario;
  if (mode.type !== 'inverse-sliding' || takes.length > 1 || target.lines.length !== 1) return scenario;
  const places = requestsFor(target.lines[0], mode.requests, target.resolutionM);
  const lengthKm = routesOf(scenario)[0].length / 1000;
  const stretches = places.slice(1).map(({ share, resolutionM }, i) => ({
    line: 0,
    fromKm: places[i].share * lengthKm,
    // Rounding must not leave the line's very end out.
    toKm: share < 1 ? share * lengthKm : lengthKm + 1,
    resolutionM: Math.max(resolutionM, places[i].resolutionM),
  }));
  return mode.requests.length > 0 ? { ...scenario, target: { ...target, stretches } } : scenario;
}

/** The plan that given acquisitions make. They are judged against the scenario as it is now, and nothing is planned. */
export function judgePlan(scenario: Scenario, takes: readonly GivenTake[]): Plan {
  const whole = withModeResolutions(scenario, takes);
  const findings = requestsOf(whole).map((target) => {
    const alone = withOnlyRequest(whole, target);
    const ground = groundOfRequest(alone, samplingFor(whole));
    const unknown = () => new Uint8Array(ground.samples.length).fill(obstacles.indexOf('missed'));
    const hindrances = new Map(whole.satellites.map(({ name }) => [name, unknown()]));
    return { scenario: alone, ground, sighted: [], warnings: [], hindrances };
  });
  const firsts = takes.map(({ request, acquisition: commanded, segments, design }) => {
    const { scenario: alone, ground } = findings[request];
    const pass = passOf(alone, commanded);
    const acquisition = { ...commanded, requested: { ...commanded.requested, ...marginsOf(pass.scenario) } };
    return bookingOf(ground, pass, { acquisition, segments, design, points: [] });
  });
  const ledger = new Ledger(whole);
  takes.forEach(({ request, repeatOf }, i) =>
    ledger.add(request, repeatOf === undefined ? firsts[i] : { ...firsts[i], repeatOf: firsts[repeatOf] }),
  );
  const plan = assemblePlan(
    whole,
    findings.map((each) => ({ findings: each })),
    ledger,
  );
  return { ...plan, satellites: plan.satellites.map((use) => ({ ...use, problem: undefined })) };
}
