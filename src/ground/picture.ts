import { base64ToBytes } from '../math/base64';
import { fromDecibels, tabulate } from '../math/scalar';
import type { Picture } from '../scenario/sections/scene';
import type { Chart } from './chart';
import type { Cover } from './cover';

const SIGMA_ZERO_OF_GREY = tabulate(256, (grey) => fromDecibels(25 * (grey / 255 - 1)));

/** Returns a function that lays the picture over a cover, north up. */
export function pictureLayer({ centre, widthM, columns, rows, grey }: Picture, chart: Chart): (under: Cover) => Cover {
  const pixels = base64ToBytes(grey);
  const [u0, v0] = chart.fromLonLat(centre[0], centre[1]);
  const [u1, v1] = chart.fromLonLat(centre[0], centre[1] + 1e-4);
  const pixelsPerMetre = columns / widthM / chart.scaleAt(u0, v0);
  const [northU, northV] = [u1 - u0, v1 - v0].map((part) => (part * pixelsPerMetre) / Math.hypot(u1 - u0, v1 - v0));

  const over = (under: Cover): Cover => {
    const cover: Cover = {
      height: 0,
      tallest: under.tallest,
      within: (disc) => over(under.within(disc)),
      sigmaZeroAt(u, v) {
        const column = Math.floor((u - u0) * northV - (v - v0) * northU + columns / 2);
        const row = Math.floor(rows / 2 - (u - u0) * northU - (v - v0) * northV);
        const isOn = column >= 0 && column < columns && row >= 0 && row < rows;
        const sigmaZero = isOn ? SIGMA_ZERO_OF_GREY[pixels[row * columns + column]] : under.sigmaZeroAt(u, v);
        cover.height = isOn ? 0 : under.height;
        return sigmaZero;
      },
    };
    return cover;
  };
  return over;
}
