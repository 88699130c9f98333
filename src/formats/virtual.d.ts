declare module 'virtual:places' {
  /** Name, country code, longitude and latitude; the largest first. */
  const places: readonly (readonly [string, string, number, number])[];
  export default places;
}
