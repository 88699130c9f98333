import type { Line } from '../../formats/import/features';
import { verticesOf } from '../../formats/import/into-scenario';
import { areaOf, lengthOf } from '../../formats/import/lengths';
import type { Ground } from '../../formats/import/requests';
import { countOf, formatLength, formatQuantity } from '../ui/format';
import type { Figure } from '../ui/layout';

const angleText = (angle: number, letters: string) => `${Math.abs(angle).toFixed(3)}° ${letters[angle < 0 ? 1 : 0]}`;
const areaText = (areas: Ground['areas']) => formatQuantity(areaOf(areas) / 1e6, 'km²');

export const together = (grounds: readonly Ground[]): Ground => ({
  lines: grounds.flatMap(({ lines }) => lines),
  areas: grounds.flatMap(({ areas }) => areas),
  points: grounds.flatMap(({ points }) => points),
});

/** What a sketch draws. A point is a line of one vertex. */
export const tracesOf = ({ lines, areas, points }: Ground): Line[] => [
  ...lines,
  ...areas.flat().map((ring) => [...ring, ...ring.slice(0, 1)]),
  ...points.map((point) => [point]),
];

export function groundFigures(requests: readonly Ground[]): Figure[] {
  const ground = together(requests);
  const { lines, areas, points } = ground;
  const vertices = verticesOf(ground);
  const [start] = vertices;
  const isLines = lines.length > 0 || vertices.length === 0;
  return [
    requests.length > 1 && { label: 'Requests', value: requests.length },
    isLines && { label: 'Lines', value: lines.length },
    areas.length > 0 && { label: 'Areas', value: areas.length },
    points.length > 0 && { label: 'Points', value: points.length },
    vertices.length > points.length && { label: 'Vertices', value: vertices.length - points.length },
    isLines && { label: 'Length', value: formatLength(lengthOf(lines)) },
    areas.length > 0 && { label: 'Area', value: areaText(areas) },
    start && { label: 'Starts at', value: `${angleText(start[1], 'NS')}, ${angleText(start[0], 'EW')}` },
  ].flatMap((figure) => figure || []);
}

/** Such as `27.8 km`, for ground of one kind. */
export function sizeOf({ lines, areas, points }: Ground): string {
  if (points.length > 0) return countOf(points.length, 'point');
  return areas.length > 0 ? areaText(areas) : formatLength(lengthOf(lines));
}

/** Such as `2 lines of 27.8 km`. */
export function summaryOf(requests: readonly Ground[]): string {
  if (requests.length !== 1) return countOf(requests.length, 'request');
  const [ground] = requests;
  if (ground.points.length > 0) return sizeOf(ground);
  const parts = ground.areas.length > 0 ? countOf(ground.areas.length, 'area') : countOf(ground.lines.length, 'line');
  return `${parts} of ${sizeOf(ground)}`;
}
