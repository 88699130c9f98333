import { base64ToBytes } from '../math/base64';
import { fromDecibels } from '../math/scalar';
import type { Picture } from '../scenario/sections/scene';
import type { Chart } from './chart';
import type { GridValues } from './cover';

/** A picture as sigma zero, laid north up. */
export function laidPicture({ centre, widthM, columns, rows, grey }: Picture, chart: Chart): GridValues {
  const [u, v] = chart.fromLonLat(centre[0], centre[1]);
  const [u1, v1] = chart.fromLonLat(centre[0], centre[1] + 1e-4);
  const pixelsPerMetre = columns / widthM / chart.scaleAt(u, v);
  const [northU, northV] = [u1 - u, v1 - v].map((part) => (part * pixelsPerMetre) / Math.hypot(u1 - u, v1 - v));
  const values = Float32Array.from(base64ToBytes(grey), (level) => fromDecibels(25 * (level / 255 - 1)));
  return {
    columns,
    rows,
    u,
    v,
    column: columns / 2,
    row: rows / 2,
    perU: [northV, -northU],
    perV: [-northU, -northV],
    values,
  };
}
