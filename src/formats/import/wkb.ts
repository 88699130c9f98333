import { InputError } from '../../math/errors';
import { tabulate } from '../../math/scalar';
import { refuseNesting, refuseVertices } from './limits';

const TYPES = [
  '',
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
];
/** QGIS often stores plain lines as compound curves, curved polygons and their collections. Only true arcs are refused. */
const STRAIGHT_KIN = new Map([
  [9, 'MultiLineString'],
  [10, 'GeometryCollection'],
  [11, 'GeometryCollection'],
  [12, 'GeometryCollection'],
]);
/** PostGIS marks a height, a measure and an SRID by bits. ISO adds 1000 for a height and 2000 for a measure. */
const HAS_Z = 0x80000000;
const HAS_M = 0x40000000;
const HAS_SRID = 0x20000000;

interface Geometry {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: readonly Geometry[];
  readonly crs?: string;
}

/** Well-known binary as a GeoJSON geometry. */
export function wkbToGeoJson(bytes: Uint8Array): Geometry {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let offset = 0;
  const advance = (size: number) => (offset += size) - size;

  const geometry = (depth: number): Geometry => {
    refuseNesting(depth);
    const isLittle = view.getUint8(advance(1)) === 1;
    const integer = () => view.getUint32(advance(4), isLittle);
    const flags = integer();
    const code = flags & 0xffff;
    const thousands = Math.floor(code / 1000);
    const hasZ = Boolean(flags & HAS_Z || thousands & 1);
    const hasM = Boolean(flags & HAS_M || thousands & 2);
    const crs = flags & HAS_SRID ? `EPSG:${integer()}` : undefined;
    const position = () =>
      tabulate(2 + Number(hasZ) + Number(hasM), () => view.getFloat64(advance(8), isLittle)).slice(0, hasZ ? 3 : 2);
    const several = <Item>(item: () => Item) => {
      const count = integer();
      if (count > bytes.length) throw new RangeError('More items than bytes');
      refuseVertices(count);
      return tabulate(count, item);
    };

    const type = TYPES.at(code % 1000) ?? STRAIGHT_KIN.get(code % 1000);
    if (!type)
      throw new InputError(
        'It has arcs or surfaces. Turn them into lines, for example with: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE',
      );
    if (type === 'Point') return { type, crs, coordinates: position() };
    if (type === 'LineString') return { type, crs, coordinates: several(position) };
    if (type === 'Polygon') return { type, crs, coordinates: several(() => several(position)) };
    const members = several(() => geometry(depth + 1));
    if (type === 'GeometryCollection') return { type, crs, geometries: members };
    return { type, crs, coordinates: members.map(({ coordinates }) => coordinates) };
  };

  try {
    return geometry(0);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('A geometry in it is damaged or cut short. Export it again.');
    throw error;
  }
}
