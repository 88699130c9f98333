import { ancestorOf, nameOf, type TileKey } from '../../imagery/pyramid';
import type { PictureInView } from '../globe/quadtree';

/** Tiles of an earlier round are made before any of a later one. */
const ROUNDS = { overview: 1, preview: 2, sharp: 3, backdrop: 4 };
/** A preview is this many levels coarser than the view, and so adds a sixteenth to the work. */
const PREVIEW_LEVELS = 2;

/**
 * What is on the globe until the sharp tiles come. Over `nothing`, coarse tiles go first. They would only blur an
 * `earlier image` of the same swath, so then they go last, for when the camera moves. A `passing image` needs none.
 */
export type Meanwhile = 'nothing' | 'earlier image' | 'passing image';

export interface WantedTile {
  readonly key: TileKey;
  readonly round: number;
}

/** The tiles to make for a view, by name: its own, and coarser ones that cover it sooner. */
export function tilesFor(
  view: readonly PictureInView[],
  overviewLevel: number,
  meanwhile: Meanwhile,
): Map<string, WantedTile> {
  const wanted = new Map<string, WantedTile>();
  const want = (key: TileKey, round: number) =>
    wanted.set(nameOf(key), { key, round: Math.min(round, wanted.get(nameOf(key))?.round ?? round) });
  for (const { key, isShown, shownLevel = overviewLevel, isStandIn } of view) {
    if (key.level >= overviewLevel && meanwhile !== 'passing image')
      want(ancestorOf(key, overviewLevel), meanwhile === 'nothing' ? ROUNDS.overview : ROUNDS.backdrop);
    if (isStandIn || isShown) continue;
    const previewLevel = key.level - PREVIEW_LEVELS;
    // Any nearer to what is there already, a preview would add little to it.
    if (meanwhile === 'nothing' && previewLevel > Math.max(shownLevel, overviewLevel) + PREVIEW_LEVELS)
      want(ancestorOf(key, previewLevel), ROUNDS.preview);
    want(key, key.level > overviewLevel ? ROUNDS.sharp : ROUNDS.overview);
  }
  return wanted;
}
