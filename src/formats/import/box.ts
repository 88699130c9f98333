/** West, south, east and north, in degrees. A box whose west is the greater crosses 180 degrees. */
export type Box = readonly [west: number, south: number, east: number, north: number];

export const widthOf = ([west, , east]: Box): number => (east >= west ? east - west : east - west + 360);

/** A difference of longitudes, the short way round. */
export const wrappedDegrees = (angle: number): number => angle - 360 * Math.round(angle / 360);

/** How many degrees a place lies outside a box, or 0. */
export function degreesOutside(box: Box, lon: number, lat: number): number {
  const halfWidth = widthOf(box) / 2;
  const across = Math.abs(wrappedDegrees(lon - box[0] - halfWidth)) - halfWidth;
  return Math.max(0, across, box[1] - lat, lat - box[3]);
}
