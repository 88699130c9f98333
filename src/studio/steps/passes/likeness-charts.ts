import { maxOf, minOf } from '../../../math/scalar';
import type { PlaceLikeness } from '../../../planning/repeats/likeness';
import type { Axis, Chart, Series } from '../../charts/chart';
import { alongSeries } from '../along-series';

type Places = readonly PlaceLikeness[];

const seriesOf = (places: Places, label: string, value: (place: PlaceLikeness) => number, worstOf = minOf): Series => ({
  ...alongSeries(
    label,
    places.map((place) => [place.point, value(place)]),
    worstOf,
  ),
  style: places.length > 2 ? 'line' : 'points',
});

export function baselineChart(places: Places, x: Axis): Chart {
  const highest = maxOf(places.flatMap((place) => [place.perpendicularBaseline, place.criticalBaseline]));
  return {
    title: 'Baseline',
    x,
    y: { label: 'Baseline', unit: 'km', range: [(-0.04 * highest) / 1000, (1.1 * highest) / 1000] },
    series: [
      seriesOf(places, 'Perpendicular', (place) => place.perpendicularBaseline / 1000, maxOf),
      seriesOf(places, 'Critical', (place) => place.criticalBaseline / 1000),
    ],
  };
}

export const overlapChart = (places: Places, x: Axis): Chart => ({
  title: 'Doppler overlap',
  x,
  y: { label: 'Overlap', unit: '%', range: [0, 105] },
  series: [seriesOf(places, 'Overlap', (place) => 100 * place.dopplerOverlap)],
});
