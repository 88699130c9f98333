import { buildNode, buildStudio } from './bundles.js';
import { buildDeclarations } from './declarations.js';

await buildNode();
await buildStudio();
buildDeclarations();
