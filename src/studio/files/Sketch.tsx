import type { LonLat } from '../../earth/wgs84';
import { maxOf, minOf, radians } from '../../math/scalar';

const [WIDTH, HEIGHT, MARGIN] = [240, 170, 12];

type Curve = readonly (readonly [number, number])[];

/** Curves fitted to a small frame, with a dot where each starts. Unless `stretched`, both axes have one scale. */
export function Sketch({
  label,
  curves,
  stretched = false,
}: {
  label: string;
  curves: readonly Curve[];
  stretched?: boolean;
}) {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const values = curves.flat().map((point) => point[axis]);
    return [minOf(values), maxOf(values)];
  });
  const fits = [(WIDTH - 2 * MARGIN) / (right - left || 1e-9), (HEIGHT - 2 * MARGIN) / (top - bottom || 1e-9)];
  const [across, up] = stretched ? fits : [minOf(fits), minOf(fits)];
  const placed = curves
    .filter((curve) => curve.length > 0)
    .map((curve) =>
      curve.map(([x, y]) =>
        [WIDTH / 2 + across * (x - (left + right) / 2), HEIGHT / 2 - up * (y - (bottom + top) / 2)].map((at) =>
          at.toFixed(1),
        ),
      ),
    );
  return (
    <svg className="import-sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
      {placed.map((points, i) => (
        <g key={i}>
          <polyline points={points.join(' ')} />
          <circle cx={points[0][0]} cy={points[0][1]} r={2.5} />
        </g>
      ))}
    </svg>
  );
}

/** North up, and whole across 180 degrees. */
export function LineSketch({ lines }: { lines: readonly (readonly LonLat[])[] }) {
  const [firstLon, firstLat] = lines[0]?.[0] ?? [0, 0];
  const east = (lon: number) => (((lon - firstLon + 540) % 360) - 180) * Math.cos(radians(firstLat));
  return (
    <Sketch label="The lines, north up" curves={lines.map((line) => line.map(([lon, lat]) => [east(lon), lat]))} />
  );
}
