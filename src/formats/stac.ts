import { secondsToUtc } from '../earth/time';
import type { LonLat } from '../earth/wgs84';
import type { ImageFacts } from '../imagery/facts';
import { maxOf, minOf } from '../math/scalar';

/** Whose image it is, and how it was made. */
export interface ImageSource {
  readonly name: string;
  readonly platform?: string;
  readonly mode?: string;
  readonly polarisation?: string;
  readonly isSimulated: boolean;
  readonly algorithm: string;
  /** Whom the ground's map is owed to, if it was drawn from one. In ASCII, which is all that a TIFF's tags hold. */
  readonly credit?: string;
}

export interface StacImage {
  readonly source: ImageSource;
  readonly facts: ImageFacts;
  readonly kind: keyof typeof ASSETS;
  /** Anticlockwise. Longitudes may run on past 180. */
  readonly corners: readonly LonLat[];
  readonly spacing: number;
  /** The image's file, if it has not the usual name. */
  readonly href?: string;
}

export const MAP_CREDIT =
  'Map data (c) OpenMapTiles (c) OpenStreetMap contributors, ODbL: https://www.openstreetmap.org/copyright';
const MAP_PROVIDERS = [
  { name: 'OpenStreetMap contributors', roles: ['licensor'], url: 'https://www.openstreetmap.org/copyright' },
  { name: 'OpenMapTiles', roles: ['licensor'], url: 'https://openmaptiles.org/' },
];

export const STAC_FILE = 'item.json';
export const ASSETS = {
  mosaic: {
    href: 'mosaic.vrt',
    type: 'application/xml',
    title: 'Power, as a GDAL mosaic of GeoTIFF tiles',
    product: 'GEC',
  },
  geotiff: { href: 'image.tif', type: 'image/tiff; application=geotiff', title: 'Power', product: 'GEC' },
  sicd: { href: 'image.nitf', type: 'application/vnd.nitf', title: 'Complex pixels, as a SICD', product: 'SICD' },
};

/** Each band's name, and the frequency at which it ends. */
const BANDS = [
  ['P', 1e9],
  ['L', 2e9],
  ['S', 4e9],
  ['C', 8e9],
  ['X', 12.5e9],
  ['Ku', 18e9],
  ['K', 26.5e9],
  ['Ka', 40e9],
] as const;
const extension = (name: string, version: string) =>
  `https://stac-extensions.github.io/${name}/v${version}/schema.json`;
const rounded = (value: number) => Number(value.toPrecision(5));
const wrapped = (lon: number) => (lon > 180 ? lon - 360 : lon);

/** GeoJSON cuts a shape in two where it crosses 180 degrees. */
function footprintOf(corners: readonly LonLat[]) {
  const ring = corners.map(([lon, lat]) => [lon + 360 * Math.round((corners[0][0] - lon) / 360), lat]);
  const turn = minOf(ring.map(([lon]) => lon)) < -180 ? 360 : 0;
  const [lons, lats] = [0, 1].map((axis) => ring.map((corner) => corner[axis] + (axis === 0 ? turn : 0)));
  const [west, east] = [minOf, maxOf].map((extreme) => extreme(lons));
  const [south, north] = [minOf, maxOf].map((extreme) => extreme(lats));
  const bbox = [wrapped(west), south, wrapped(east), north];
  if (west >= 180 || east <= 180) {
    return {
      bbox,
      geometry: { type: 'Polygon', coordinates: [[...lons.keys(), 0].map((i) => [wrapped(lons[i]), lats[i]])] },
    };
  }
  const boxOf = (from: number, to: number) => [
    [
      [from, south],
      [to, south],
      [to, north],
      [from, north],
      [from, south],
    ],
  ];
  return { bbox, geometry: { type: 'MultiPolygon', coordinates: [boxOf(west, 180), boxOf(-180, east - 360)] } };
}

/** A STAC 1.0.0 item, with the SAR, satellite and view extensions. */
export function stacItem({ source, facts, kind, corners, spacing, href }: StacImage): string {
  const { product, ...asset } = ASSETS[kind];
  const { view, isAscending } = facts;
  const start = secondsToUtc(facts.start);
  const item = {
    type: 'Feature',
    stac_version: '1.0.0',
    stac_extensions: [
      extension('sar', '1.3.0'),
      extension('view', '1.1.0'),
      ...(isAscending === undefined ? [] : [extension('sat', '1.2.0')]),
    ],
    id: `${source.name.replace(/[^\w.]+/g, '-').replace(/^-|-$/g, '') || 'image'}-${start.replace(/[-:]|\.\d+/g, '')}-${product}`,
    ...footprintOf(corners),
    properties: {
      title: source.name,
      description: `${source.isSimulated ? 'Simulated, not measured' : 'From recorded echoes, and not calibrated'}. Focused by Meander: ${source.algorithm}.${source.credit ? ` ${source.credit}.` : ''}`,
      providers: source.credit && MAP_PROVIDERS,
      datetime: secondsToUtc((facts.start + facts.end) / 2),
      start_datetime: start,
      end_datetime: secondsToUtc(facts.end),
      platform: source.platform,
      gsd: spacing,
      'sar:instrument_mode': source.mode,
      'sar:frequency_band': BANDS.find(([, top]) => facts.carrier < top)?.[0],
      'sar:center_frequency': facts.carrier / 1e9,
      'sar:bandwidth': facts.bandwidth / 1e9,
      'sar:polarizations': source.polarisation && [source.polarisation],
      'sar:product_type': product,
      'sar:observation_direction': view.side,
      'sar:resolution_range': rounded(Math.max(spacing, facts.rangeResolution)),
      'sar:resolution_azimuth': rounded(Math.max(spacing, facts.azimuthResolution)),
      'sar:pixel_spacing_range': spacing,
      'sar:pixel_spacing_azimuth': spacing,
      'sat:orbit_state': isAscending === undefined ? undefined : isAscending ? 'ascending' : 'descending',
      'view:incidence_angle': rounded(90 - view.graze),
      'view:off_nadir': rounded(facts.offNadirDeg),
      'view:azimuth': rounded((view.azimuth + 180) % 360),
    },
    links: [],
    assets: { image: { ...asset, href: `./${href ?? asset.href}`, roles: ['data'] } },
  };
  return `${JSON.stringify(item, undefined, 2)}\n`;
}
