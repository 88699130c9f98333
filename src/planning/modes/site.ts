import type { Route } from '../../earth/route';
import type { Strip } from '../../earth/strip';
import type { Terrain } from '../../earth/terrain';
import { degrees } from '../../math/scalar';
import { distance, dot, norm, scale, type Vec3 } from '../../math/vec3';
import { beamwidthsOf, type Beamwidths } from '../../radar/antenna';
import { HALF_POWER_WIDTH, wavelengthOf } from '../../radar/radar';
import { terrainOf } from '../../scenario/heights';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { marginsOf } from '../margins';
import type { Problem } from '../take';
import { figure, spoken, spokenKm, warnIf, type Figure } from './design';
import { findCrossing, recentred, trackDirection, type Crossing, type Squareness } from './pass';
import { drawnStrip, stripAlong } from './strip';

/** The ground to image and the pass that images it: where every mode's design starts. */
export interface Site {
  readonly scenario: Scenario;
  readonly routes: readonly Route[];
  readonly terrain?: Terrain;
  /** Its `along` points the way that the beam travels. */
  readonly strip: Strip;
  readonly crossing: Crossing;
  readonly slantRange: number;
  readonly wavelength: number;
  readonly widths: Beamwidths;
  /** The satellite's speed along the strip, and that of an unsteered beam's footprint, which is less on a round Earth. */
  readonly flightSpeed: number;
  readonly groundSpeed: number;
}

function footprintSpeed({ orbit, epoch, position, velocity }: Crossing, centre: Vec3, along: Vec3): number {
  // The Doppler of the centre changes at `V^2 - a.sight`, and by `v.along` for each metre along the ground.
  const before = orbit(epoch, -1);
  const after = orbit(epoch, 1);
  const bend = (axis: 0 | 1 | 2) => (before[axis] + after[axis] - 2 * position[axis]) * (centre[axis] - position[axis]);
  return (norm(velocity) ** 2 - bend(0) - bend(1) - bend(2)) / dot(velocity, along);
}

/** Square to the flight, the strip is the rectangle along the track that holds the drawing; else it is as drawn. */
export function siteOf(scenario: Scenario, squareness: Squareness): Site {
  const routes = routesOf(scenario);
  const corridor = scenario.target.corridorWidthM;
  const drawn = drawnStrip(routes, corridor);
  const first = findCrossing(scenario, drawn, squareness);
  const forwards = scale(drawn.along, Math.sign(dot(drawn.along, first.velocity)) || 1);
  const strip = stripAlong(routes, squareness === 'flight' ? trackDirection(first, drawn.centre) : forwards, corridor);
  const crossing = { ...recentred(first, strip, squareness), tilt: first.tilt };
  return {
    scenario,
    routes,
    terrain: terrainOf(scenario),
    strip,
    crossing,
    slantRange: distance(strip.centre, crossing.position),
    wavelength: wavelengthOf(scenario.radar),
    widths: beamwidthsOf(scenario.radar),
    flightSpeed: dot(crossing.velocity, strip.along),
    groundSpeed: footprintSpeed(crossing, strip.centre, strip.along),
  };
}

/** The half-power footprint's size on the ground. */
export const footprintLength = ({ slantRange, widths }: Site): number => slantRange * widths.azimuth;
const footprintWidth = ({ slantRange, widths, crossing }: Site): number =>
  (slantRange * widths.elevation) / Math.cos(crossing.incidence);

/** Seconds for which a point must be lit to reach a resolution. */
export const apertureTime = (site: Site, resolution: number): number =>
  (HALF_POWER_WIDTH * site.wavelength * site.slantRange) / (2 * site.flightSpeed * resolution);

export const stripmapResolution = (site: Site): number =>
  (apertureTime(site, 1) * site.groundSpeed) / footprintLength(site);

/** The half beamwidths along the track by which the margins of error may move the ground in the beam. */
export function errorOverrun({ scenario, flightSpeed, slantRange, widths }: Site): number {
  const { pointingError, timingError } = marginsOf(scenario);
  return (1.1 * (pointingError + (flightSpeed * timingError) / slantRange)) / (widths.azimuth / 2);
}

export const passFigures = ({ crossing, slantRange }: Site): Figure[] => [
  figure('Speed over the Earth', norm(crossing.velocity), 'm/s'),
  figure('Slant range', slantRange / 1000, 'km'),
  figure('Look angle', degrees(crossing.look), '°'),
  figure('Incidence', degrees(crossing.incidence), '°'),
];

export const footprintFigures = (site: Site): Figure[] => [
  figure('Footprint along the track', footprintLength(site) / 1000, 'km'),
  figure('Footprint across the track', footprintWidth(site) / 1000, 'km'),
];

/** Says so when the beam cannot light the strip from edge to edge. */
export function widthWarnings(site: Site, squareness: Squareness): Problem[] {
  const tilt = degrees(site.crossing.tilt);
  const tilted = squareness === 'flight' && tilt > 2;
  return warnIf(
    site.strip.width > footprintWidth(site),
    `The beam lights ${spokenKm(footprintWidth(site))} across, but the line and its corridor take up ${spokenKm(site.strip.width)}${tilted ? `, since the line is tilted ${spoken(tilt)} degrees to the track` : ''}.`,
    tilted
      ? 'Place an orbit along the line, or use range sweep, which follows a tilted strip.'
      : 'Straighten the line, narrow the corridor, or use an antenna of less height.',
    tilted ? 'place-orbit' : undefined,
  );
}

/** Says so when a staring beam's footprint does not hold the scene. */
export function staringWarnings(site: Site): Problem[] {
  const { strip } = site;
  const tooWide = widthWarnings(site, 'flight');
  if (tooWide.length > 0) return tooWide;
  return warnIf(
    Math.hypot(strip.length / footprintLength(site), strip.width / footprintWidth(site)) > 1,
    `A staring beam lights an ellipse of ${spokenKm(footprintLength(site))} by ${spokenKm(footprintWidth(site))}, which does not hold a scene of ${spokenKm(strip.length)} by ${spokenKm(strip.width)}.`,
    'Shorten the line, narrow the corridor, or use sliding spotlight.',
  );
}
