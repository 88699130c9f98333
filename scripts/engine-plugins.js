import { assemblyScript } from './assemblyscript-plugin.js';
import { epsgSystems } from './epsg-plugin.js';
import { highsBinary } from './highs-plugin.js';
import { outlines } from './outlines-plugin.js';
import { places } from './places-plugin.js';
import { worldHeights } from './world-heights-plugin.js';

/** Those that make the `virtual:` modules of the engine, wherever it is built. */
export const enginePlugins = () => [
  assemblyScript(),
  epsgSystems(),
  highsBinary(),
  places(),
  outlines(),
  worldHeights(),
];
