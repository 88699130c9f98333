import type { Feature, MultiLineString, MultiPoint, MultiPolygon } from 'geojson';
import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { ecefToLonLat } from '../../earth/wgs84';
import type { Plan } from '../../planning/plan';
import type { Scenario } from '../../scenario/scenario';
import { beamPathOf } from './beam-path';
import { escapeMarkup } from './markup';
import { groundsOf, requestServedBy, type RequestGround } from './request-ground';
import { areaToLonLat, footprintAt, footprintTimes, lineToLonLat, swathArea, type Area } from './shapes';

interface Properties {
  readonly kind: 'target' | 'swath' | 'footprint';
  readonly name: string;
  /** Counted from 1, as acquisitions are. */
  readonly request: number;
  readonly priority?: number;
  readonly resolution_m?: number;
  readonly coverage?: number;
  readonly acquisition?: number;
  readonly satellite?: string;
  readonly startUtc?: string;
  readonly endUtc?: string;
}

type PlanFeature = Feature<MultiPoint | MultiLineString | MultiPolygon, Properties>;

function geometryOf({ lines, area, points }: RequestGround): PlanFeature['geometry'] {
  if (area.length > 0) return { type: 'MultiPolygon', coordinates: areaToLonLat(area) };
  if (points.length === 0) return { type: 'MultiLineString', coordinates: lines.flatMap(lineToLonLat) };
  const coordinates = points.map((point) =>
    ecefToLonLat(point)
      .slice(0, 2)
      .map((angle) => Number(angle.toFixed(6))),
  );
  return { type: 'MultiPoint', coordinates };
}

function planFeatures(scenario: Scenario, plan: Plan): PlanFeature[] {
  const targets = groundsOf(scenario).map((ground, i): PlanFeature => ({
    type: 'Feature',
    properties: {
      kind: 'target',
      name: ground.name,
      request: i + 1,
      priority: ground.request.priority,
      resolution_m: ground.request.resolutionM,
      coverage: plan.requests[i]?.coverage ?? 0,
    },
    geometry: geometryOf(ground),
  }));
  const areas = plan.acquisitions.flatMap((planned, i) => {
    const { acquisition } = planned;
    const utcAt = (time: number) => secondsToUtc(utcToSeconds(acquisition.startUtc) + time);
    const feature = (kind: Properties['kind'], name: string, area: Area, from: number, to: number): PlanFeature => ({
      type: 'Feature',
      properties: {
        kind,
        name,
        request: requestServedBy(plan, i) + 1,
        acquisition: i + 1,
        satellite: acquisition.satellite,
        startUtc: utcAt(from),
        endUtc: utcAt(to),
      },
      geometry: { type: 'MultiPolygon', coordinates: areaToLonLat(area) },
    });
    return [
      feature('swath', `Swath ${i + 1}`, swathArea(beamPathOf(planned)), 0, acquisition.duration),
      ...footprintTimes(acquisition).map((time) =>
        feature('footprint', `Footprint at ${time.toFixed(1)} s`, [[footprintAt(acquisition, time)]], time, time),
      ),
    ];
  });
  return [...targets, ...areas];
}

export const writeGeoJson = (scenario: Scenario, plan: Plan): string =>
  `${JSON.stringify({ type: 'FeatureCollection', features: planFeatures(scenario, plan) })}\n`;

/** KML writes colours as alpha, blue, green, red. */
const STYLES = {
  target: ['ffb27200', 3, '10b27200'],
  swath: ['ffb27200', 1, '40b27200'],
  footprint: ['ff005ed5', 1, '20005ed5'],
};

function geometryToKml({ type, coordinates }: PlanFeature['geometry']): string {
  const list = (points: readonly number[][]) =>
    `<coordinates>${points.map((point) => point.join(',')).join(' ')}</coordinates>`;
  if (type === 'MultiPoint') return coordinates.map((point) => `<Point>${list([point])}</Point>`).join('');
  if (type === 'MultiLineString')
    return coordinates.map((line) => `<LineString><tessellate>1</tessellate>${list(line)}</LineString>`).join('');
  const boundary = (ring: readonly number[][], i: number, tag = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs') =>
    `<${tag}><LinearRing>${list(ring)}</LinearRing></${tag}>`;
  return coordinates
    .map((rings) => `<Polygon>${rings.map((ring, i) => boundary(ring, i)).join('')}</Polygon>`)
    .join('');
}

function placemark({ properties: { name, ...rest }, geometry }: PlanFeature): string {
  const data = Object.entries(rest).map(
    ([key, value]) => `<Data name="${key}"><value>${escapeMarkup(String(value))}</value></Data>`,
  );
  return `<Placemark><name>${escapeMarkup(name)}</name><styleUrl>#${rest.kind}</styleUrl><ExtendedData>${data.join('')}</ExtendedData><MultiGeometry>${geometryToKml(geometry)}</MultiGeometry></Placemark>`;
}

export function writeKml(scenario: Scenario, plan: Plan): string {
  const styles = Object.entries(STYLES).map(
    ([id, [line, width, fill]]) =>
      `<Style id="${id}"><LineStyle><color>${line}</color><width>${width}</width></LineStyle><PolyStyle><color>${fill}</color></PolyStyle></Style>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${escapeMarkup(scenario.name)}</name>`,
    ...styles,
    ...planFeatures(scenario, plan).map(placemark),
    '</Document></kml>\n',
  ].join('\n');
}
