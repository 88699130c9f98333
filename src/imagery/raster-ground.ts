import { lonLatToEcef } from '../earth/wgs84';
import { radians } from '../math/scalar';
import { lonLatOf, type Raster } from './pixel-grid';

/** The ground onto which an image is laid. */
export interface Surface {
  readonly isLevel: boolean;
  readonly heightAt: (lonDeg: number, latDeg: number) => number;
}

/** The ground under a raster, by `x` and `y` in pixels. Its height is read at pixels' corners, when first needed, and is bilinear between them. */
export class RasterGround {
  readonly isLevel: boolean;
  private readonly level: number;
  private readonly heights: Float64Array;
  private readonly postColumns: number;
  /** The cosine and sine of each longitude. */
  private readonly meridians: Float64Array;
  /** For each latitude: its foot's distance from the axis and from the equator, and its cosine and sine. */
  private readonly parallels: Float64Array;

  /** Places must be whole multiples of `1 / parts` of a pixel, up to `overhang` pixels beyond the raster. */
  constructor(
    private readonly raster: Raster,
    private readonly surface: Surface,
    private readonly parts: number,
    overhang: number,
  ) {
    const width = raster.width + overhang;
    const height = raster.height + overhang;
    this.isLevel = surface.isLevel;
    this.level = surface.heightAt(...lonLatOf(raster, 0, 0));
    this.postColumns = width + 2;
    this.heights = new Float64Array(this.isLevel ? 0 : this.postColumns * (height + 2)).fill(NaN);
    this.meridians = new Float64Array(2 * (width * parts + 1));
    for (let i = 0; i <= width * parts; i++) {
      const longitude = radians(raster.westDeg + (i / parts) * raster.lonStepDeg);
      this.meridians[2 * i] = Math.cos(longitude);
      this.meridians[2 * i + 1] = Math.sin(longitude);
    }
    this.parallels = new Float64Array(4 * (height * parts + 1));
    for (let j = 0; j <= height * parts; j++) {
      const latDeg = lonLatOf(raster, 0, j / parts)[1];
      const [fromAxis, , z] = lonLatToEcef([0, latDeg]);
      this.parallels.set([fromAxis, z, Math.cos(radians(latDeg)), Math.sin(radians(latDeg))], 4 * j);
    }
  }

  private post(column: number, row: number): number {
    const at = row * this.postColumns + column;
    if (Number.isNaN(this.heights[at])) this.heights[at] = this.surface.heightAt(...lonLatOf(this.raster, column, row));
    return this.heights[at];
  }

  private alongRow(x: number, row: number): number {
    const column = Math.floor(x);
    const share = x - column;
    const west = this.post(column, row);
    return share === 0 ? west : west + share * (this.post(column + 1, row) - west);
  }

  heightAt(x: number, y: number): number {
    if (this.isLevel) return this.level;
    const row = Math.floor(y);
    const share = y - row;
    const north = this.alongRow(x, row);
    return share === 0 ? north : north + share * (this.alongRow(x, row + 1) - north);
  }

  /** Writes the Earth-fixed position. */
  place(x: number, y: number, height: number, into: Float64Array, at = 0): void {
    const { meridians, parallels } = this;
    const i = 2 * Math.round(x * this.parts);
    const j = 4 * Math.round(y * this.parts);
    const fromAxis = parallels[j] + height * parallels[j + 2];
    into[at] = fromAxis * meridians[i];
    into[at + 1] = fromAxis * meridians[i + 1];
    into[at + 2] = parallels[j + 1] + height * parallels[j + 3];
  }
}
