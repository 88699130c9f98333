import { valueNoise } from '../math/hash';
import { lerp } from '../math/scalar';
import type { Target } from '../scenario/sections/target';
import { METAL } from './backscatter';
import { Countryside, coverage } from './countryside';
import type { Cover, Sight } from './cover';
import { candidates, contains, narrowed, nearest, type Disc, type Segment } from './segments';
import type { Waters } from './water';

export interface Features extends Waters {
  readonly target: readonly Segment[];
  readonly kind: Target['kind'];
  /** For a coast: 1 with the sea to the right of the line, -1 to the left. */
  readonly seaSide: number;
}

/** The map's outlines are straight for kilometres, so they are bent by up to this many metres. */
const WANDER = 260;
const NOWHERE = { offset: Infinity, along: 0 };
const RIVER_WIDTH = 240;
const RAILS = METAL / 2;
/** No other kind of target reaches further than this from its line. */
const WIDEST = 130;
/** How far from a target that is a coast its own sides outrank the map. */
const COAST_REACH = 6000;

/** Water is ruffled by the wind and has a swell, which multiply its sigma zero by this. */
export const ruffleAt = (u: number, v: number): number =>
  0.4 + 2.4 * valueNoise(u / 900, v / 1500, 11) * valueNoise((u + v) / 45, (u - v) / 220, 12);

/** The synthetic landscape: countryside, the map's waters, and the target drawn as what it is. */
export class Landscape implements Cover {
  height = 0;
  readonly tallest = 25;
  private readonly hasShore: boolean;

  constructor(
    private readonly features: Features,
    private readonly sight: Sight,
    private readonly countryside: Countryside,
  ) {
    this.hasShore = features.sea.outline.length + features.lakes.outline.length + features.rivers.length > 0;
  }

  within(disc: Disc): Landscape {
    const { sea, lakes, rivers, target, kind } = this.features;
    const wide = { ...disc, radius: disc.radius + WANDER };
    const features = {
      ...this.features,
      sea: narrowed(sea, wide),
      lakes: narrowed(lakes, wide),
      rivers: candidates(rivers, wide, RIVER_WIDTH),
      target: candidates(target, disc, kind === 'coast' ? COAST_REACH : WIDEST + this.sight.spacing),
    };
    return new Landscape(features, this.sight, this.countryside);
  }

  sigmaZeroAt(u: number, v: number): number {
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
    if (Number.isNaN(ground)) {
      ground = this.countryside.sigmaZeroAt(u, v, distance < 22);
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

  /** NaN on dry land. */
  private mappedWater(u: number, v: number): number {
    const { sea, lakes, rivers } = this.features;
    const { backscatter } = this.sight;
    if (!this.hasShore)
      return sea.inside
        ? backscatter.sea * ruffleAt(u, v)
        : lakes.inside
          ? backscatter.calmWater * ruffleAt(u, v)
          : NaN;
    const bend = (seed: number) =>
      WANDER * (1.25 * valueNoise(u / 1100, v / 1100, seed) + 0.15 * valueNoise(u / 130, v / 130, seed) - 0.7);
    const x = u + bend(13);
    const y = v + bend(14);
    const fromBank = Math.abs(nearest(rivers, x, y).offset) - RIVER_WIDTH / 2;
    if (contains(sea, x, y)) return backscatter.sea * ruffleAt(u, v);
    if (fromBank < 0 || contains(lakes, x, y)) return backscatter.calmWater * ruffleAt(u, v);
    return fromBank < 14 ? backscatter.gravel : NaN;
  }
}
