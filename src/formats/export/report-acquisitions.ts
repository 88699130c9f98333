import { utcToSeconds } from '../../earth/time';
import type { ReflectorQuality } from '../../imagery/quality';
import { decibels, degrees } from '../../math/scalar';
import { passes } from '../../planning/evaluation/checks';
import type { Outcome } from '../../planning/evaluation/evaluate';
import type { Instant } from '../../planning/evaluation/motion';
import type { PointBudget } from '../../planning/evaluation/points';
import type { PlannedAcquisition } from '../../planning/plan';
import { escapeMarkup } from './markup';
import type { Pair } from './plane';
import { chartSvg, colourOf } from './report-figures';
import { figure, remark, table, utcText } from './report-text';

function chartsOf({ acquisition, evaluation, points }: PlannedAcquisition): string[] {
  const pitches = acquisition.design.pitch !== undefined;
  const inOrder = (pairs: Pair[]) => pairs.sort((a, b) => a[0] - b[0]);
  const overTime = (value: (at: Instant) => number) => evaluation.motion.map((at): Pair => [at.time, value(at)]);
  const along = (value: (at: PointBudget) => number) =>
    inOrder(evaluation.budgets.map((at) => [at.point.along / 1000, decibels(value(at))]));
  const resolutions = ({ dwells }: Outcome) =>
    inOrder(points.map((point, i) => [point.along / 1000, dwells[i]?.resolution ?? NaN]));
  const time = 'Time (s)';
  const distance = 'Along the ground (km)';
  return [
    chartSvg('Azimuth resolution (m)', distance, {
      Design: resolutions(evaluation.design),
      'As flown': resolutions(evaluation.flown),
    }),
    chartSvg('Beam angles (°)', time, {
      Roll: overTime((at) => degrees(at.roll)),
      ...(pitches && { Pitch: overTime((at) => degrees(at.pitch)) }),
      ...((!pitches || evaluation.motion.some((at) => at.scan !== 0)) && {
        Scan: overTime((at) => degrees(at.flownScan)),
      }),
      ...(acquisition.design.elevationScan && { Elevation: overTime((at) => degrees(at.elevationScan)) }),
    }),
    chartSvg('Body rate (°/s)', time, { Rate: overTime((at) => degrees(at.bodyRate)) }),
    chartSvg('Slant range (km)', time, { 'Beam centre': overTime((at) => at.slantRange / 1000) }),
    chartSvg('Pulse repetition (Hz)', time, {
      PRF: overTime((at) => at.prf),
      'Doppler bandwidth': overTime((at) => at.dopplerBandwidth),
    }),
    chartSvg('Noise and ambiguities (dB)', distance, {
      NESZ: along((at) => at.nesz),
      Azimuth: along((at) => at.azimuthAmbiguity),
      Range: along((at) => at.rangeAmbiguity),
    }),
  ];
}

export function acquisitionSection(planned: PlannedAcquisition, index: number, request: string): string {
  const { acquisition, evaluation } = planned;
  const { worst, meanResolution } = evaluation.flown;
  const checks = (kind: string, title: string) =>
    table(
      [title, 'Planned', 'Allowed', ''],
      evaluation.checks
        .filter((check) => check.kind === kind)
        .map((check) => [
          check.label,
          figure(check.value, check.unit),
          `${check.sense === 'at most' ? '≤' : '≥'}\u00a0${figure(check.bound, check.unit, 4)}`,
          passes(check) ? 'kept' : { text: 'BROKEN', isFault: true },
        ]),
      'tight',
    );
  const summary = `${acquisition.satellite} (${acquisition.platform}), from ${utcText(utcToSeconds(acquisition.startUtc))} UTC for ${figure(acquisition.duration, 's')}. As flown, the worst azimuth resolution is ${figure(worst?.resolution ?? NaN, 'm')} where ${figure(worst?.asked ?? NaN, 'm')} is asked, and the mean is ${figure(meanResolution, 'm')}.`;
  return `<h2><span style="color:${colourOf(index)}">■</span> Acquisition ${index + 1}: ${escapeMarkup(request)}</h2>${remark(summary)}
<div class="halves">${checks('limit', 'Limit')}${checks('budget', 'Budget')}</div><div class="thirds">${chartsOf(planned).join('')}</div>`;
}

export function qualitySection(quality: readonly ReflectorQuality[]): string {
  const both = ({ azimuth, range }: ReflectorQuality, key: keyof ReflectorQuality['azimuth'], unit: string) =>
    `${figure(azimuth[key])} × ${figure(range[key], unit)}`;
  const rows = quality.map((each) => [
    each.name,
    both(each, 'irwM', 'm'),
    both(each, 'predictedM', 'm'),
    both(each, 'pslrDb', 'dB'),
    both(each, 'islrDb', 'dB'),
    figure(each.positionErrorM, 'm', 2),
  ]);
  if (rows.length === 0) return '';
  return `<section><h2>Image quality</h2>${remark('Simulated corner reflectors, under the scenario’s own scene and processing. Azimuth comes before range.')}
${table(['Reflector', 'Width', 'Predicted', 'Peak sidelobe', 'Integrated sidelobes', 'Off by'], rows)}</section>`;
}
