import { scaleLinear } from 'd3-scale';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import { maxOf, minOf, thinned } from '../../math/scalar';
import { distance, type Vec3 } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { mapLayers, type Outline } from '../map-outlines';
import { tangentPlane, type Pair } from './plane';
import { swathArea } from './shapes';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#b5579a', '#b98000', '#3d9fd6'];
export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

const pathThrough = (points: readonly Pair[]) =>
  `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}`;

/** `curves` holds each curve's points by its name. */
export function chartSvg(title: string, xLabel: string, curves: Readonly<Record<string, readonly Pair[]>>): string {
  const named = Object.entries(curves).map(([name, points]) => ({
    name,
    points: points.filter(([x, y]) => Number.isFinite(x + y)),
  }));
  const all = named.flatMap(({ points }) => points);
  if (all.length === 0) return '';
  const spanOf = (axis: number) => {
    const [low, high] = [minOf, maxOf].map((extreme) => extreme(all.map((point) => point[axis])));
    const padding = high - low > 1e-3 * Math.abs(high) ? 0 : Math.abs(high) / 100 || 1;
    return [low - padding, high + padding];
  };
  const [x, y] = [scaleLinear(spanOf(0), [44, 310]), scaleLinear(spanOf(1), [130, 36]).nice(4)];
  const grid = y
    .ticks(4)
    .map(
      (tick) =>
        `<path d="M44,${y(tick)}H310" stroke="#dde3e8"/><text x="40" y="${y(tick) + 3}" text-anchor="end">${y.tickFormat(4)(tick)}</text>`,
    );
  const ticks = x
    .ticks(5)
    .map((tick) => `<text x="${x(tick)}" y="143" text-anchor="middle">${x.tickFormat(5)(tick)}</text>`);
  const lines = named.map(
    ({ points }, i) =>
      `<path d="${pathThrough(points.map(([a, b]) => [x(a), y(b)]))}" fill="none" stroke="${colourOf(i)}"/>`,
  );
  const legend = named.map(({ name }, i) => `<tspan fill="${colourOf(i)}">— ${name} </tspan>`);
  return `<svg viewBox="0 0 320 162" role="img" aria-label="${title}"><text y="11" font-weight="600">${title}</text><text y="25">${legend.join('')}</text>${[...grid, ...ticks, ...lines.toReversed()].join('')}<text x="177" y="157" text-anchor="middle">${xLabel}</text></svg>`;
}

/** The runs of the outlines that come within `reach` metres of a place. */
function runsNear(outlines: readonly Outline[], centre: Vec3, reach: number): Vec3[][] {
  const [, latitude] = ecefToLonLat(centre);
  const band = reach / 1e5;
  const runs: Vec3[][] = [];
  for (const { points } of outlines.filter(({ south, north }) => south < latitude + band && north > latitude - band)) {
    for (let i = 0, isOpen = false; i < points.length; i += 2) {
      const point = lonLatToEcef([points[i], points[i + 1]]);
      const isNear = distance(point, centre) < reach;
      if (isNear && !isOpen) runs.push([]);
      if (isNear) runs[runs.length - 1].push(point);
      isOpen = isNear;
    }
  }
  return runs;
}

/** North up, with shores, rivers and borders, the swaths in their colours, the target, and a scale. */
export async function mapSvg(scenario: Scenario, plan: Plan): Promise<string> {
  const lines = routesOf(scenario).map(({ points }) => thinned(points, 1500));
  const swaths = plan.acquisitions.map((planned) => swathArea(planned).flat());
  const centre = lines.flat()[lines.flat().length >> 1];
  const plane = tangentPlane(centre);
  const projected = [...lines.flat(), ...swaths.flat(2)].map(plane.project);
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [minOf, maxOf].map((extreme) => extreme(projected.map((point) => point[axis]))),
  );
  const perPixel = Math.max((east - west) / 900, (north - south) / 340, 1);
  const pathOf = (rings: readonly (readonly Vec3[])[]) =>
    rings
      .map((ring) =>
        pathThrough(
          ring
            .map(plane.project)
            .map(([x, y]) => [490 + (x - (west + east) / 2) / perPixel, 200 - (y - (south + north) / 2) / perPixel]),
        ),
      )
      .join('');
  const stroke = (rings: readonly (readonly Vec3[])[], colour: string, width: number) =>
    `<path d="${pathOf(rings)}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
  const layers = await mapLayers(true);
  const near = (outlines: readonly Outline[]) => runsNear(outlines, centre, 1000 * perPixel + 50_000);
  const barKm =
    scaleLinear([0, 0.15 * perPixel], [0, 1])
      .ticks(2)
      .at(-1) ?? 1;
  const [lon, lat] = ecefToLonLat(centre);
  return [
    '<svg class="map" viewBox="0 0 980 400" role="img" aria-label="Map of the target and its swaths">',
    stroke(near(layers.borders), '#b9b2a6', 1),
    stroke(near(layers.rivers), '#9cc3dd', 1.5),
    stroke(near([...layers.land, ...layers.lakes]), '#6f95ad', 1),
    ...swaths.map(
      (rings, i) =>
        `<path d="${pathOf(rings)}" fill="${colourOf(i)}" fill-opacity=".35" fill-rule="evenodd" stroke="${colourOf(i)}" stroke-width=".6"/>`,
    ),
    stroke(lines, '#1b2530', 1),
    `<path d="M16,378v6h${(1000 * barKm) / perPixel}v-6" fill="none" stroke="#1b2530"/><text x="22" y="378">${barKm} km</text>`,
    `<text x="968" y="388" text-anchor="end">North up. Middle of the target: latitude ${lat.toFixed(3)}°, longitude ${lon.toFixed(3)}°. Map: Natural Earth.</text></svg>`,
  ].join('');
}
