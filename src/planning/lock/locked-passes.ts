import { periodOf } from '../../orbit/kepler';
import type { Lock } from '../../scenario/sections/lock';
import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { linspace } from '../../math/scalar';
import { norm } from '../../math/vec3';
import { arcsOf, type Arc } from '../../orbit/orbit';
import { orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import type { LockedAcquisition } from '../../scenario/sections/lock';
import type { EphemerisSource, Satellite } from '../../scenario/sections/satellite';
import { orbitErrorOf } from '../margins';
import { unlock } from './lock';
import { arcUnder, flyerOf } from './takes';

/** A pass is taken to last this share of an orbit on either side of its acquisition: ten minutes in a low one. */
const PASS_SHARE = 0.1;
/** Between states this close, interpolation is good to far less than a millimetre. */
const STATES_PER_ORBIT = 200;

/** Seconds are counted from the ephemeris's epoch. */
interface Span {
  readonly arc: Arc;
  readonly period: number;
  readonly fromS: number;
  toS: number;
}

/** The satellite with an ephemeris of these passes alone, so that a planner of any mode can find no other. */
function onPassesOnly(satellite: Satellite, flown: readonly LockedAcquisition[]): Satellite[] {
  if (flown.length === 0) return [];
  const arcs = arcsOf(orbitOf(satellite.orbit));
  const epoch = Math.floor(utcToSeconds(flown[0].startUtc));
  const spans: Span[] = [];
  for (const locked of flown.toSorted((a, b) => utcToSeconds(a.startUtc) - utcToSeconds(b.startUtc))) {
    const arc = arcUnder(arcs, locked);
    if (!arc) continue;
    const start = Math.round(utcToSeconds(locked.startUtc) - epoch);
    const period = periodOf(norm(arc(epoch, start)));
    const fromS = Math.max(arc.from - epoch, start - PASS_SHARE * period);
    const toS = Math.min(arc.to - epoch, start + locked.durationS + PASS_SHARE * period);
    const last = spans.at(-1);
    if (last?.arc === arc && fromS <= last.toS) last.toS = Math.max(last.toS, toS);
    else spans.push({ arc, period, fromS, toS });
  }
  const tables = spans.map(({ arc, period, fromS, toS }) =>
    linspace(fromS, toS, 8 + Math.ceil(((toS - fromS) / period) * STATES_PER_ORBIT)).map(
      (time): EphemerisSource['states'][number] => [time, ...arc(epoch, time)],
    ),
  );
  const segments = spans.map(({ fromS, toS }, i) => ({ rows: tables[i].length, fromS, toS }));
  const orbit: EphemerisSource = { type: 'ephemeris', epochUtc: secondsToUtc(epoch), states: tables.flat(), segments };
  return spans.length > 0 ? [{ ...satellite, orbit }] : [];
}

/** The scenario unlocked, with only the passes of its lock to fly on. Nothing if it has lost all their satellites. */
export function onLockedPasses(scenario: Scenario, lock: Lock): Scenario | undefined {
  const flownBy = (satellite: Satellite) =>
    lock.acquisitions.filter((locked) => flyerOf(scenario, locked) === satellite);
  const flyers = scenario.satellites.filter((satellite) => flownBy(satellite).length > 0);
  const satellites = flyers.flatMap((satellite) => onPassesOnly(satellite, flownBy(satellite)));
  if (satellites.length === 0) return undefined;
  // An ephemeris made from published elements is no better than they are.
  const timingErrorS = scenario.planning.timingErrorS ?? orbitErrorOf({ satellites: flyers });
  return { ...unlock(scenario), satellites, planning: { ...scenario.planning, timingErrorS } };
}
