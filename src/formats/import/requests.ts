import { InputError, isInputError } from '../../math/errors';
import { maxOf, sum } from '../../math/scalar';
import { MAX_POINTS, MAX_REQUESTS, type Target } from '../../scenario/sections/target';
import type { Wishes } from '../deck/wishes';
import { targetAreasOf } from './areas';
import { degreesOutside, type Box } from './box';
import type { Feature, Line } from './features';
import { joinPieces } from './join';
import { counted } from './limits';
import { listOf } from './pick';
import { hasOwnName, NothingInBox, nothingInBox, targetLinesOf, type Taking, type TargetLines } from './target';
import { quoted } from './text';

export type Ground = Pick<Target, 'lines' | 'areas' | 'points'>;

/** What a file says of a request. */
export type ImportedRequest = Ground & Pick<Target, 'name'> & { readonly wishes?: Wishes };

export interface Taken extends Omit<TargetLines, 'lines'> {
  readonly requests: ImportedRequest[];
  /** Whether any polygon was taken as its outline. */
  readonly hasOutlines: boolean;
}

const MOST_NOTES = 6;
const NO_GROUND: Ground = { lines: [], areas: [], points: [] };

function pointsOf(all: Line, box?: Box): { points: Line; notes: string[] } {
  const points = box ? all.filter(([lon, lat]) => degreesOutside(box, lon, lat) === 0) : all;
  if (points.length === 0) throw nothingInBox([all], 'point');
  if (points.length > MAX_POINTS)
    throw new InputError(
      `That is ${counted(points.length)} points, and one request may have ${MAX_POINTS}. Choose fewer, or make each feature a request.`,
    );
  return {
    points,
    notes: points.length < all.length ? [`Kept ${points.length} of ${counted(all.length)} points.`] : [],
  };
}

/** The ground of one request. It can be of one kind only: areas if there are any, or else lines, or else points. */
function groundOf(
  features: readonly Feature[],
  { fill, toleranceM, part }: Taking,
): Omit<TargetLines, 'lines'> & { ground: Ground } {
  const box = part && 'box' in part ? part.box : undefined;
  const areas = fill ? features.flatMap((feature) => feature.areas ?? []) : [];
  const points = features.flatMap((feature) => feature.points ?? []);
  if (areas.length > 0) {
    const { areas: kept, ...rest } = targetAreasOf(areas, toleranceM, box);
    if (features.some((feature) => !feature.areas))
      rest.notes.push('Its lines were left out, since one request has one kind of ground.');
    return { ...rest, alongside: 0, ground: { ...NO_GROUND, areas: kept } };
  }
  if (points.length > 0 && features.every(({ lines }) => lines.length === 0)) {
    const { points: kept, notes } = pointsOf(points, box);
    return { toleranceM: 0, alongside: 0, notes, ground: { ...NO_GROUND, points: kept } };
  }
  const { lines, ...rest } = targetLinesOf(features, toleranceM, part);
  return { ...rest, ground: { ...NO_GROUND, lines } };
}

/** A table or a track cannot say that it is a polygon. So where no feature is one, those that close count as one. */
function withLoopsFilled(features: readonly Feature[]): readonly Feature[] {
  if (features.some(({ areas }) => areas)) return features;
  return features.map((feature) => {
    const rings = joinPieces(feature.lines.map((line) => ({ name: '', line })));
    const isClosed = (ring: Line) => ring.length > 3 && ring[0].join() === ring[ring.length - 1].join();
    return rings.length > 0 && rings.every(isClosed) ? { ...feature, areas: rings.map((ring) => [ring]) } : feature;
  });
}

/** One for each feature, or nothing where it lies outside the part. */
export function groundsOf(features: readonly Feature[], taking: Taking): (ReturnType<typeof groundOf> | undefined)[] {
  const grounds = features.map((feature) => {
    try {
      return groundOf([feature], taking);
    } catch (error) {
      if (error instanceof NothingInBox) return undefined;
      throw isInputError(error) && feature.name ? new InputError(`${quoted(feature.name)}: ${error.message}`) : error;
    }
  });
  if (grounds.some(Boolean) || features.length === 0) return grounds;
  const noun = features.every(({ lines, areas }) => lines.length > 0 && !areas) ? 'line' : 'feature';
  throw nothingInBox(
    features.flatMap(({ lines, points = [] }) => [...lines, points]),
    noun,
  );
}

/** What was done to each feature, as far as anyone would read. */
export function notesOnEach(features: readonly Feature[], grounds: ReturnType<typeof groundsOf>): string[] {
  const notes = grounds.flatMap((taken, i) =>
    (taken?.notes ?? []).map((note) => (features.length > 1 ? `${features[i].name}: ${note}` : note)),
  );
  const outside = features.filter((_, i) => !grounds[i]);
  return [
    ...(outside.length > 0
      ? [
          `Left out ${counted(outside.length)} of ${counted(features.length)}, which lie outside the box: ${listOf(outside)}.`,
        ]
      : []),
    ...notes.slice(0, MOST_NOTES),
    ...(notes.length > MOST_NOTES ? [`And ${counted(notes.length - MOST_NOTES)} more such notes.`] : []),
  ];
}

function refuseRequests(count: number): void {
  if (count > MAX_REQUESTS)
    throw new InputError(
      `That is ${counted(count)} requests, and a scenario may have ${counted(MAX_REQUESTS)}. Choose fewer features, or a part.`,
    );
}

/** The requests that features make: one for all of them, or one for each. */
export function requestsFrom(given: readonly Feature[], taking: Taking): Taken {
  if (taking.each && !taking.part) refuseRequests(given.length);
  const features = taking.fill ? withLoopsFilled(given) : given;
  const hasOutlines = !taking.fill && features.some(({ isOutline }) => isOutline);
  const nameOf = (feature: Feature) => (hasOwnName(feature) ? feature.name : '');
  if (!taking.each) {
    const { ground, ...rest } = groundOf(features, taking);
    const wishes = features.length === 1 ? features[0].wishes : undefined;
    if (!wishes && features.some((feature) => feature.wishes))
      rest.notes.push('They were joined as one request, without the dates and constraints of each.');
    const names = new Set(features.map(nameOf));
    const requests =
      features.length > 0 ? [{ ...ground, name: names.size === 1 ? nameOf(features[0]) : '', wishes }] : [];
    return { ...rest, hasOutlines, requests };
  }
  const grounds = groundsOf(features, taking);
  const requests = features.flatMap((feature, i) =>
    grounds[i] ? [{ ...grounds[i].ground, name: nameOf(feature), wishes: feature.wishes }] : [],
  );
  refuseRequests(requests.length);
  return {
    requests,
    hasOutlines,
    toleranceM: maxOf([0, ...grounds.map((taken) => taken?.toleranceM ?? 0)]),
    alongside: sum(grounds.map((taken) => taken?.alongside ?? 0)),
    notes: notesOnEach(features, grounds),
  };
}

/** A scenario's request, as a file would give it. */
export function requestToFeature({ name, lines, areas, points }: Target): Feature {
  const shape = areas.length > 0 ? { lines: areas.flat(), areas } : { lines: lines.filter((line) => line.length > 1) };
  return { name, isOutline: areas.length > 0, ...shape, ...(points.length > 0 && { points }) };
}

/** As a GeoJSON geometry, whose rings are closed. */
export function groundToGeoJson({ lines, areas, points }: Ground) {
  if (points.length > 0) return { type: 'MultiPoint', coordinates: points };
  if (areas.length === 0) return { type: 'MultiLineString', coordinates: lines };
  const closed = (ring: Line) => (ring[0]?.join() === ring.at(-1)?.join() ? ring : [...ring, ring[0]]);
  return { type: 'MultiPolygon', coordinates: areas.map((area) => area.map(closed)) };
}
