import clipping, { type Ring } from 'polygon-clipping';
import { InputError } from '../../math/errors';
import { mean } from '../../math/scalar';
import { MAX_AREA_KM2, MAX_AREAS } from '../../scenario/sections/target';
import { degreesOutside, widthOf, wrappedDegrees, type Box } from './box';
import type { Line } from './features';
import { areaOf, unwrapped } from './lengths';
import { counted } from './limits';
import { nothingInBox, simplified } from './target';

/** An outline, and then its holes. */
type Area = Line[];

/** Outlines and holes together. */
const MOST_RINGS = 1000;

const squareKilometres = (areas: readonly Area[]) => `${counted(Number((areaOf(areas) / 1e6).toPrecision(4)))} km²`;
const isRing = (ring: Line) => new Set(ring.map(([lon, lat]) => `${lon},${lat}`)).size > 2;

/** The parts of an area that lie in a box. A vertex on the cut takes the outline's mean height. */
function clipArea(area: Area, box: Box): Area[] {
  const [west, south, , north] = box;
  const east = west + widthOf(box);
  const outline = unwrapped(area[0], (west + east) / 2);
  const middle = mean(outline.map(([lon]) => lon));
  const rings = [outline, ...area.slice(1).map((hole) => unwrapped(hole, middle))];
  const heights = new Map(rings.flatMap((ring, r) => ring.map((place, i) => [place.join(), area[r][i][2]] as const)));
  const usualHeight = Math.round(mean(area[0].map(([, , height = NaN]) => height)));
  const vertexAt = ([lon, lat]: Ring[number]): Line[number] => {
    const [x, y] = [lon === 180 ? lon : wrappedDegrees(lon), lat].map((angle) => Number(angle.toFixed(9)) + 0);
    return Number.isNaN(usualHeight) ? [x, y] : [x, y, heights.get([lon, lat].join()) ?? usualHeight];
  };
  const frame: Ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  try {
    return clipping.intersection(rings, [frame]).map((part) => part.map((ring) => ring.map(vertexAt)));
  } catch {
    throw new InputError('A polygon is too tangled to be cut. Repair its geometry, or cut it in a GIS.');
  }
}

/** The loops of an outline that crosses itself. They wind opposite ways, so their areas would cancel. */
function untangled(area: Area): Area[] {
  const [[[lon]]] = area;
  const loops = clipArea(area, [lon - 179, -90, lon + 179, 90]);
  return loops.length > 1 && areaOf(loops) > 1.01 * areaOf([area]) ? loops : [area];
}

function refuseTooMuch(areas: readonly Area[]): void {
  const rings = areas.flat().length;
  if (areas.length > MAX_AREAS || rings > MOST_RINGS)
    throw new InputError(
      `These features make ${counted(areas.length)} areas with ${counted(rings - areas.length)} holes, and a request may have ${MAX_AREAS} areas and ${counted(MOST_RINGS)} rings. Choose fewer of them, or a part.`,
    );
  if (areaOf(areas) > 1e6 * MAX_AREA_KM2)
    throw new InputError(
      `That is an area of ${squareKilometres(areas)}, and a request may have ${counted(MAX_AREA_KM2)} km². Choose a part.`,
    );
}

/** The areas within a box, simplified until a request can hold them. */
export function targetAreasOf(
  given: readonly Area[],
  askedToleranceM?: number,
  box?: Box,
): { areas: Area[]; toleranceM: number; notes: string[] } {
  const withoutSlivers = (areas: readonly Area[]) =>
    areas.filter(([outline = []]) => isRing(outline)).map((area) => area.filter(isRing));
  const whole = withoutSlivers(given);
  if (whole.length === 0) throw new InputError('Its polygons enclose no ground. Give each three corners or more.');
  const kept = box
    ? whole.flatMap((area) =>
        area[0].every(([lon, lat]) => degreesOutside(box, lon, lat) === 0) ? [area] : clipArea(area, box),
      )
    : whole;
  if (kept.length === 0) throw nothingInBox(whole.flat(), 'area');
  refuseTooMuch(kept);
  const notes = box ? [`Kept ${squareKilometres(kept)} of ${squareKilometres(whole)}.`] : [];
  const { lines, toleranceM } = simplified(kept.flat(), askedToleranceM, notes);
  let next = 0;
  const drawn = withoutSlivers(kept.map(({ length }) => lines.slice(next, (next += length))));
  const areas = drawn.flatMap(untangled);
  refuseTooMuch(areas);
  if (areas.length > drawn.length) notes.push('An outline crosses itself, and each of its loops was taken as an area.');
  if (areas.length === 0)
    throw new InputError(`Simplified within ${toleranceM} m, its polygons vanish. Give a smaller tolerance.`);
  const lost = given.flat().length - whole.flat().length + lines.length - drawn.flat().length;
  if (lost > 0) notes.push(`Left out ${counted(lost)} of its rings, which are too thin to enclose any ground.`);
  return { areas, toleranceM, notes };
}
