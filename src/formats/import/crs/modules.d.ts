declare module 'virtual:epsg' {
  /** By EPSG code: the definition for proj4, the code of its geographic system (or else its own), and its area of use. */
  const systems: Readonly<
    Record<number, readonly [string, number, readonly [number, number, number, number]] | undefined>
  >;
  export default systems;
}

declare module 'wkt-parser' {
  /** A definition that proj4 takes, with angles in radians. Parameters also stand under their own names, as written. */
  export default function parse(wkt: string): Record<string, unknown>;
}
