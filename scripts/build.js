import { buildNode, buildStudio } from './bundles.js';

await buildNode();
await buildStudio();
