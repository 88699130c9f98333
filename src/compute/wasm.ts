import kernelsBase64 from 'virtual:wasm-kernels';
import { base64ToBytes } from '../math/base64';
import {
  isConstant,
  isTable,
  storageOf,
  TooLargeError,
  type Backend,
  type Contents,
  type DeviceArray,
  type Kernel,
  type Table,
} from './backend';

const PAGE_BYTES = 65536;
/** A cache line. Arrays are padded to it, so a vector that starts inside one never reaches the next. */
const ALIGNMENT = 64;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Float32 SIMD kernels compiled from `assembly/`. This class owns their memory; kernels allocate nothing. */
export class WasmBackend implements Backend {
  readonly name = 'wasm';
  readonly description = 'WebAssembly SIMD';
  private readonly spans = new Map<DeviceArray, Span>();
  /** The same, from the lowest address up. */
  private readonly taken: Span[] = [];
  private readonly constants = new Map<Table, DeviceArray>();
  private readonly memory: WebAssembly.Memory;
  private readonly heapStart: number;

  private constructor(private readonly exports: WebAssembly.Exports) {
    this.memory = exports.memory as WebAssembly.Memory;
    this.heapStart = this.memory.buffer.byteLength + ALIGNMENT;
  }

  static async open(): Promise<WasmBackend> {
    return new WasmBackend((await WebAssembly.instantiate(base64ToBytes(kernelsBase64))).instance.exports);
  }

  /** Calls a function exported by `assembly/index.ts`. An array or a table is passed as its address in bytes. */
  call(name: string, ...parameters: (number | DeviceArray | Table)[]): void {
    const kernel = this.exports[name] as (...values: number[]) => void;
    const copies: DeviceArray[] = [];
    const copyOf = (table: Table) => {
      const copy = this.constants.get(table) ?? this.upload(table);
      if (isConstant(table)) this.constants.set(table, copy);
      else copies.push(copy);
      return copy;
    };
    try {
      kernel(
        ...parameters.map((each) =>
          typeof each === 'number' ? each : this.address(isTable(each) ? copyOf(each) : each),
        ),
      );
    } finally {
      this.free(...copies);
    }
  }

  private address(array: DeviceArray): number {
    return storageOf(this.spans, array).start;
  }

  /** A view that lasts until the next allocation. */
  private values(array: DeviceArray): Float32Array {
    return new Float32Array(this.memory.buffer, this.address(array), array.length);
  }

  /** First fit: few arrays are alive at once. */
  private reserve(length: number): DeviceArray {
    const bytes = Math.ceil((4 * length + 16) / ALIGNMENT) * ALIGNMENT;
    const { taken } = this;
    let start = this.heapStart;
    let place = 0;
    while (place < taken.length && taken[place].start - start < bytes) start = taken[place++].end;
    const shortfall = start + bytes - this.memory.buffer.byteLength;
    if (shortfall > 0) this.grow(shortfall);
    const array = { length };
    const span = { start, end: start + bytes };
    this.spans.set(array, span);
    taken.splice(place, 0, span);
    return array;
  }

  private grow(bytes: number): void {
    try {
      this.memory.grow(Math.ceil(bytes / PAGE_BYTES));
    } catch {
      throw new TooLargeError(
        'There is not enough memory for this. Close other tabs, or ask for a coarser resolution.',
      );
    }
  }

  allocate(length: number, contents: Contents = 'zeros'): DeviceArray {
    const array = this.reserve(length);
    if (contents === 'zeros') this.values(array).fill(0);
    return array;
  }

  upload(values: ArrayLike<number>): DeviceArray {
    const array = this.reserve(values.length);
    this.values(array).set(values);
    return array;
  }

  async read(array: DeviceArray, start = 0, length = array.length - start): Promise<Float32Array> {
    return this.values(array).slice(start, start + length);
  }

  free(...arrays: DeviceArray[]): void {
    for (const array of arrays) {
      const span = this.spans.get(array);
      if (span) this.taken.splice(this.taken.indexOf(span), 1);
      this.spans.delete(array);
    }
  }

  run<Job>(kernel: Kernel<Job>, job: Job): void {
    kernel.wasm(this, job);
  }

  async finish(): Promise<void> {}

  dispose(): void {
    this.spans.clear();
    this.taken.length = 0;
    this.constants.clear();
  }
}
