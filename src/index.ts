import './earth/bundled-world-heights';
import { measureQuality as measureCurrent } from './imagery/measure-quality';
import { placeOrbit as placeCurrent } from './planning/passes/place-orbit';
import { planScenario as planCurrent, scheduleScenario as scheduleCurrent } from './planning/planner';
import { parseScenario } from './scenario/scenario';

export { describePlan, planTables } from './formats/plan-files';
export { parsePlatform } from './scenario/scenario';
export type { ReflectorQuality } from './imagery/quality';
export type { TracedGhost } from './imagery/trace-ghosts';
export { exportPlan, importElevation, importOrbits, importTarget } from './library/files';
export type { ImportResult, InputFile, TargetOptions } from './library/files';
export {
  focusAt,
  imageToGeoTiff,
  openRecording,
  renderImage,
  simulateEchoes,
  traceGhosts,
  writeEchoes,
  writeSicd,
} from './library/imaging';
export type { Echoes, ImageOptions, RenderedImage } from './library/imaging';
export { InputError } from './math/errors';
export { withFresherOrbits } from './planning/lock/fresher-orbits';
export { lockPlan, unlock } from './planning/lock/lock';
export { refitLock } from './planning/lock/refit';
export { isFlyable, verdictOf, type Plan } from './planning/plan';
export { exampleScenario } from './scenario/examples';
export { linkToScenario, scenarioToFragment } from './scenario/link';
export { cataloguePlatform, platformNames } from './scenario/platforms/catalogue';
export { onPlatform, withOwnPlatforms, withPlatforms } from './scenario/platforms/fleet';
export { newRequest, requestsOf, withRequests } from './scenario/requests';
export { parseScenario, type Scenario } from './scenario/scenario';
export { withSettings } from './scenario/settings';
export type { Platform } from './scenario/sections/platform';

// A program may hand these a scenario that it built or stored under an earlier release.
export const planScenario: typeof planCurrent = (scenario, ...rest) => planCurrent(parseScenario(scenario), ...rest);
export const scheduleScenario: typeof scheduleCurrent = (scenario, ...rest) =>
  scheduleCurrent(parseScenario(scenario), ...rest);
export const placeOrbit: typeof placeCurrent = (scenario) => placeCurrent(parseScenario(scenario));
export const measureQuality: typeof measureCurrent = (scenario, ...rest) =>
  measureCurrent(parseScenario(scenario), ...rest);
