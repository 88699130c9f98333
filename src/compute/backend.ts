import { InputError } from '../math/errors';
import type { ReferenceBackend } from './reference';
import type { WasmBackend } from './wasm';
import type { WebGpuBackend } from './webgpu';

export type BackendName = 'webgpu' | 'wasm' | 'reference';
export type Samples = Float32Array | Float64Array;

/** Real numbers held by a backend. Complex samples are interleaved: real, imaginary. */
export interface DeviceArray {
  readonly length: number;
}

/** Numbers on the host that a kernel only reads. They travel to the device with the command that uses them. */
export type Table = Samples | readonly number[];

export const isTable = (operand: Table | DeviceArray): operand is Table =>
  ArrayBuffer.isView(operand) || Array.isArray(operand);

const constantTables = new WeakSet<Table>();

/** Marks a table that never changes, so that a device keeps its first copy for good. */
export function constant<T extends Table>(table: T): T {
  constantTables.add(table);
  return table;
}

export const isConstant = (table: Table): boolean => constantTables.has(table);

/** What a new array holds. `anything` saves clearing one that a kernel will write whole. */
export type Contents = 'zeros' | 'anything';

/** One operation, three times over. The float64 `reference` is its definition. */
export interface Kernel<Job> {
  reference(backend: ReferenceBackend, job: Job): void;
  wasm(backend: WasmBackend, job: Job): void;
  webgpu(backend: WebGpuBackend, job: Job): void;
}

/** The work needs a larger array, or more workgroups, than the device allows. Nothing is harmed: try a smaller piece. */
export class TooLargeError extends InputError {}

/** The device has gone, has run out of memory or has refused a command, and none of its arrays can be trusted. */
export class DeviceError extends Error {
  override name = 'DeviceError';

  constructor(
    message: string,
    /** The driver's own words. */
    cause: string,
    readonly isOutOfMemory = false,
  ) {
    super(message, { cause });
  }
}

/** Work takes effect in the order in which it was asked for; only `read` and `finish` wait for it. */
export interface Backend {
  readonly name: BackendName;
  /** For people: the adapter's name, or the kind of CPU code. */
  readonly description: string;
  /** Zeros by default. Like `upload` and `run`, it throws a `TooLargeError` for what the device cannot hold. */
  allocate(length: number, contents?: Contents): DeviceArray;
  upload(values: ArrayLike<number>): DeviceArray;
  /** A copy of the array, or of `length` numbers from `start`. */
  read(array: DeviceArray, start?: number, length?: number): Promise<Samples>;
  /** Returns memory for reuse. Safe as soon as the last kernel that uses it has been passed to `run`. */
  free(...arrays: DeviceArray[]): void;
  run<Job>(kernel: Kernel<Job>, job: Job): void;
  finish(): Promise<void>;
  dispose(): void;
}

/** Where long work runs. */
export interface Runner {
  readonly backend: Backend;
  /** Awaited between its pieces. It cancels the work by throwing. */
  readonly checkpoint?: () => Promise<void>;
}

/** Runs `work` on a view of the backend whose arrays are all freed afterwards, even if it throws. */
export async function withScratch<T>(backend: Backend, work: (scratch: Backend) => Promise<T>): Promise<T> {
  const held = new Set<DeviceArray>();
  const hold = (array: DeviceArray) => (held.add(array), array);
  const dispose = () => backend.free(...held);
  try {
    return await work({
      name: backend.name,
      description: backend.description,
      allocate: (length, contents) => hold(backend.allocate(length, contents)),
      upload: (values) => hold(backend.upload(values)),
      read: (array, start, length) => backend.read(array, start, length),
      free: (...arrays) => {
        for (const array of arrays) held.delete(array);
        backend.free(...arrays);
      },
      run: (kernel, job) => backend.run(kernel, job),
      finish: () => backend.finish(),
      dispose,
    });
  } finally {
    dispose();
  }
}

export type Hold = (array: DeviceArray) => DeviceArray;

/** For a kernel's own working arrays: whatever `work` passes to `hold` is freed afterwards, even if it throws. */
export function holding(backend: Backend, work: (hold: Hold) => void): void {
  const held: DeviceArray[] = [];
  try {
    work((array) => (held.push(array), array));
  } finally {
    backend.free(...held);
  }
}

/** What a backend keeps for an array, with a plain failure for one that is freed or another backend's. */
export function storageOf<T>(storage: Map<DeviceArray, T> | WeakMap<DeviceArray, T>, array: DeviceArray): T {
  const found = storage.get(array);
  if (found === undefined) throw new Error('This array was freed, or belongs to another backend.');
  return found;
}
