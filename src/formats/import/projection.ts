import proj4 from 'proj4';
import { InputError } from '../../math/errors';
import { quoted } from './text';

/** Degrees on datums within a few metres of WGS84. */
const GEOGRAPHIC = [4326, 4979, 4258, 4269, 4283, 4167, 4171, 4490, 4612, 4617, 4674, 6318, 6668, 7844];

/** EPSG's first and last code of each family of UTM zones, the first zone, and the hemisphere. */
const UTM_FAMILIES = [
  [32601, 32660, 1, ''],
  [32701, 32760, 1, '+south'],
  [25828, 25838, 28, ''],
  [26901, 26923, 1, ''],
  [28348, 28358, 48, '+south'],
  [7846, 7859, 46, '+south'],
  [31977, 31985, 17, '+south'],
] as const;

const GRIDS: Readonly<Record<number, string | undefined>> = {
  3857: 'EPSG:3857',
  900913: 'EPSG:3857',
  102100: 'EPSG:3857',
  3395: '+proj=merc +datum=WGS84',
  2056: '+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel +towgs84=674.374,15.056,405.346',
  2154: '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80',
  2193: '+proj=tmerc +lat_0=0 +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80',
  3031: '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=0 +x_0=0 +y_0=0 +datum=WGS84',
  3035: '+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80',
  3413: '+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +x_0=0 +y_0=0 +datum=WGS84',
  5070: '+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 +ellps=GRS80',
  27700:
    '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  28992:
    '+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725',
};

/** The definition, for proj4, of a projected system. */
export function definitionOf(epsg: number): string | undefined {
  const family = UTM_FAMILIES.find(([first, last]) => epsg >= first && epsg <= last);
  return family ? `+proj=utm +zone=${epsg - family[0] + family[2]} ${family[3]} +datum=WGS84` : GRIDS[epsg];
}

export interface Projection {
  readonly name: string;
  readonly toLonLat: (x: number, y: number) => number[];
}

/** From an EPSG code in any spelling, or the text of a `.prj` file. Nothing, if it means longitude and latitude. */
export function projectionNamed(crs: string): Projection | undefined {
  const isSpelledOut = /^\w+\s*\[|\+proj=/.test(crs);
  const code = isSpelledOut ? NaN : Number(/\d{1,9}$/.exec(crs)?.[0]);
  if (GEOGRAPHIC.includes(code) || /CRS:?84h?$|^WGS ?84$|^GEOGCS\["(GCS_)?WGS[_ ](19)?84"/i.test(crs)) return undefined;
  const name = quoted(/"([^"]+)"/.exec(crs)?.[1] ?? crs.replace(/^urn:ogc:def:crs:/, '').replace('::', ':'));
  const unknown = new InputError(
    `Its coordinate system, ${name}, is one that Meander does not know. Save it as a shapefile with a .prj, or in WGS84: ogr2ogr -t_srs EPSG:4326 out.geojson FILE`,
  );
  const definition = isSpelledOut ? crs : definitionOf(code);
  if (!definition) throw unknown;
  try {
    const converter = proj4(definition);
    return { name, toLonLat: (x, y) => (Number.isFinite(x + y) ? converter.inverse([x, y]) : [NaN, NaN]) };
  } catch {
    throw unknown;
  }
}
