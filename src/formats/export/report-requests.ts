import { clockText } from '../../earth/sun';
import { ecefToLonLat, lonLatText } from '../../earth/wgs84';
import { maxOf, minOf } from '../../math/scalar';
import { add, norm, scale, unit } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { eventOf } from '../../scenario/requests';
import type { Target } from '../../scenario/sections/target';
import { areaOf, lengthOf } from '../import/lengths';
import { countOf, fewOf, figure, percent, remark, shortened, table, utcText } from './report-text';
import { verticesOf, type RequestGround } from './request-ground';

/** Such as `120 km of line, 2 km wide`. */
export function groundText({ lines, areas, points, corridorWidthM, sceneM }: Target): string {
  if (points.length > 0) return `${countOf(points.length, 'scene')} ${figure(sceneM / 1000, 'km')} across`;
  if (areas.length > 0) return figure(areaOf(areas) / 1e6, 'km²');
  const width = corridorWidthM > 0 ? `, ${figure(corridorWidthM / 1000, 'km')} wide` : '';
  return `${figure(lengthOf(lines) / 1000, 'km')} of line${width}`;
}

/** The middle of a request's vertices, such as `36.827° S, 73.050° W`. Empty if it has none. */
export function placeText(ground: RequestGround): string {
  const vertices = verticesOf(ground);
  if (vertices.length === 0) return '';
  const [lon, lat] = ecefToLonLat(scale(unit(vertices.reduce(add)), norm(vertices[0])));
  return lonLatText(lon, lat, 3);
}

function wishesOf(request: Target): string {
  const { resolutionM, constraints, repeats, dates } = request;
  const event = eventOf(request);
  const { incidenceDeg, maxSquintDeg, direction, side, localTime } = constraints;
  return [
    figure(resolutionM, 'm'),
    incidenceDeg && `incidence ${incidenceDeg.join(' to ')}°`,
    maxSquintDeg && `squint to ${maxSquintDeg}°`,
    direction,
    side && `looking ${side}`,
    localTime && `solar time ${localTime.map(clockText).join(' to ')}`,
    repeats > 1 && `${repeats} times`,
    event !== undefined && `before and after ${utcText(event, 'minute')} UTC`,
    dates && `${figure(dates.days)} days from ${dates.startUtc.slice(0, 10)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The `most` of highest priority, in the scenario's order. */
export function requestsSection(grounds: readonly RequestGround[], plan: Plan, most: number): string {
  const shown = [...plan.requests.keys()]
    .sort((a, b) => plan.requests[b].priority - plan.requests[a].priority)
    .slice(0, most);
  const rows = shown
    .sort((a, b) => a - b)
    .map((i) => {
      const { request, name } = grounds[i];
      const { coverage, acquisitions, problems } = plan.requests[i];
      const served =
        acquisitions.length > 0
          ? `No. ${fewOf(
              acquisitions.map((each) => String(each + 1)),
              8,
            )}.`
          : '';
      return [
        shortened(name, 60),
        [groundText(request), placeText(grounds[i])].filter(Boolean).join(', round '),
        wishesOf(request),
        figure(request.priority),
        { text: percent(coverage), isFault: coverage === 0 },
        `${served} ${problems[0]?.cause ?? ''}`.trim(),
      ];
    });
  const { merit } = plan;
  const worth = merit
    ? `Counting each request as its priority times its coverage, the schedule is worth ${figure(merit.value, '', 4)}. No choice among its ${merit.candidates} candidate acquisitions is worth more than ${figure(merit.bound, '', 4)}.`
    : '';
  return `<h2>Requests</h2>${remark(worth)}${table(['Request', 'Ground', 'Asks for', 'Priority', 'Delivered', 'Acquisitions, or why not'], rows, 'requests')}
${remark(plan.requests.length > most ? `These are the ${most} of highest priority. The command tables list all ${plan.requests.length}.` : '')}`;
}

export function repeatsSection({ acquisitions }: Plan, most: number): string {
  const rows = acquisitions.flatMap(({ repeat }, i) => {
    if (!repeat) return [];
    const { of, daysApart, places } = repeat;
    return [
      [
        `No. ${i + 1}`,
        `No. ${of + 1}`,
        figure(Math.abs(daysApart), 'days'),
        figure(maxOf(places.map((place) => place.perpendicularBaseline)), 'm', 2),
        figure(minOf(places.map((place) => place.criticalBaseline)), 'm', 2),
        percent(minOf(places.map((place) => place.dopplerOverlap))),
      ],
    ];
  });
  if (rows.length === 0) return '';
  return `<h2>Repeats</h2>${remark('Each figure is the worst over the ground. A pair can be combined only while its baseline is well under the critical one. Published elements are good to about a kilometre, so a baseline from them is only a rough guide.')}
${table(['Acquisition', 'Paired with', 'Apart', 'Perpendicular baseline', 'Critical baseline', 'Doppler overlap'], rows.slice(0, most))}`;
}
