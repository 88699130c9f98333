import { ecefToLonLat, type LonLat } from '../../../earth/wgs84';
import { CHIP_SIZE } from '../../../focus/response';
import { METRES_PER_DEGREE, type Raster } from '../../../imagery/pixel-grid';
import type { ReflectorQuality } from '../../../imagery/quality';
import { radians } from '../../../math/scalar';
import type { Reflector } from '../../../radar/scatterer';
import type { Chart } from '../../charts/chart';
import { cssColourAt, stageChart } from '../../image/heat-map';
import { cutsChart } from '../../image/response-charts';

/** Widths of the wider response that its picture reaches, either side of the true place. */
const RESPONSE_REACH = 5;
const GROUND_PIXELS = { width: 320, height: 192 };

/** A reflector's image, in decibels below its peak. `other` must fit the same axes. */
export function responseChart({ chip, spacingM, ...quality }: ReflectorQuality, other = quality): Chart {
  const axis = (label: string, spacing: number) => ({
    label,
    from: -spacing * (CHIP_SIZE / 2 + 0.5),
    to: spacing * (CHIP_SIZE / 2 - 0.5),
    count: CHIP_SIZE,
  });
  const chart = stageChart({
    title: 'The reflector’s image',
    note: 'Power against the peak’s, round the reflector’s true place.',
    values: Float32Array.from({ length: CHIP_SIZE ** 2 }, (_, i) => chip[2 * i] ** 2 + chip[2 * i + 1] ** 2),
    quantity: 'power',
    across: axis('Azimuth (m)', spacingM[0]),
    along: axis('Range (m)', spacingM[1]),
  });
  const rangeOf = (name: 'azimuth' | 'range', widths: number): [number, number] => {
    const reach = widths * Math.max(quality[name].predictedM, other[name].predictedM);
    return [-reach, reach];
  };
  return {
    ...chart,
    x: { ...chart.x, range: rangeOf('azimuth', 2 * RESPONSE_REACH) },
    y: { ...chart.y, range: rangeOf('range', RESPONSE_REACH) },
    backdrop: {
      ...chart.backdrop,
      paint(painter) {
        // A far sharper response has a chip too small to fill the axes.
        const { context } = painter;
        Object.assign(context, { fillStyle: cssColourAt(0) }).fillRect(
          0,
          0,
          context.canvas.width,
          context.canvas.height,
        );
        chart.backdrop?.paint(painter);
      },
    },
  };
}

/** For changes too fine for a picture: the power along the flight, with the other side's dashed behind it. */
export function azimuthCutChart(own: ReflectorQuality, other = own): Chart {
  const chart = cutsChart(own);
  const reach = 3.5 * Math.max(own.azimuth.predictedM, other.azimuth.predictedM);
  return {
    title: 'The reflector, along the flight',
    x: { ...chart.x, range: [-reach, reach] },
    y: { ...chart.y, range: [-35, 2] },
    series: [
      { ...cutsChart(other).series[0], label: 'The other', colour: 'muted', style: 'dashed' },
      { ...chart.series[0], label: 'This one', colour: 0 },
    ],
  };
}

/** Square pixels, north up, round a place or else round the reflector. */
export function groundRaster(widthM: number, place: LonLat | Reflector): Raster {
  const [lon, lat] = 'position' in place ? ecefToLonLat(place.position) : place;
  const { width, height } = GROUND_PIXELS;
  const latStepDeg = widthM / width / METRES_PER_DEGREE;
  const lonStepDeg = latStepDeg / Math.cos(radians(lat));
  const westDeg = lon - (lonStepDeg * width) / 2;
  return { westDeg, northDeg: lat + (latStepDeg * height) / 2, lonStepDeg, latStepDeg, width, height };
}
