import { InputError } from '../../math/errors';
import { withWishes } from '../deck/features';
import { degreesOutside, wrappedDegrees } from './box';
import type { Projection } from './crs/projection';
import { STUBS, type Feature, type Findings, type FoundFeature, type Line, type Piece } from './features';
import { loadGeoid, vertexHeight } from './geoid';
import { inFile } from './in-file';
import { MAX_PIECES, refuseOver } from './limits';
import { quoted } from './text';

const LOWEST = -500;
const HIGHEST = 9000;
/** A longitude may be wrapped round the Earth this far. Anything larger is a distance in some projection. */
const FARTHEST_LONGITUDE = 3600;
/** Grids are often used some degrees beyond the area that they are meant for. */
const NEAR_AREA_DEG = 3;

/** The usual names of longitude and latitude on WGS84, which need none of the tables. */
const isWgs84 = (crs: string) =>
  /CRS:?84h?$|^WGS[ -]?84$|^(\D*|.*:)(4326|4979)$/i.test(crs) ||
  (/^GEOGCS\["(GCS_)?WGS[_ ](19)?84"/i.test(crs) && !/VERT/.test(crs));

function checkedVertex([lon, lat]: readonly number[], where: () => string): [number, number] {
  const refuse = (why: string) => new InputError(`At ${where()}, ${why}`);
  if (!Number.isFinite(lon + lat)) throw refuse('the coordinates are missing or are not a place. Mend or remove them.');
  if (Math.abs(lon) > FARTHEST_LONGITUDE || Math.abs(lat) > FARTHEST_LONGITUDE) {
    throw refuse(
      `${lon}, ${lat} is not a longitude and a latitude. If it is projected, name the system in a .prj file, a "crs" or an "epsg" column, or save it in WGS84.`,
    );
  }
  if (Math.abs(lat) > 90)
    throw refuse(`the latitude ${lat} is beyond 90 degrees. Check whether longitude and latitude are swapped.`);
  const wrapped = Math.abs(lon) <= 180 ? lon : wrappedDegrees(lon);
  return [Math.round(wrapped * 1e9) / 1e9 + 0, Math.round(lat * 1e9) / 1e9 + 0];
}

/** Many national grids put the northing first, and call it x. Where a system has an area, that shows which way round a file is. */
function rightWayRound(projection: Projection, [x, y]: readonly number[], notes: Set<string>): Projection {
  const { area, name, toLonLat } = projection;
  const isNear = (first: number, second: number) =>
    !area || degreesOutside(area, ...toLonLat(first, second)) < NEAR_AREA_DEG;
  if (isNear(x, y)) return projection;
  if (!isNear(y, x)) {
    notes.add(`It lies outside the area that ${name} is meant for. Check that it is in that system.`);
    return projection;
  }
  notes.add(`Its two coordinates were exchanged, since only then do they lie in the area of ${name}.`);
  return { ...projection, toLonLat: (first, second) => toLonLat(second, first) };
}

/** By the text that names them. The tables of systems and datums are large, so they load on demand. */
async function projectionsOf(
  features: readonly FoundFeature[],
  notes: Set<string>,
): Promise<Map<string | undefined, Projection>> {
  const projections = new Map<string | undefined, Projection>();
  for (const { pieces, file } of features) {
    for (const { crs, positions } of pieces) {
      if (!crs || positions.length === 0 || projections.has(crs) || isWgs84(crs)) continue;
      const { projectionNamed } = await import('./crs/projection');
      const projection = await inFile(file, () => projectionNamed(crs));
      notes.add(`Coordinates were converted from ${projection.name}.`);
      projections.set(crs, rightWayRound(projection, positions[0], notes));
    }
  }
  return projections;
}

/** Without repeated vertices. It has heights only if every vertex has one that ground could have. */
function lineOf(piece: Piece, projection: Projection | undefined, notes: Set<string>): Line {
  const { positions, placeOf } = piece;
  const metres = (piece.hasHeightUnit ? undefined : projection?.vertical?.metres) ?? 1;
  const heights = positions.map((position) => metres * position[2]);
  const isRaised = heights.some(Boolean);
  const hasHeights = isRaised && heights.every((height) => height >= LOWEST && height <= HIGHEST);
  if (isRaised && !hasHeights)
    notes.add(`Heights were left out of lines where some are missing or outside ${LOWEST} to ${HIGHEST} m.`);
  if (hasHeights && projection?.isInFeet && !projection.vertical && !piece.hasHeightUnit)
    notes.add('Its grid is in feet, but it gives no unit for heights, which were taken as metres.');
  const line: Line = [];
  positions.forEach((position, index) => {
    const [lon, lat] = checkedVertex(projection?.toLonLat(position[0], position[1]) ?? position, () => placeOf(index));
    const last = line.at(-1);
    if (lon !== last?.[0] || lat !== last[1]) line.push(hasHeights ? [lon, lat, heights[index]] : [lon, lat]);
  });
  return line;
}

function close(ring: Line): void {
  if (ring.length > 2 && ring[0].join() !== ring[ring.length - 1].join()) ring.push([...ring[0]]);
}

async function liftByGeoid(lines: readonly Line[], notes: Set<string>): Promise<void> {
  if (lines.length === 0) return;
  const geoid = await loadGeoid();
  for (const line of lines)
    for (const vertex of line) vertex[2] = vertexHeight((vertex[2] ?? 0) + geoid(vertex[0], vertex[1]));
  notes.add('Heights above sea level were converted to heights above the ellipsoid (EGM96).');
}

async function placeAll(all: readonly FoundFeature[], found: Findings): Promise<Feature[]> {
  const projections = await projectionsOf(all, found.notes);
  const features: Feature[] = [];
  const properties: unknown[] = [];
  const aboveSeaLevel: Line[] = [];
  const place = ({ pieces, name: own, isOutline = false, isSpare, isPoints, attributes }: FoundFeature) => {
    const lines: Line[] = [];
    const areas: Line[][] = [];
    for (const piece of pieces) {
      const projection = projections.get(piece.crs);
      const line = lineOf(piece, projection, found.notes);
      if (line.length === 1 && !isPoints) found.leaveOut(own ? quoted(own) : piece.placeOf(0), STUBS);
      if (line.length < (isPoints ? 1 : 2)) continue;
      if (line[0].length > 2 && (piece.isAboveSeaLevel || projection?.vertical?.isAboveSeaLevel))
        aboveSeaLevel.push(line);
      lines.push(line);
      if (!isOutline) continue;
      close(line);
      if (piece.isHole && areas.length > 0) areas[areas.length - 1].push(line);
      else areas.push([line]);
    }
    if (lines.length === 0) return;
    const noun = isPoints ? 'Point' : isOutline ? 'Outline' : 'Line';
    const name = own.normalize().slice(0, 200) || `${noun} ${features.length + 1}`;
    const shape = isPoints ? { lines: [], points: lines[0] } : { lines, ...(isOutline && { areas }) };
    features.push({ name, isOutline, isSpare, ...shape });
    properties.push(attributes);
  };
  for (const feature of all) await inFile(feature.file, () => place(feature));
  for (const projection of projections.values()) for (const note of projection.notes()) found.notes.add(note);
  await liftByGeoid(aboveSeaLevel, found.notes);
  return inFile(found.file, () => withWishes(features, properties, found));
}

/**
 * What was found, checked and in degrees on WGS84, with heights above its ellipsoid. Points are taken only where there
 * is nothing else, or each feature is to be a request.
 */
export async function placeFeatures(found: Findings): Promise<Feature[]> {
  const shapes = found.features.filter(({ isPoints }) => !isPoints);
  const placed = found.options.each ? [] : await placeAll(shapes, found);
  if (placed.some(({ isSpare }) => !isSpare)) return placed;
  const points = found.features.filter(({ isPoints }) => isPoints);
  await inFile(found.file, () => refuseOver(points.length, MAX_PIECES, 'points'));
  return placeAll(found.options.each ? found.features : points, found);
}
