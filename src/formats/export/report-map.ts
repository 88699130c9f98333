import { scaleLinear } from 'd3-scale';
import { ecefToLonLat } from '../../earth/wgs84';
import { METRES_PER_DEGREE } from '../../imagery/pixel-grid';
import { clamp, maxOf, minOf, radians, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { wrappedDegrees } from '../import/box';
import { mapLayers, traceOutlines, type MapFrame, type Outline } from '../map-outlines';
import { beamPathOf } from './beam-path';
import { escapeMarkup } from './markup';
import type { Pair } from './plane';
import { colourOf, pathThrough } from './report-figures';
import { shortened } from './report-text';
import { verticesOf, type RequestGround } from './request-ground';
import { swathArea } from './shapes';

const WIDTH = 480;
const HEIGHT = 290;
const INK = '#1b2530';
const SEA = '#cfe3f0';
const UNSERVED = '#c0262d';
/** Degrees of latitude. A map is widened towards the second until it shows some towns. */
const LEAST_SPAN = 0.3;
const SPAN_FOR_TOWNS = 2;
const MOST_TOWNS = 14;
const MOST_LABELLED = 12;
/** Of all requests together. */
const MOST_VERTICES = 20_000;

type Place = readonly [lon: number, lat: number, ...unknown[]];

/** The narrowest frame that holds the places, across 180 degrees if that is shorter, and then `widening` times wider. */
function frameRound(places: readonly Place[], widening: number): MapFrame {
  const lons = places.map(([lon]) => lon).sort((a, b) => a - b);
  const gaps = lons.map((lon, i) => lon - (lons[i - 1] ?? lons[lons.length - 1] - 360));
  const extent = 360 - maxOf(gaps);
  const middleLon = wrappedDegrees(lons[gaps.indexOf(maxOf(gaps))] + extent / 2);
  const [south, north] = [minOf, maxOf].map((extreme) => extreme(places.map(([, lat]) => lat)));
  const squeeze = Math.max(0.05, Math.cos(radians((south + north) / 2)));
  const aspect = WIDTH / HEIGHT / squeeze;
  const wanted = widening * Math.max(LEAST_SPAN, 1.25 * (north - south), (1.25 * extent) / aspect);
  const latSpan = Math.min(180, wanted);
  const lonSpan = Math.min(360, wanted * aspect);
  const top = clamp((south + north + latSpan) / 2, latSpan - 90, 90);
  return { west: middleLon - lonSpan / 2, north: top, lonSpan, latSpan, width: WIDTH, height: HEIGHT };
}

const pixelOf = ({ west, north, lonSpan, latSpan }: MapFrame, [lon, lat]: Place): Pair => [
  WIDTH * (0.5 + wrappedDegrees(lon - west - lonSpan / 2) / lonSpan),
  (HEIGHT * (north - lat)) / latSpan,
];

async function baseMap(frame: MapFrame): Promise<string> {
  const layers = await mapLayers(frame.latSpan < 12);
  const pathOf = (outlines: readonly Outline[]) => {
    const runs: Pair[][] = [];
    traceOutlines(outlines, frame, {
      moveTo: (x, y) => runs.push([[x, y]]),
      lineTo(x, y) {
        const run = runs[runs.length - 1];
        if (Math.hypot(x - run[run.length - 1][0], y - run[run.length - 1][1]) > 0.6) run.push([x, y]);
      },
    });
    return runs
      .filter((run) => run.length > 1)
      .map(pathThrough)
      .join('');
  };
  const shore = 'fill-rule="evenodd" stroke="#7fa3ba" stroke-width=".5" stroke-linejoin="round"';
  return `<rect width="${WIDTH}" height="${HEIGHT}" fill="${SEA}"/><path d="${pathOf(layers.land)}" fill="#f5f2e8" ${shore}/>
<path d="${frame.latSpan < 30 ? pathOf(layers.rivers) : ''}" fill="none" stroke="#a9cbe2"/><path d="${pathOf(layers.lakes)}" fill="${SEA}" ${shore}/>
<path d="${pathOf(layers.borders)}" fill="none" stroke="#b9b2a6" stroke-width=".6"/>`;
}

/** Returns a function that writes a label beside a place, unless it would leave the map or meet an earlier one. */
function labeller() {
  const boxes = [{ left: 0, right: 130, y: HEIGHT - 14 }];
  return ([x, y]: Pair, text: string, kind: string): string => {
    const width = 5.6 * text.length + 6;
    const box = [x, x - width]
      .map((left) => ({ left, right: left + width, y }))
      .find(
        ({ left, right }) =>
          left > 2 &&
          right < WIDTH - 2 &&
          y > 9 &&
          y < HEIGHT - 6 &&
          boxes.every((other) => left > other.right + 4 || right < other.left - 4 || Math.abs(y - other.y) > 13),
      );
    if (!box) return '';
    boxes.push(box);
    const anchor = box.left < x ? `x="${(x - 5).toFixed(1)}" text-anchor="end"` : `x="${(x + 5).toFixed(1)}"`;
    return `<text class="${kind}" ${anchor} y="${(y + 3).toFixed(1)}">${escapeMarkup(text)}</text>`;
  };
}

const dot = ([x, y]: Pair, radius: number, paint: string) =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}" ${paint}/>`;

/** Over a continent, no one scale holds. */
function scaleBar({ latSpan }: MapFrame): string {
  if (latSpan > 30) return '';
  const kmPerPixel = (latSpan * METRES_PER_DEGREE) / 1000 / HEIGHT;
  const km =
    scaleLinear([0, 110 * kmPerPixel], [0, 1])
      .ticks(2)
      .at(-1) ?? 1;
  return `<path d="M10,${HEIGHT - 14}v5h${(km / kmPerPixel).toFixed(1)}v-5" fill="none" stroke="${INK}"/><text class="town" x="14" y="${HEIGHT - 13}">${km} km</text>`;
}

/** North up: sea, land and towns, the swaths in their colours, and the requests, of which the unserved are red. */
export async function mapSvg(grounds: readonly RequestGround[], plan: Plan): Promise<string> {
  const swaths = plan.acquisitions.map((planned) => swathArea(beamPathOf(planned)).flat());
  const places = [...grounds.map(verticesOf), ...swaths.flat()].flatMap((all) => thinned(all, 200).map(ecefToLonLat));
  if (places.length === 0) return '';
  const { default: allTowns } = await import('virtual:places');
  const townsIn = (view: MapFrame) =>
    allTowns
      .map(([name, , lon, lat]) => ({ name, at: pixelOf(view, [lon, lat]) }))
      .filter(({ at: [x, y] }) => x > 0 && x < WIDTH && y > 0 && y < HEIGHT);
  const frames = [1, 2, 4].map((widening) => frameRound(places, widening));
  const frame = frames.find((view) => 2 * view.latSpan > SPAN_FOR_TOWNS || townsIn(view).length > 1) ?? frames[2];

  const project = (point: Vec3) => pixelOf(frame, ecefToLonLat(point));
  const pathOf = (runs: readonly (readonly Vec3[])[], end = '') => {
    const most = Math.max(20, Math.round(MOST_VERTICES / grounds.length / runs.length));
    return runs.map((run) => pathThrough(thinned(run, Math.min(1000, most)).map(project)) + end).join('');
  };
  const label = labeller();
  const requests = grounds.map((ground, i) => {
    const all = thinned(verticesOf(ground), 50).map(project);
    if (all.length === 0) return { shape: '', name: '' };
    const colour = (plan.requests[i]?.coverage ?? 0) > 0 ? INK : UNSERVED;
    const isSpeck = all.every(([x, y]) => Math.hypot(x - all[0][0], y - all[0][1]) < 4);
    const dots = (isSpeck ? [all[0]] : ground.points.map(project)).map((at) =>
      dot(at, 2.2, `fill="${colour}" stroke="#fff" stroke-width=".6"`),
    );
    const traces = pathOf(ground.lines) + pathOf(ground.area.flat(), 'Z');
    const isLabelled = grounds.length > 1 && grounds.length <= MOST_LABELLED;
    const east = all.reduce((a, b) => (a[0] > b[0] ? a : b));
    return {
      shape: `<path d="${traces}" fill="none" stroke="${colour}" stroke-width="1.1" stroke-linejoin="round"/>${dots.join('')}`,
      name: isLabelled ? label(east, shortened(ground.name, 24), 'request') : '',
    };
  });
  const towns: string[] = [];
  for (const { name, at } of townsIn(frame).slice(0, 400)) {
    const text = towns.length < MOST_TOWNS ? label(at, name, 'town') : '';
    if (text) towns.push(dot(at, 1.5, 'fill="#fff" stroke="#566372" stroke-width=".8"') + text);
  }
  return [
    `<svg class="map" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Map of the requests and their swaths">`,
    await baseMap(frame),
    ...swaths.map(
      (rings, i) =>
        `<path d="${pathOf(rings, 'Z')}" fill="${colourOf(i)}" fill-opacity=".35" fill-rule="evenodd" stroke="${colourOf(i)}" stroke-width=".6"/>`,
    ),
    ...towns,
    ...requests.map(({ shape }) => shape),
    ...requests.map(({ name }) => name),
    scaleBar(frame),
    '</svg>',
  ].join('');
}
