import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Datum shifts are chosen region by region from our own table, so a definition keeps only its ellipsoid. */
const UNUSED = / \+(towgs84|nadgrids|geoidgrids|no_defs|type)(=\S+)?/g;

/** What the importer needs of `epsg-index`, a tenth of the whole, as the default export of `virtual:epsg`. */
export function epsgSystems() {
  const moduleId = 'virtual:epsg';
  return {
    name: 'epsg-systems',
    resolveId: (id) => (id === moduleId ? `\0${moduleId}` : undefined),
    load(id) {
      if (id !== `\0${moduleId}`) return undefined;
      const systems = Object.values(require('epsg-index/all.json'))
        .filter(({ proj4 }) => proj4?.startsWith('+proj=') && !proj4.includes('geocent'))
        // The old Austrian cadastres count south and west, which their definitions here do not say.
        .filter(({ code }) => !['8044', '8045'].includes(String(code)))
        .map(({ code, wkt, proj4, bbox, unit }) => {
          const [north, west, south, east] = bbox ?? [90, -180, -90, 180];
          const geographic = /GEOGCS\[.*?UNIT\[.*?AUTHORITY\["EPSG","\d+"\]\].*?AUTHORITY\["EPSG","(\d+)"\]\]/.exec(
            wkt,
          );
          const definition = proj4.replace(UNUSED, '') + (unit === 'grad' ? ' +units=grad' : '');
          return [code, [definition, Number(geographic?.[1] ?? code), [west, south, east, north]]];
        });
      return `export default JSON.parse(${JSON.stringify(JSON.stringify(Object.fromEntries(systems)))});`;
    },
  };
}
