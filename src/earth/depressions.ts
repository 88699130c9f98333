/** West, south, east and north, in degrees. */
type Box = readonly [number, number, number, number];

/** Land, or a lake's surface, below sea level. Its box holds no open sea. */
interface Depression {
  readonly name: string;
  readonly box: Box;
  /** Metres above sea level, rounded: most of its floor, and its lowest surface. */
  readonly floor: number;
  readonly lowest: number;
  /** A narrow one, which a coarse grid misplaces or steps over: the part of the box that is all floor. */
  readonly trough?: Box;
}

/**
 * All that lie more than about 20 m down. Global models need this list: some hold the sea's floor, which must be raised to
 * its surface, and others have already raised everything that was below sea level.
 */
const DEPRESSIONS: readonly Depression[] = [
  { name: 'Dead Sea', box: [35.15, 30.6, 35.7, 31.9], floor: -410, lowest: -440, trough: [35.38, 31.05, 35.59, 31.9] },
  {
    name: 'Jordan valley',
    box: [35.35, 31.9, 35.75, 33],
    floor: -260,
    lowest: -380,
    trough: [35.47, 31.9, 35.62, 32.9],
  },
  { name: 'Lake Assal', box: [42.25, 11.58, 42.48, 11.8], floor: -150, lowest: -160 },
  { name: 'Danakil', box: [39.9, 13, 41.1, 14.55], floor: -100, lowest: -130 },
  { name: 'Turpan', box: [88.3, 42.3, 90.3, 43.1], floor: -100, lowest: -160 },
  { name: 'Qattara and Siwa', box: [24.5, 28.4, 29.2, 30.55], floor: -60, lowest: -140 },
  { name: 'Faiyum and Wadi el Natrun', box: [30, 28.9, 31, 30.6], floor: -25, lowest: -65 },
  { name: 'Sabkhat Ghuzayyil', box: [19.2, 29.5, 20.3, 30.1], floor: -20, lowest: -50 },
  { name: 'Chott Melrhir', box: [5.8, 33.5, 8.2, 34.7], floor: -20, lowest: -45 },
  { name: 'Sebkha Tah', box: [-12.95, 27.55, -12.7, 27.8], floor: -40, lowest: -60 },
  { name: 'Karagiye and Kaundy', box: [51.5, 42.8, 53.3, 43.8], floor: -60, lowest: -140 },
  { name: 'Akchakaya and Sarygamysh', box: [56.8, 40.6, 58.6, 42.3], floor: -20, lowest: -85 },
  { name: 'Caspian', box: [44.5, 36.4, 55, 50.2], floor: -28, lowest: -29 },
  {
    name: 'Death Valley',
    box: [-117.3, 35.85, -116.5, 36.85],
    floor: -70,
    lowest: -90,
    trough: [-116.9, 36.05, -116.74, 36.5],
  },
  { name: 'Salton Sink', box: [-116.35, 32.5, -115.2, 33.85], floor: -50, lowest: -75 },
  { name: 'Lake Enriquillo', box: [-71.9, 18.35, -71.35, 18.6], floor: -35, lowest: -50 },
  { name: 'Laguna del Carbón', box: [-68.8, -49.8, -68.1, -49.35], floor: -50, lowest: -110 },
];

const holds = ([west, south, east, north]: Box, lonDeg: number, latDeg: number) =>
  lonDeg >= west && lonDeg <= east && latDeg >= south && latDeg <= north;

const depressionAt = (lonDeg: number, latDeg: number) => DEPRESSIONS.find(({ box }) => holds(box, lonDeg, latDeg));

/** The lowest surface that a radar can see at a place, in metres above sea level. A model's height below it is under water. */
export const lowestSurfaceAt = (lonDeg: number, latDeg: number): number => depressionAt(lonDeg, latDeg)?.lowest ?? 0;

/** A height from a coarse model that has nothing below sea level, put back down where it belongs. */
export function withDepressions(height: number, lonDeg: number, latDeg: number): number {
  const depression = depressionAt(lonDeg, latDeg);
  const isOnFloor = height <= 0 || (depression?.trough && holds(depression.trough, lonDeg, latDeg));
  return depression && isOnFloor ? depression.floor : height;
}
