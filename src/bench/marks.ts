/** What the studio puts on the browser's performance timeline. `meander bench` reads its times from these. */
export const MARKS = {
  plan: 'plan arrived',
  /** The globe has drawn an image, however coarse, over all of the swath in view. */
  visible: 'swath visible',
  /** It has drawn every tile in view, the map's too, at the level that the view needs. */
  finished: 'view finished',
} as const;
