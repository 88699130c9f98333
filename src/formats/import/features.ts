import { InputError } from '../../math/errors';
import type { Target } from '../../scenario/sections/target';
import { counted, MAX_PIECES, refuseOver, refuseVertices } from './limits';
import type { Projection } from './projection';

export type Line = Target['lines'][number];

export interface Feature {
  readonly name: string;
  readonly lines: Line[];
  /** The rings of a polygon. */
  readonly isOutline: boolean;
}

export interface LineSource {
  /** Where a vertex is in the file, for a message. */
  readonly placeOf: (index: number) => string;
  readonly projection?: Projection;
  readonly isAboveSeaLevel?: boolean;
}

const [LOWEST, HIGHEST] = [-500, 9000];
/** A longitude may be wrapped round the Earth this far. Anything larger is a distance in some projection. */
const FARTHEST_LONGITUDE = 3600;

function checkedVertex(position: readonly number[], index: number, { placeOf, projection }: LineSource): Line[number] {
  const [lon, lat] = projection?.toLonLat(position[0], position[1]) ?? position;
  const refuse = (why: string) => new InputError(`At ${placeOf(index)}, ${why}`);
  if (!Number.isFinite(lon + lat)) throw refuse('the coordinates are missing or are not a place. Mend or remove them.');
  if (Math.abs(lon) > FARTHEST_LONGITUDE || Math.abs(lat) > FARTHEST_LONGITUDE) {
    throw refuse(
      `${lon}, ${lat} is not a longitude and a latitude. If it is projected, name the system in a .prj file or a "crs", or save it in WGS84.`,
    );
  }
  if (Math.abs(lat) > 90)
    throw refuse(`the latitude ${lat} is beyond 90 degrees. Check whether longitude and latitude are swapped.`);
  const wrapped = Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
  return [Math.round(wrapped * 1e9) / 1e9 + 0, Math.round(lat * 1e9) / 1e9 + 0];
}

/** Gathers what the route readers find, checks it, and holds it to the limits. */
export class Findings {
  readonly features: Feature[] = [];
  readonly notes = new Set<string>();
  /** The lines whose heights still need the geoid. */
  readonly aboveSeaLevel = new Set<Line>();
  points = 0;
  private vertices = 0;
  private pieces = 0;

  /** Without repeated vertices. It has heights only if every vertex has one that ground could have. */
  line(positions: readonly (readonly number[])[], source: LineSource): Line {
    refuseVertices((this.vertices += positions.length));
    refuseOver(++this.pieces, MAX_PIECES, 'pieces of line');
    const isRaised = positions.some((position) => position[2]);
    const hasHeights = isRaised && positions.every((position) => position[2] >= LOWEST && position[2] <= HIGHEST);
    if (isRaised && !hasHeights)
      this.notes.add(`Heights were left out of lines where some are missing or outside ${LOWEST} to ${HIGHEST} m.`);
    if (source.projection) this.notes.add(`Coordinates were converted from ${source.projection.name}.`);
    const line: Line = [];
    positions.forEach((position, index) => {
      const [vertex, last] = [checkedVertex(position, index, source), line.at(-1)];
      if (vertex[0] === last?.[0] && vertex[1] === last[1]) return;
      line.push(hasHeights ? [vertex[0], vertex[1], position[2]] : vertex);
    });
    if (line.length === 1) this.points++;
    if (hasHeights && source.isAboveSeaLevel && line.length > 1) this.aboveSeaLevel.add(line);
    return line;
  }

  add(name: string, pieces: readonly Line[], isOutline = false): void {
    const lines = pieces.filter((line) => line.length > 1);
    const fallback = `${isOutline ? 'Outline' : 'Line'} ${this.features.length + 1}`;
    if (lines.length > 0) this.features.push({ name: name.slice(0, 200) || fallback, lines, isOutline });
  }

  whyEmpty(): InputError {
    const only = this.points === 1 ? 'a single point' : `${counted(this.points)} separate points`;
    const cause = this.points > 0 ? `only ${only}` : 'its features or tracks are empty, or have no geometry';
    return new InputError(`It holds no line: ${cause}. Export a path, a track or a polygon of two points or more.`);
  }
}

/** A ring that ends where it starts. */
export const closed = (ring: Line): Line => {
  if (ring.length > 2 && ring[0].join() !== ring[ring.length - 1].join()) ring.push([...ring[0]]);
  return ring;
};
