import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { upAt } from '../../earth/wgs84';
import { isInputError } from '../../math/errors';
import { degrees, radians } from '../../math/scalar';
import { findRoot } from '../../math/solve';
import { angleBetween, cross, dot, reject, scale, subtract, unit, type Vec3 } from '../../math/vec3';
import { arcsOf, type Arc, type Orbit } from '../../orbit/orbit';
import { sampleTrajectory, type Trajectory } from '../../orbit/trajectory';
import { beamwidthsOf } from '../../radar/antenna';
import { incidenceAngle } from '../../radar/resolution';
import { orbitOf } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { spoken, Unflyable } from './design';
import type { Strip } from '../../earth/strip';

/** The moment at which a satellite looks squarely at a strip's centre. It is the zero of the pass's clock. */
export interface Crossing {
  readonly satellite: string;
  readonly orbit: Arc;
  /** A whole millisecond. */
  readonly epoch: number;
  readonly position: Vec3;
  readonly velocity: Vec3;
  readonly look: number;
  readonly incidence: number;
  readonly side: 'left' | 'right';
  /** From the track to the strip, 0 to a right angle. */
  readonly tilt: number;
}

/** What the line of sight is square to: the flight, which is zero Doppler, or the strip itself. */
export type Squareness = 'flight' | 'strip';

const SEARCH_STEP = 60;
const STEEPEST_INCIDENCE = radians(75);
const GOOD_TILT = { flight: radians(5), strip: radians(60) };
const MOST_CANDIDATES = 200;
/** A time within this many seconds of a crossing names its pass. */
const SAME_PASS = 600;
/** A trajectory holds its millimetre over this many seconds either side of its middle. */
export const LONGEST_HALF_SPAN = 450;

const velocityOn = (orbit: Orbit, epoch: number, offset: number): Vec3 =>
  subtract(orbit(epoch, offset + 0.5), orbit(epoch, offset - 0.5));

const wholeMillisecond = (seconds: number): number => Math.round(seconds * 1000) / 1000;

const distanceAhead = (orbit: Orbit, epoch: number, offset: number, strip: Strip, squareness: Squareness): number =>
  dot(
    subtract(strip.centre, orbit(epoch, offset)),
    squareness === 'strip' ? strip.along : unit(velocityOn(orbit, epoch, offset)),
  );

function crossingAt(satellite: string, orbit: Arc, epoch: number, strip: Strip): Crossing {
  const position = orbit(epoch, 0);
  const velocity = velocityOn(orbit, epoch, 0);
  const sight = subtract(strip.centre, position);
  const turn = angleBetween(reject(velocity, upAt(strip.centre)), strip.along);
  return {
    satellite,
    orbit,
    epoch,
    position,
    velocity,
    look: angleBetween(sight, scale(position, -1)),
    incidence: incidenceAngle(position, strip.centre),
    side: dot(sight, cross(velocity, position)) > 0 ? 'right' : 'left',
    tilt: Math.min(turn, Math.PI - turn),
  };
}

function* crossingsOf(scenario: Scenario, strip: Strip, squareness: Squareness): Generator<Crossing> {
  const start = utcToSeconds(scenario.window.startUtc);
  const span = scenario.window.days * SECONDS_PER_DAY;
  const up = upAt(strip.centre);
  const satellites = scenario.satellites.flatMap(({ name, orbit }) =>
    arcsOf(orbitOf(orbit)).map((arc) => ({ name, orbit: arc })),
  );
  for (let step = 0; step < span; step += SEARCH_STEP) {
    for (const { name, orbit } of satellites) {
      const from = Math.max(step, orbit.from - start);
      const to = Math.min(step + SEARCH_STEP, span, orbit.to - start);
      if (from >= to) continue;
      const ahead = (time: number) => distanceAhead(orbit, start, time, strip, squareness);
      try {
        if (dot(subtract(strip.centre, orbit(start, from)), up) > 0 || ahead(from) * ahead(to) > 0) continue;
        if (squareness === 'flight' && ahead(from) < 0) continue;
        yield crossingAt(name, orbit, wholeMillisecond(start + findRoot(ahead, from, to, 1e-5)), strip);
      } catch (error) {
        // A satellite may decay within the window.
        if (!isInputError(error)) throw error;
      }
    }
  }
}

/** The look angles at which a strip's centre can be lit. A beam that cannot move lights a little to either side of its own. */
export function lookRange({ agility, radar }: Scenario): [number, number] {
  const nearest = agility.holdsRoll ? agility.maxRollDeg + agility.minElevationScanDeg : 0;
  const farthest = Math.min(agility.maxRollDeg + agility.maxElevationScanDeg, agility.maxLookDeg);
  const overhang = nearest === farthest ? beamwidthsOf(radar).elevation / 4 : 0;
  return [radians(Math.max(nearest, agility.minLookDeg)) - overhang, radians(farthest) + overhang];
}

/** The first pass within the platform's limits that suits the strip's direction, or else the one that suits it best. */
export function findCrossing(scenario: Scenario, strip: Strip, squareness: Squareness): Crossing {
  const { agility, planning } = scenario;
  const named = (names: typeof planning.pinned, crossing: Crossing) =>
    names.some(
      ({ satellite, utc }) =>
        satellite === crossing.satellite && Math.abs(utcToSeconds(utc) - crossing.epoch) < SAME_PASS,
    );
  const [least, most] = lookRange(scenario);
  const miss = ({ look }: Crossing) => Math.max(least - look, look - most, 0);
  const usable: Crossing[] = [];
  let nearest: Crossing | undefined;
  for (const crossing of crossingsOf(scenario, strip, squareness)) {
    if (crossing.incidence > STEEPEST_INCIDENCE || named(planning.dropped, crossing)) continue;
    if (agility.sides !== 'both' && agility.sides !== crossing.side) continue;
    if (!nearest || miss(crossing) < miss(nearest)) nearest = crossing;
    if (miss(crossing) > 0) continue;
    if (named(planning.pinned, crossing)) return crossing;
    if (planning.pinned.length === 0 && crossing.tilt <= GOOD_TILT[squareness]) return crossing;
    if (usable.push(crossing) >= MOST_CANDIDATES) break;
  }
  if (usable.length > 0) return usable.reduce((best, next) => (next.tilt < best.tilt ? next : best));
  throw new Unflyable(
    nearest
      ? `No pass in the window sees the strip between ${spoken(degrees(least))} and ${spoken(degrees(most))} degrees of look angle; the nearest needs ${spoken(degrees(nearest.look))}.`
      : 'No pass in the window has the strip in view on a side that the platform can look to.',
    'Place an orbit for this line, lengthen the window, or widen the roll limit.',
    'place-orbit',
  );
}

/** The arc for `halfSpan` seconds either side of the crossing, on the pass's clock. */
export function arcAbout({ orbit, epoch }: Crossing, halfSpan: number): Trajectory {
  if (!(halfSpan <= LONGEST_HALF_SPAN)) {
    throw new Unflyable(
      `One acquisition of this would last about ${spoken(halfSpan / 30)} minutes, and ${LONGEST_HALF_SPAN / 30} is the limit.`,
      'Shorten the line, or ask for a coarser resolution.',
    );
  }
  return sampleTrajectory(orbit, epoch, -halfSpan - 1, halfSpan + 1);
}

/** The level direction, at the strip's centre, in which the zero-Doppler line moves along the iso-range line. */
export function trackDirection({ position, velocity }: Crossing, centre: Vec3): Vec3 {
  const direction = unit(cross(upAt(centre), subtract(centre, position)));
  return dot(direction, velocity) < 0 ? scale(direction, -1) : direction;
}

/** The same pass, timed to the centre of a strip that has moved a little. */
export function recentred({ satellite, orbit, epoch }: Crossing, strip: Strip, squareness: Squareness): Crossing {
  const ahead = (offset: number) => distanceAhead(orbit, epoch, offset, strip, squareness);
  const time = findRoot(ahead, -SAME_PASS / 3, SAME_PASS / 3, 1e-5);
  return crossingAt(satellite, orbit, wholeMillisecond(epoch + time), strip);
}
