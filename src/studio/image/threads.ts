import { clamp, tabulate } from '../../math/scalar';
import type { ImagingWorker } from '../../workers/imaging-pool';
import type { ImagingService } from '../../workers/imaging-service';
import { supervisedWorker } from '../state/worker';

/** Each holds up to about 300 MB, and the tab must stay under 1.5 GB. */
const MOST_WORKERS = 3;

/** Starts when first called, and again after a crash. */
export function imagingWorker(): ImagingWorker {
  type Methods = Record<string, (...values: unknown[]) => unknown>;
  const call = supervisedWorker<Methods>(
    () => new Worker(new URL('../../workers/imaging.ts', import.meta.url), { type: 'module' }),
  );
  const forward =
    (_: object, name: keyof ImagingService) =>
    (...values: unknown[]) =>
      call((api) => api[name](...values));
  return new Proxy({}, { get: forward }) as ImagingWorker;
}

/** A built file's name holds a hash of its text, and this one's text names the workers' file. */
export const CODE_VERSION = import.meta.url;

const cores = navigator.hardwareConcurrency || 2;

/** The pool's. They stand apart from it so that the page can start them before it has loaded the focusers. */
export const threads = tabulate(clamp(cores > 2 ? cores - 1 : cores, 1, MOST_WORKERS), imagingWorker);
