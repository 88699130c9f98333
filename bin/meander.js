#!/usr/bin/env node
import { existsSync } from 'node:fs';

const args = process.argv.slice(2);

// A checkout builds what it lacks; an installed package comes built.
if (existsSync(new URL('../scripts/bundles.js', import.meta.url))) {
  const { buildNode, buildStudio } = await import('../scripts/bundles.js');
  await buildNode();
  if (args.length === 0 || ['serve', 'bench'].includes(args[0]) || args[0].startsWith('--port')) await buildStudio();
}

const { main } = await import('../dist/node/meander.js');
process.exitCode = await main(args);
