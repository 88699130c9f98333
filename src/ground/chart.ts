import { EQUATORIAL_RADIUS, localFrame, POLAR_RADIUS, upAt } from '../earth/wgs84';
import { degrees, radians } from '../math/scalar';
import { add, addScaled, dot, type Vec3 } from '../math/vec3';

const SPHERE_RADIUS = 6371000;
const AXIS_RATIO_SQUARED = (POLAR_RADIUS / EQUATORIAL_RADIUS) ** 2;

/** A grid on the chart. The place `(u, v)` is at `column` and `row`, and a metre east or north adds to both. */
export interface ChartGrid {
  readonly columns: number;
  readonly rows: number;
  readonly u: number;
  readonly v: number;
  readonly column: number;
  readonly row: number;
  readonly perU: readonly [column: number, row: number];
  readonly perV: readonly [column: number, row: number];
}

export const placeInGrid = (grid: ChartGrid, u: number, v: number): [column: number, row: number] => [
  grid.column + (u - grid.u) * grid.perU[0] + (v - grid.v) * grid.perV[0],
  grid.row + (u - grid.u) * grid.perU[1] + (v - grid.v) * grid.perV[1],
];

/**
 * Metres east (`u`) and north (`v`) on a stereographic map of the ellipsoid's normals, on which the scene is drawn.
 * It has no seam at a pole or at 180 degrees.
 */
export class Chart {
  private readonly east: Vec3;
  private readonly north: Vec3;
  private readonly up: Vec3;

  /** The origin is rounded to ten degrees, so the landscape stays put while a line is edited. */
  constructor(around: readonly Vec3[]) {
    const [x, y, z] = around.map(upAt).reduce(add, [1e-9, 0, 0]);
    const rounded = (angle: number) => radians(10) * Math.round(angle / radians(10));
    const origin = {
      longitude: rounded(Math.atan2(y, x)),
      latitude: rounded(Math.atan2(z, Math.hypot(x, y))),
      height: 0,
    };
    ({ east: this.east, north: this.north, up: this.up } = localFrame(origin));
  }

  fromNormal(normal: Vec3): [number, number] {
    const factor = (2 * SPHERE_RADIUS) / (1 + dot(normal, this.up));
    return [factor * dot(normal, this.east), factor * dot(normal, this.north)];
  }

  fromLonLat(lonDeg: number, latDeg: number): [number, number] {
    const lon = radians(lonDeg);
    const lat = radians(latDeg);
    return this.fromNormal([Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)]);
  }

  /** For a point on the ground, or above it by `height`. */
  fromEcef(point: Vec3, height = 0): [number, number] {
    const throughFoot = (normal: Vec3) => upAt(addScaled(point, normal, -height));
    return this.fromNormal(height === 0 ? upAt(point) : throughFoot(throughFoot(upAt(point))));
  }

  /** Writes the Earth-fixed position, and then the normal, to `into`. */
  toEcef(u: number, v: number, height: number, into: Float64Array): void {
    const { east, north, up } = this;
    const a = u / SPHERE_RADIUS;
    const b = v / SPHERE_RADIUS;
    const q = (a * a + b * b) / 4;
    const shrink = 1 / (1 + q);
    const nx = (into[3] = (a * east[0] + b * north[0] + (1 - q) * up[0]) * shrink);
    const ny = (into[4] = (a * east[1] + b * north[1] + (1 - q) * up[1]) * shrink);
    const nz = (into[5] = (a * east[2] + b * north[2] + (1 - q) * up[2]) * shrink);
    const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - (1 - AXIS_RATIO_SQUARED) * nz * nz);
    into[0] = (radius + height) * nx;
    into[1] = (radius + height) * ny;
    into[2] = (radius * AXIS_RATIO_SQUARED + height) * nz;
  }

  toLonLat(u: number, v: number): [number, number] {
    const place = new Float64Array(6);
    this.toEcef(u, v, 0, place);
    return [degrees(Math.atan2(place[4], place[3])), degrees(Math.atan2(place[5], Math.hypot(place[3], place[4])))];
  }

  /** Metres of chart for each metre of ground. */
  scaleAt(u: number, v: number): number {
    return 1 + (u * u + v * v) / (4 * SPHERE_RADIUS ** 2);
  }
}
