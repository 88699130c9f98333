import { setFlagsFromString } from 'node:v8';

/**
 * Has V8 inline less as it optimises. Imaging runs several hundred functions for a few milliseconds each between its
 * kernels, and by default compiling them takes longer than running them.
 */
export function compileBriefly(): void {
  setFlagsFromString('--max-inlined-bytecode-size=100');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
