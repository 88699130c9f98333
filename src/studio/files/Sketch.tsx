import type { LonLat } from '../../earth/wgs84';
import { wrappedDegrees } from '../../formats/import/box';
import { maxOf, minOf, radians } from '../../math/scalar';

export const WIDTH = 240;
export const HEIGHT = 170;
const MARGIN = 12;

export type Point = readonly [number, number];

interface Frame<Place> {
  readonly toSketch: (place: Place) => Point;
  readonly fromSketch: (point: Point) => Point;
}

/** Fits points into the sketch, with y upwards. Unless `stretched`, both axes have one scale. */
function frameRound(points: readonly Point[], stretched: boolean): Frame<Point> {
  const [xs, ys] = [0, 1].map((axis) => (points.length > 0 ? points.map((point) => point[axis]) : [0]));
  const [middleX, middleY] = [xs, ys].map((values) => (minOf(values) + maxOf(values)) / 2);
  const fitOf = (values: number[], size: number) => (size - 2 * MARGIN) / (maxOf(values) - minOf(values) || 1e-9);
  const fits = [fitOf(xs, WIDTH), fitOf(ys, HEIGHT)];
  const [across, up] = stretched ? fits : fits.map(() => minOf(fits));
  return {
    toSketch: ([x, y]) => [WIDTH / 2 + across * (x - middleX), HEIGHT / 2 - up * (y - middleY)],
    fromSketch: ([x, y]) => [middleX + (x - WIDTH / 2) / across, middleY - (y - HEIGHT / 2) / up],
  };
}

/** North up, and whole across 180 degrees. */
export function mapFrame(lines: readonly (readonly LonLat[])[]): Frame<LonLat> {
  const [firstLon, firstLat] = lines[0]?.[0] ?? [0, 0];
  const squeeze = Math.max(0.01, Math.cos(radians(firstLat)));
  const flat = ([lon, lat]: LonLat): Point => [wrappedDegrees(lon - firstLon) * squeeze, lat];
  const frame = frameRound(lines.flat().map(flat), false);
  return {
    toSketch: (place) => frame.toSketch(flat(place)),
    fromSketch(point) {
      const [east, lat] = frame.fromSketch(point);
      return [firstLon + east / squeeze, lat];
    },
  };
}

/** A curve in the sketch's units, with a dot where it starts. */
export const Trace = ({ points }: { points: readonly Point[] }) =>
  points.length > 0 && (
    <g>
      <polyline points={points.map((point) => point.map((at) => at.toFixed(1))).join(' ')} />
      <circle cx={points[0][0]} cy={points[0][1]} r={2.5} />
    </g>
  );

const Sketch = ({ label, curves }: { label: string; curves: readonly (readonly Point[])[] }) => (
  <svg className="import-sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
    {curves.map((points, i) => (
      <Trace key={i} points={points} />
    ))}
  </svg>
);

/** Curves stretched to fill a small frame. */
export function GraphSketch({ label, curves }: { label: string; curves: readonly (readonly Point[])[] }) {
  const { toSketch } = frameRound(curves.flat(), true);
  return <Sketch label={label} curves={curves.map((curve) => curve.map(toSketch))} />;
}

export function LineSketch({ lines }: { lines: readonly (readonly LonLat[])[] }) {
  const { toSketch } = mapFrame(lines);
  return <Sketch label="The lines, north up" curves={lines.map((line) => line.map(toSketch))} />;
}
