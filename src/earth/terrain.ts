/** Metres above the ellipsoid, at a longitude and latitude in radians. */
export type Terrain = (longitude: number, latitude: number) => number;
