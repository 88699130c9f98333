import { ecefToLonLat, localFrame, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { clamp, minOf, radians, sum, tabulate } from '../../math/scalar';
import { addScaled } from '../../math/vec3';
import { beamwidthsOf } from '../../radar/antenna';
import { standing, terrainOf } from '../../scenario/heights';
import { asKepler } from '../../scenario/orbits';
import { platformOf } from '../../scenario/platforms/fleet';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { EQUATORIAL_RADIUS_KM } from '../../scenario/sections/satellite';
import { MAX_AREA_KM2, shapeOf } from '../../scenario/sections/target';
import { FULL_SAMPLING, refuseOverlong, sampleTarget, type Sampling, type TargetSample } from '../targets';
import { cellsOfAreas, cellsOfCorridors, sizeOfArea, type Cell } from './cells';

/** A request's ground, as the places at which it is planned and judged. */
export interface RequestGround {
  /** For cells, a sample's `length` is its share of the area. */
  readonly samples: readonly TargetSample[];
  /** Metres between neighbouring samples. */
  readonly spacing: number;
  /** `line` samples run in order along lines, each with its whole corridor. `cells` are squares of ground with a width. */
  readonly kind: 'line' | 'cells';
}

/** Cells are at most this many metres wide, a small part of any swath, until there would be too many. */
const USUAL_CELL = 600;
const FEWEST_CELLS = 300;
/** However tall the beam, the time between two pulses holds little more ground than this. */
const WIDEST_SWATH = 16_000;
/** The share of a swath that a corridor may fill, and still leave the beam room to cut its bends. */
const ROOMY = 0.55;

/** About the ground that the narrowest of the satellites' beams lights across the track, at a middling look angle. */
function narrowestSwath(scenario: Scenario): number {
  const widths = scenario.satellites.map((satellite) => {
    const altitude = 1000 * (asKepler(satellite.orbit).semiMajorAxisKm - EQUATORIAL_RADIUS_KM);
    return (altitude * beamwidthsOf(platformOf(scenario, satellite).radar).elevation) / Math.cos(radians(30)) ** 2;
  });
  return Math.min(minOf(widths), WIDEST_SWATH);
}

function spacingFor(size: number, { mostCount }: Sampling): number {
  if (size > 1e6 * MAX_AREA_KM2) {
    throw new InputError(
      `The request is ${Math.round(size / 1e6)} km² of ground, and the limit is ${MAX_AREA_KM2} km². Split it into several.`,
    );
  }
  return clamp(USUAL_CELL, Math.sqrt(size / mostCount), Math.sqrt(size / FEWEST_CELLS));
}

function samplesOfCells(scenario: Scenario, cells: readonly Cell[]): TargetSample[] {
  const terrain = terrainOf(scenario);
  const resolution = scenario.target.resolutionM;
  return cells.map(({ place: [lon, lat, ownHeight], part }) => {
    const height = terrain?.(radians(lon), radians(lat)) ?? ownHeight;
    return { position: lonLatToEcef([lon, lat, height]), line: part, along: 0, resolution, height, length: 1 };
  });
}

/** The point itself, and then rings about it out to the scene's very edge. */
function cellsOfScene([lon, lat, height = 0]: LonLat, part: number, radius: number, rings: number): Cell[] {
  const centre = lonLatToEcef([lon, lat, height]);
  const { east, north } = localFrame({ longitude: radians(lon), latitude: radians(lat), height });
  return tabulate(radius > 0 ? rings + 1 : 1, (ring) =>
    tabulate(Math.max(1, 6 * ring), (k): Cell => {
      const angle = ring > 0 ? (k * Math.PI) / (3 * ring) : 0;
      const reach = (radius * ring) / rings;
      const [cellLon, cellLat] = ecefToLonLat(
        addScaled(addScaled(centre, east, reach * Math.cos(angle)), north, reach * Math.sin(angle)),
      );
      return { place: [cellLon, cellLat, height], part };
    }),
  ).flat();
}

function groundOfPoints(scenario: Scenario, sampling: Sampling): RequestGround {
  const { points, sceneM } = scenario.target;
  const radius = sceneM / 2;
  const spacing = Math.max(USUAL_CELL, spacingFor(points.length * Math.PI * radius ** 2, sampling));
  const rings = Math.max(3, Math.ceil(radius / spacing));
  const cells = points.map(standing(scenario)).flatMap((point, part) => cellsOfScene(point, part, radius, rings));
  return { samples: samplesOfCells(scenario, cells), spacing: radius / rings, kind: 'cells' };
}

function groundOfAreas(scenario: Scenario, sampling: Sampling): RequestGround {
  const stand = standing(scenario);
  const areas = scenario.target.areas.map((rings) => rings.map((ring) => ring.map(stand)));
  const size = sum(areas.map(sizeOfArea));
  if (size < 1)
    throw new InputError('The area holds no ground yet. Give it at least three corners that are not in one line.');
  const spacing = spacingFor(size, sampling);
  const cells = cellsOfAreas(areas, spacing);
  if (cells.length === 0 || cells.length > 3 * sampling.mostCount) {
    throw new InputError(
      'The area’s outline crosses itself, or is too thin to hold ground. Redraw it, or ask for a line with a width.',
    );
  }
  return { samples: samplesOfCells(scenario, cells), spacing, kind: 'cells' };
}

function groundOfLines(scenario: Scenario, sampling: Sampling): RequestGround {
  const width = scenario.target.corridorWidthM;
  refuseOverlong(scenario.target);
  if (width > 0 && width > ROOMY * narrowestSwath(scenario)) {
    const routes = routesOf(scenario);
    const spacing = Math.min(width / 3, spacingFor(width * sum(routes.map(({ length }) => length)), sampling));
    const cells = spacing > 0 ? cellsOfCorridors(routes, width, spacing) : [];
    if (cells.length > 0) return { samples: samplesOfCells(scenario, cells), spacing, kind: 'cells' };
  }
  const samples = sampleTarget(scenario, sampling);
  return { samples, spacing: samples[1].along, kind: 'line' };
}

/** The ground of a scenario's first request. */
export function groundOfRequest(scenario: Scenario, sampling = FULL_SAMPLING): RequestGround {
  const shape = shapeOf(scenario.target);
  if (shape === 'line') return groundOfLines(scenario, sampling);
  return shape === 'area' ? groundOfAreas(scenario, sampling) : groundOfPoints(scenario, sampling);
}
