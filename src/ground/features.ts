import type { Target } from '../scenario/sections/target';
import { candidates, narrowed, type Disc, type Segment } from './segments';
import type { Waters } from './water';

/** The lines and outlines round which a landscape is invented. */
export interface Features extends Waters {
  readonly target: readonly Segment[];
  readonly kind: Target['kind'];
  /** For a coast: 1 with the sea to the right of the line, -1 to the left. */
  readonly seaSide: number;
}

/** The map's outlines are straight for kilometres, so they are bent by up to this many metres. */
export const WANDER = 260;
export const RIVER_WIDTH = 240;
/** No other kind of target reaches further than this from its line. */
export const WIDEST = 130;
/** How far from a target that is a coast its own sides outrank the map. */
export const COAST_REACH = 6000;

export const shoreCount = ({ sea, lakes, rivers }: Features): number =>
  sea.outline.length + lakes.outline.length + rivers.length;

/** Only those that can matter within a disc, to samples `spacing` apart. */
export function featuresWithin(features: Features, disc: Disc, spacing: number): Features {
  const { sea, lakes, rivers, target, kind } = features;
  const hasShore = shoreCount(features) > 0;
  if (!hasShore && target.length === 0) return features;
  const wide = { ...disc, radius: disc.radius + WANDER };
  return {
    sea: hasShore ? narrowed(sea, wide) : sea,
    lakes: hasShore ? narrowed(lakes, wide) : lakes,
    rivers: hasShore ? candidates(rivers, wide, RIVER_WIDTH) : rivers,
    target: candidates(target, disc, kind === 'coast' ? COAST_REACH : WIDEST + spacing),
    kind,
    seaSide: features.seaSide,
  };
}
