import { valueNoise } from '../math/hash';
import { lerp } from '../math/scalar';
import { METAL } from './backscatter';
import { coverage, type Countryside } from './countryside';
import type { Layer, Sight } from './cover';
import { COAST_REACH, RIVER_WIDTH, shoreCount, WANDER, WIDEST, type Features } from './features';
import { contains, nearest } from './segments';

const NOWHERE = { offset: Infinity, along: 0 };
const RAILS = METAL / 2;

/** Water is ruffled by the wind and has a swell, which multiply its sigma zero by this. */
export const ruffleAt = (u: number, v: number): number =>
  0.4 + 2.4 * valueNoise(u / 900, v / 1500, 11) * valueNoise((u + v) / 45, (u - v) / 220, 12);

const bendAt = (u: number, v: number, seed: number) =>
  WANDER * (1.25 * valueNoise(u / 1100, v / 1100, seed) + 0.15 * valueNoise(u / 130, v / 130, seed) - 0.7);

/** Where the map's waters are read for a place. */
export const bentPlace = (u: number, v: number): [number, number] => [u + bendAt(u, v, 13), v + bendAt(u, v, 14)];

/** The synthetic landscape: countryside, the map's waters, and the target drawn as what it is. */
export class Landscape implements Layer {
  height = 0;
  private readonly hasShore: boolean;

  constructor(
    private readonly features: Features,
    private readonly sight: Sight,
    private readonly countryside: Countryside,
  ) {
    this.hasShore = shoreCount(features) > 0;
  }

  sigmaZeroAt(u: number, v: number, chance: number): number {
    const { target, kind, seaSide } = this.features;
    const { backscatter } = this.sight;
    const { offset, along } = target.length > 0 ? nearest(target, u, v) : NOWHERE;
    const distance = Math.abs(offset);
    const isCoastal = kind === 'coast' && distance < COAST_REACH;
    this.height = 0;
    if (isCoastal && offset * seaSide > 0)
      return backscatter.sea * ruffleAt(u, v) * (1 + 10 * Math.exp(-distance / 25));
    if (isCoastal && distance < 45) return backscatter.grass / 4;

    let ground = isCoastal ? NaN : this.mappedWater(u, v);
    // A river has no banks where it runs into other water.
    if (kind === 'river' && ground >= 0 && ground !== backscatter.gravel) return ground;
    if (Number.isNaN(ground)) {
      ground = this.countryside.sigmaZeroAt(u, v, chance, distance < 22);
      this.height = this.countryside.height;
    }
    return distance > WIDEST + this.sight.spacing ? ground : this.withTarget(ground, u, v, offset, along);
  }

  private withTarget(ground: number, u: number, v: number, offset: number, along: number): number {
    const { spacing, backscatter } = this.sight;
    const distance = Math.abs(offset);
    const lay = (under: number, over: number, middle: number, width: number) =>
      lerp(under, over, coverage(offset - middle, width, spacing));
    switch (this.features.kind) {
      case 'railway': {
        const rails = lay(lay(lay(ground, backscatter.gravel / 2, 0, 18), RAILS, -2.5, 1.6), RAILS, 2.5, 1.6);
        const masts =
          coverage(distance - 7, 1.5, spacing) * (spacing > 10 ? 0.03 : coverage((along % 50) - 25, 1.5, spacing));
        return rails + 5 * METAL * masts;
      }
      case 'road':
        return lay(lay(lay(ground, backscatter.gravel, 0, 38), backscatter.asphalt, 0, 32), METAL / 4, 0, 0.8);
      case 'river': {
        const width = 110 + 120 * valueNoise(along / 900, 0.5, 9);
        if (distance < width / 2) this.height = 0;
        return lay(lay(ground, backscatter.gravel, 0, width + 24), backscatter.calmWater * ruffleAt(u, v), 0, width);
      }
      case 'fault':
        return lay(
          lay(ground, backscatter.gravel * 4 * valueNoise(u / 15, v / 15, 10), -12, 24),
          backscatter.asphalt,
          8,
          16,
        );
      case 'coast':
        return ground;
    }
  }

  /** Gravel on a river's bank, and NaN on other dry land. */
  private mappedWater(u: number, v: number): number {
    const { sea, lakes, rivers } = this.features;
    const { backscatter } = this.sight;
    if (!this.hasShore)
      return sea.inside
        ? backscatter.sea * ruffleAt(u, v)
        : lakes.inside
          ? backscatter.calmWater * ruffleAt(u, v)
          : NaN;
    const [x, y] = bentPlace(u, v);
    const fromBank = Math.abs(nearest(rivers, x, y).offset) - RIVER_WIDTH / 2;
    if (contains(sea, x, y)) return backscatter.sea * ruffleAt(u, v);
    if (fromBank < 0 || contains(lakes, x, y)) return backscatter.calmWater * ruffleAt(u, v);
    return fromBank < 14 ? backscatter.gravel : NaN;
  }
}
