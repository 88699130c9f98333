import { setFlagsFromString } from 'node:v8';

/**
 * Has V8 inline less as it optimises. Imaging runs several hundred functions for a few milliseconds each between its
 * kernels, and by default compiling them takes longer than running them.
 */
export function compileBriefly(): void {
  setFlagsFromString('--max-inlined-bytecode-size=100');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // Node 20 has no cheaper optimiser to try first, so it should also wait longer. Later ones refuse this flag.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=300000');
}

/** Has V8 optimise WebAssembly from its first call. The kernels are few and all hot, so a quick first draft of each is wasted. */
export const optimiseKernelsAtOnce = (): void => setFlagsFromString('--no-liftoff');
