import { secondsToUtc } from '../../earth/time';
import type { ReflectorQuality } from '../../imagery/quality';
import { decibels, degrees, sum } from '../../math/scalar';
import { passes } from '../../planning/evaluation/checks';
import type { Outcome } from '../../planning/evaluation/evaluate';
import type { Instant } from '../../planning/evaluation/motion';
import type { PointBudget } from '../../planning/evaluation/points';
import { verdictOf, type Plan, type PlannedAcquisition } from '../../planning/plan';
import { ASSUMED, provenanceOf, type Provenance } from '../../scenario/platforms/catalogue';
import { platformsInUse } from '../../scenario/platforms/fleet';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { escapeMarkup } from './markup';
import type { Pair } from './plane';
import { chartSvg, colourOf, mapSvg } from './report-figures';

export interface ReportParts {
  readonly scenario: Scenario;
  readonly plan: Plan;
  readonly quality: readonly ReflectorQuality[];
  /** Missing if the scenario is too large for one. */
  readonly link?: string;
  /** Seconds since 1970. */
  readonly created: number;
}

const STYLE = `body{max-width:980px;margin:24px auto;padding:0 16px;color:#1b2530;font:13px/1.45 system-ui,sans-serif}
h1{margin:0}h2{margin:26px 0 8px;border-bottom:1px solid #dde3e8;font-size:16px;break-after:avoid}
table{width:100%;border-collapse:collapse}th,td{padding:2px 8px;border-bottom:1px solid #e6eaee;text-align:left}th{color:#566372}
svg{width:100%;font-size:10px;fill:#1b2530;break-inside:avoid}.map{border:1px solid #dde3e8;background:#f8f8f4;font-size:12px}
.columns,.charts{display:grid;align-items:start;gap:12px 24px;grid-template-columns:1fr 1fr}.charts{margin-top:14px;grid-template-columns:repeat(3,1fr)}
tr{break-inside:avoid}a{font-size:10px}body{overflow-wrap:anywhere}@media print{body{margin:0;font-size:11px}}`;

const figure = (value: number, unit = '', digits = 3) =>
  Number.isFinite(value) ? `${Number(value.toPrecision(digits))} ${unit}`.trim() : '–';
const percent = (share: number) => figure(100 * share, '%');

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[], tag: string) =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeMarkup(cell)}</${tag}>`).join('')}</tr>`;
  return `<table>${row(header, 'th')}${rows.map((cells) => row(cells, 'td')).join('')}</table>`;
}

function chartsOf({ acquisition, evaluation, points }: PlannedAcquisition): string[] {
  const pitches = acquisition.design.pitch !== undefined;
  const inOrder = (pairs: Pair[]) => pairs.sort((a, b) => a[0] - b[0]);
  const overTime = (value: (at: Instant) => number) => evaluation.motion.map((at): Pair => [at.time, value(at)]);
  const along = (value: (at: PointBudget) => number) =>
    inOrder(evaluation.budgets.map((at) => [at.point.along / 1000, decibels(value(at))]));
  const resolutions = ({ dwells }: Outcome) =>
    inOrder(points.map((point, i) => [point.along / 1000, dwells[i]?.resolution ?? NaN]));
  const [time, distance] = ['Time (s)', 'Along the line (km)'];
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

function acquisitionSection(planned: PlannedAcquisition, index: number): string {
  const { acquisition, evaluation } = planned;
  const checks = (kind: string, title: string) =>
    table(
      [title, 'Planned', 'Allowed', ''],
      evaluation.checks
        .filter((check) => check.kind === kind)
        .map((check) => [
          check.label,
          figure(check.value, check.unit, 4),
          `${check.sense} ${figure(check.bound, check.unit, 5)}`,
          passes(check) ? 'kept' : 'BROKEN',
        ]),
    );
  return `<h2><span style="color:${colourOf(index)}">■</span> Acquisition ${index + 1}: ${escapeMarkup(`${acquisition.satellite} (${acquisition.platform})`)}, ${acquisition.startUtc}</h2>
<p>${figure(acquisition.duration, 's')}. As flown, the worst azimuth resolution is ${figure(evaluation.flown.worst?.resolution ?? NaN, 'm')} where ${figure(evaluation.flown.worst?.asked ?? NaN, 'm')} is asked, and the mean is ${figure(evaluation.flown.meanResolution, 'm')}.</p>
<div class="columns">${checks('limit', 'Limit')}${checks('budget', 'Budget')}</div><div class="charts">${chartsOf(planned).join('')}</div>`;
}

function qualitySection(quality: readonly ReflectorQuality[]): string {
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
  return `<h2>Image quality</h2><p>Simulated corner reflectors, under the scenario’s own scene and processing. Azimuth comes before range.</p>
${table(['Reflector', 'Width', 'Predicted', 'PSLR', 'ISLR', 'Off by'], rows)}`;
}

function assumptionsSection(scenario: Scenario): string {
  const settings = (title: string, values: object, sources: Provenance['sources'] = {}) =>
    table(
      [title, 'Value'],
      Object.entries(values).flatMap(([key, value]) =>
        typeof value === 'object' ? [] : [[sources[key] === ASSUMED ? `${key} (assumed)` : key, String(value)]],
      ),
    );
  const platforms = platformsInUse(scenario).flatMap((platform) => {
    const { sources } = provenanceOf(platform);
    return [
      settings(`Radar of ${platform.name}`, platform.radar, sources),
      settings(`Agility of ${platform.name}`, platform.agility, sources),
    ];
  });
  const orbits = scenario.satellites.map(({ name, orbit }) => settings(`Orbit of ${name}`, orbit));
  return `<h2>Assumptions</h2>
<p>The Earth is WGS84, without polar motion or atmosphere. The antenna is uniform. Coverage holds within ${scenario.planning.pointingErrorDeg}° of pointing error and ${scenario.planning.timingErrorS} s of timing error. Ambiguities are for evenly bright ground.
Image quality is simulated over synthetic ground. Each setting’s name ends in its unit.</p>
<div class="columns">${platforms.join('')}${settings('Planning', { ...scenario.mode, ...scenario.planning, seed: scenario.seed })}${orbits.join('')}</div>`;
}

/** One page that needs no other file and runs no script. */
export async function writeReport({ scenario, plan, quality, link, created }: ReportParts): Promise<string> {
  const name = escapeMarkup(scenario.name);
  const length = sum(routesOf(scenario).map((route) => route.length));
  const unable = plan.satellites.flatMap(({ name: satellite, problem }) =>
    problem && plan.satellites.length > 1 ? [{ cause: `${satellite} cannot be used: ${problem.cause}`, fix: '' }] : [],
  );
  const remarks = [...plan.problems, ...plan.warnings, ...unable].map(
    ({ cause, fix }) => `<li>${escapeMarkup(`${cause} ${fix}`)}</li>`,
  );
  const reopening = link
    ? `<a href="${escapeMarkup(link)}">${escapeMarkup(link.length > 2000 ? 'Open this scenario in Meander' : link)}</a>`
    : 'This scenario is too large for a link, so keep its file with this report.';
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: mission report</title><style>${STYLE}</style>
<h1>${name}</h1><p>Mission report, made by Meander on ${secondsToUtc(created).slice(0, 10)}.</p>
<h2>${verdictOf(plan).text}</h2>
<p>${percent(plan.coverage)} of ${figure(length / 1000, 'km', 4)} is imaged at the ${scenario.target.resolutionM} m asked for, in ${plan.acquisitions.length} acquisition${plan.acquisitions.length === 1 ? '' : 's'}.
The window is ${scenario.window.days} days from ${escapeMarkup(scenario.window.startUtc)}.</p><ul>${remarks.join('')}</ul>
${await mapSvg(scenario, plan)}
${plan.acquisitions.map(acquisitionSection).join('\n')}
${quality.length > 0 ? qualitySection(quality) : ''}
${assumptionsSection(scenario)}
<h2>Link</h2><p>${reopening}</p></html>
`;
}
