import { InputError } from '../math/errors';
import type { Backend, BackendName } from './backend';
import { ReferenceBackend } from './reference';
import { WasmBackend } from './wasm';
import { WebGpuBackend } from './webgpu';

export type BackendChoice = BackendName | 'auto';

/** Kept for the life of the process: Dawn crashes if its instance is collected before its devices. */
let dawn: GPU | undefined;

async function findGpu(): Promise<GPU | undefined> {
  if (typeof navigator !== 'undefined' && navigator.gpu) return navigator.gpu;
  if (typeof process === 'undefined' || !process.versions?.node) return undefined;
  // Named through a variable so that browser builds leave the optional native module out.
  const name = 'webgpu';
  const { create } = (await import(/* @vite-ignore */ name)) as { create: (flags: string[]) => GPU };
  return (dawn ??= create([]));
}

async function openWebGpu(largestArray?: number): Promise<WebGpuBackend | undefined> {
  try {
    const gpu = await findGpu();
    return gpu && (await WebGpuBackend.open(gpu, largestArray));
  } catch {
    return undefined;
  }
}

/** The description of the GPU. Nothing where there is none, or only a software adapter. */
export async function realGpu(): Promise<string | undefined> {
  const gpu = await openWebGpu();
  gpu?.dispose();
  return gpu && !gpu.isSoftware ? gpu.description : undefined;
}

/**
 * `auto` takes a real GPU, and otherwise WebAssembly, which outruns a software adapter many times over.
 * `largestArray` holds a GPU's arrays to fewer bytes than it allows.
 */
export async function openBackend(
  choice: BackendChoice,
  { largestArray }: { largestArray?: number } = {},
): Promise<Backend> {
  if (choice === 'reference') return new ReferenceBackend();
  if (choice === 'wasm') return WasmBackend.open();
  const gpu = await openWebGpu(largestArray);
  if (gpu && (choice === 'webgpu' || !gpu.isSoftware)) return gpu;
  gpu?.dispose();
  if (choice === 'auto') return WasmBackend.open();
  throw new InputError('WebGPU is not available here: no adapter was found. Choose the backend "auto" or "wasm".');
}
