import { sum } from '../../math/scalar';
import type { Findings, Piece } from './features';
import { refuseVertices } from './limits';
import { noteOnLostFixes, stepBetween, stepsAlong, withoutNullIsland } from './steps';
import { decimalOf, occurrences } from './text';
import { childText, findAll, parseXml, type XmlElement } from './xml';

const UNUSED = ['time', 'speed', 'course', 'sat', 'hdop', 'vdop', 'pdop', 'TrackPointExtension'];
/** A route and a track are one journey if their ends lie within this share of the route's length. */
const SAME_JOURNEY = 0.1;

/** Garmin keeps the road between two route points inside the first, as `rpt`. */
const pointsOf = (segment: XmlElement) =>
  findAll(segment, ['trkpt', 'rtept']).flatMap((point) =>
    point.name === 'rtept' ? [point, ...findAll(point, ['rpt'])] : point,
  );

const BLANK = /^\s*(nan|null)?\s*$/i;

/** Some programs say of every point that it has no fix, which then means nothing. */
function withFix(points: readonly XmlElement[]): XmlElement[] {
  const placed = points.filter(({ attributes: { lon = '', lat = '' } }) => !BLANK.test(lon) && !BLANK.test(lat));
  const fixed = placed.filter((point) => childText(point, 'fix') !== 'none');
  return fixed.length > 0 ? fixed : placed;
}

function positionOf(point: XmlElement): number[] {
  const { lon = '', lat = '' } = point.attributes;
  return [lon, lat, childText(point, 'ele')].map(decimalOf);
}

const fixesOf = (segment: XmlElement) =>
  withFix(pointsOf(segment)).map((point) => ({ line: point.line, position: positionOf(point) }));

function segmentsOf(path: XmlElement): XmlElement[] {
  const segments = findAll(path, ['trkseg']);
  return segments.length > 0 ? segments : [path];
}

function retraces(route: Piece, tracks: readonly Piece[]): boolean {
  const { positions } = route;
  const reach = SAME_JOURNEY * sum(stepsAlong(positions));
  const isNearTrack = (end: readonly number[]) =>
    tracks.some((track) => track.positions.some((position) => stepBetween(position, end) <= reach));
  return positions.length > 1 && isNearTrack(positions[0]) && isNearTrack(positions[positions.length - 1]);
}

export function readGpx(text: string, found: Findings): void {
  refuseVertices(occurrences(text, '<trkpt') + occurrences(text, '<rtept'));
  const root = parseXml(text, /[<:]rpt\s/.test(text) ? UNUSED : [...UNUSED, 'extensions']);
  const fixes = new Map(
    findAll(root, ['trk', 'rte'])
      .flatMap(segmentsOf)
      .map((segment) => [segment, fixesOf(segment)]),
  );
  // A segment may be too short to show that 0, 0 is astray in it. Then the whole file decides.
  const plausible = new Set(withoutNullIsland([...fixes.values()].flat()));
  let lost = 0;
  const pieceOf = (segment: XmlElement) => {
    const points = withoutNullIsland(fixes.get(segment) ?? []).filter((point) => plausible.has(point));
    lost += pointsOf(segment).length - points.length;
    const positions = points.map(({ position }) => position);
    return found.piece(positions, { placeOf: (index) => `line ${points[index].line}`, isAboveSeaLevel: true });
  };
  const paths = findAll(root, ['trk', 'rte']).map((path) => ({ path, pieces: segmentsOf(path).map(pieceOf) }));
  const tracks = paths.filter(({ path }) => path.name === 'trk').flatMap(({ pieces }) => pieces);
  for (const { path, pieces } of paths) {
    const isSpare = path.name === 'rte' && retraces(pieces[0], tracks);
    if (isSpare) found.notes.add('A route that a track follows is left out unless you choose it.');
    found.add(childText(path, 'name'), pieces, { isSpare });
  }
  if (lost > 0) found.notes.add(noteOnLostFixes(lost));
  for (const waypoint of withFix(findAll(root, ['wpt']))) {
    const place = { positions: [positionOf(waypoint)], placeOf: () => `line ${waypoint.line}`, isAboveSeaLevel: true };
    found.addPoints(childText(waypoint, 'name'), place);
  }
}
