import { degrees, maxOf, radians } from '../math/scalar';
import type { Margins } from '../radar/acquisition';
import { heightErrorOf } from '../scenario/heights';
import type { Scenario } from '../scenario/scenario';
import type { OrbitSource } from '../scenario/sections/satellite';

/**
 * Seconds by which a satellite is usually early or late. Fresh published elements are about a kilometre off along the
 * track, and an operator's prediction about a tenth of that. A design orbit is exact by definition.
 */
const ORBIT_ERRORS: Record<OrbitSource['type'], number> = { tle: 0.15, omm: 0.15, ephemeris: 0.02, kepler: 0 };

export const orbitErrorOf = ({ satellites }: Pick<Scenario, 'satellites'>): number =>
  maxOf(satellites.map(({ orbit }) => ORBIT_ERRORS[orbit.type]));

/** For the scenario's first request and its own platform. What the user has not set follows from those and from the orbit. */
export const marginsOf = (scenario: Scenario): Margins => ({
  pointingError: radians(scenario.planning.pointingErrorDeg ?? scenario.agility.pointingAccuracyDeg),
  timingError: scenario.planning.timingErrorS ?? orbitErrorOf(scenario),
  heightError: heightErrorOf(scenario),
});

export const NO_MARGINS: Margins = { pointingError: 0, timingError: 0, heightError: 0 };

export const widestOf = (all: readonly Margins[]): Margins => ({
  pointingError: maxOf(all.map(({ pointingError }) => pointingError)),
  timingError: maxOf(all.map(({ timingError }) => timingError)),
  heightError: maxOf(all.map(({ heightError }) => heightError)),
});

/** Those that are not zero, such as "0.15 s in timing and 300 m in height". */
export const marginsInWords = ({ pointingError, timingError, heightError }: Margins): string =>
  new Intl.ListFormat('en-GB').format(
    [
      pointingError > 0 && `${Number(degrees(pointingError).toPrecision(3))}° in pointing`,
      timingError > 0 && `${timingError} s in timing`,
      heightError > 0 && `${heightError} m in height`,
    ].filter((words) => typeof words === 'string'),
  );
