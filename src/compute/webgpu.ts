import { messageOf } from '../math/errors';
import { sum } from '../math/scalar';
import {
  DeviceError,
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
import { allShaders } from './shader';

/** WebGPU's usage flags, which Node has no globals for. */
const MAP_READ = 1;
const COPY_SRC = 4;
const COPY_DST = 8;
const UNIFORM = 64;
const STORAGE = 128;
/** The size of a dispatch's uniform struct, and the alignment of a binding within a buffer. */
const SLOT_BYTES = 256;
/** The uniforms and tables of one submission travel together, in a parcel of this size. */
const PARCEL_BYTES = 2 ** 22;
const MAX_SPARE_BYTES = 2 ** 27;
const BUSY_SPARE_FACTOR = 4;
/** The last is popped first. A buffer that could not be made also makes each use of it invalid. */
const ERROR_KINDS = ['internal', 'validation', 'out-of-memory'] as const;
const bytesIn = (buffers: readonly GPUBuffer[]): number => sum(buffers.map(({ size }) => size));
const mebibytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);

/** Multiply-adds of complex samples in one submission: a small fraction of a second on an integrated GPU. */
export const WORK_PER_SUBMISSION = 2 ** 28;

export interface Dispatch {
  /** Made by `shader`. It must use every binding that it is given. */
  readonly code: string;
  /** The uniform struct at binding 0: these as `i32` or `u32`, then `floats` as `f32`. 64 numbers at most. */
  readonly integers: readonly number[];
  readonly floats?: readonly number[];
  /** Storage buffers, from binding 1. They may be longer than asked for, so do not rely on `arrayLength`. */
  readonly arrays: readonly (DeviceArray | Table)[];
  readonly workgroups: readonly [number, number?, number?];
  /** Roughly how many multiply-adds it makes, so that submissions stay short enough for a watchdog. */
  readonly work?: number;
}

const packedBytes = ({ length }: Table): number => SLOT_BYTES * Math.ceil((4 * length + 1) / SLOT_BYTES);
/** A larger table gets a buffer of its own, so that those of any one dispatch fit in a parcel together. */
const fitsInParcel = (table: Table): boolean => !isConstant(table) && packedBytes(table) < PARCEL_BYTES / 8;

/** Few distinct sizes, so that buffers are reused: each is at most a quarter too large. */
function pooledSize(bytes: number): number {
  const step = Math.max(256, 2 ** (Math.floor(Math.log2(bytes || 1)) - 2));
  return Math.max(step, Math.ceil(bytes / step) * step);
}

export class WebGpuBackend implements Backend {
  readonly name = 'webgpu';
  readonly description: string;
  /** True where the adapter is a CPU pretending to be a GPU. */
  readonly isSoftware: boolean;
  private readonly buffers = new Map<DeviceArray, GPUBuffer>();
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private readonly constants = new Map<Table, DeviceArray>();
  private readonly parcel = new Float32Array(PARCEL_BYTES / 4);
  private readonly parcelIntegers = new Int32Array(this.parcel.buffer);
  private readonly parcelOnDevice: GPUBuffer;
  private spare: GPUBuffer[] = [];
  /** Freed, but still named by commands that have not been submitted. */
  private retiring: GPUBuffer[] = [];
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private parcelBytes = 0;
  private pendingWork = 0;
  private failure?: DeviceError;
  private lastCheck: Promise<DeviceError | undefined> = Promise.resolve(undefined);
  /** The most bytes that one array may take. */
  private readonly largestArray: number;
  /** The most bytes held beyond what the patch in hand needs: by freed buffers, and by spare ones. */
  private readonly spareBytes: number;

  private constructor(
    readonly device: GPUDevice,
    info: GPUAdapterInfo,
    largestArray: number,
  ) {
    this.largestArray = Math.min(largestArray, device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    this.spareBytes = Math.min(this.largestArray, MAX_SPARE_BYTES);
    this.watchForErrors();
    const adapter = info.description || [info.vendor, info.architecture].filter(Boolean).join(' ') || 'unnamed adapter';
    this.description = `WebGPU (${adapter})`;
    this.isSoftware = info.isFallbackAdapter || /swiftshader|llvmpipe/i.test(`${adapter} ${info.architecture}`);
    this.parcelOnDevice = device.createBuffer({ size: PARCEL_BYTES, usage: UNIFORM | STORAGE | COPY_DST });
    // A software adapter would compile them on the very cores that the first tile needs.
    if (!this.isSoftware) this.prepare();
    void device.lost.then(({ message }) => (this.failure ??= new DeviceError('The GPU was lost.', message)));
  }

  /** An error reaches `onuncapturederror` at no fixed time, perhaps after a read has returned zeros. A scope can be waited for. */
  private watchForErrors(): void {
    for (const kind of ERROR_KINDS) this.device.pushErrorScope(kind);
  }

  private async errorsSoFar(): Promise<DeviceError | undefined> {
    const popped = ERROR_KINDS.map(() => this.device.popErrorScope());
    this.watchForErrors();
    const [outOfMemory, ...others] = await Promise.all(popped);
    if (outOfMemory) return new DeviceError('The GPU ran out of memory.', outOfMemory.message, true);
    const error = others.find(Boolean);
    return error ? new DeviceError('The GPU refused the work.', error.message) : undefined;
  }

  /** Nothing where there is no adapter. `largestArray`, in bytes, holds it below the adapter's own limit. */
  static async open(gpu: GPU, largestArray = Infinity): Promise<WebGpuBackend | undefined> {
    const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
    if (!adapter) return undefined;
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const device = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
    return new WebGpuBackend(device, adapter.info, largestArray);
  }

  /** Compiles every shader in the background, so that no tile waits for one. */
  private prepare(): void {
    for (const code of allShaders()) {
      if (this.pipelines.has(code)) continue;
      // A failure comes again, and is reported, when the shader is needed.
      this.device.createComputePipelineAsync(this.describePipeline(code)).then(
        (pipeline) => this.pipelines.set(code, pipeline),
        () => undefined,
      );
    }
  }

  dispatch({ code, integers, floats = [], arrays, workgroups, work = 0 }: Dispatch): void {
    const most = this.device.limits.maxComputeWorkgroupsPerDimension;
    if (workgroups.some((count = 1) => count > most)) {
      throw new TooLargeError(`This needs more than the GPU’s ${most} workgroups. Choose the CPU backend.`);
    }
    const operands = arrays.map((each) => (isTable(each) && !fitsInParcel(each) ? this.copyOf(each) : each));
    const bytes = SLOT_BYTES + sum(operands.filter(isTable).map(packedBytes));
    if (this.parcelBytes + bytes > PARCEL_BYTES || this.pendingWork + work > WORK_PER_SUBMISSION) this.submit();
    this.parcelIntegers.set(integers, this.parcelBytes / 4);
    this.parcel.set(floats, this.parcelBytes / 4 + integers.length);
    const resources = [
      this.claim(SLOT_BYTES),
      ...operands.map((each) => (isTable(each) ? this.pack(each) : { buffer: storageOf(this.buffers, each) })),
    ];

    const pipeline = this.pipelines.get(code) ?? this.device.createComputePipeline(this.describePipeline(code));
    this.pipelines.set(code, pipeline);
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const pass = (this.pass ??= this.commands().beginComputePass());
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(workgroups[0], workgroups[1] ?? 1, workgroups[2] ?? 1);
    this.pendingWork += work;
    this.free(...operands.filter((_, i) => isTable(arrays[i]) && !isConstant(arrays[i])));
  }

  private copyOf(table: Table): DeviceArray {
    const copy = this.constants.get(table) ?? this.upload(table);
    if (isConstant(table)) this.constants.set(table, copy);
    return copy;
  }

  private claim(size: number): GPUBufferBinding {
    const offset = this.parcelBytes;
    this.parcelBytes += size;
    return { buffer: this.parcelOnDevice, offset, size };
  }

  private pack(table: Table): GPUBufferBinding {
    this.parcel.set(table, this.parcelBytes / 4);
    return this.claim(packedBytes(table));
  }

  private describePipeline(code: string): GPUComputePipelineDescriptor {
    return { layout: 'auto', compute: { module: this.device.createShaderModule({ code }), entryPoint: 'main' } };
  }

  /** Dispatches share one pass until some other command comes between them. */
  private commands(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    return (this.encoder ??= this.device.createCommandEncoder());
  }

  private submit(): void {
    const { queue } = this.device;
    if (this.parcelBytes > 0) queue.writeBuffer(this.parcelOnDevice, 0, this.parcel.buffer, 0, this.parcelBytes);
    if (this.encoder) queue.submit([this.commands().finish()]);
    this.spare.push(...this.retiring);
    this.encoder = undefined;
    this.retiring = [];
    this.parcelBytes = 0;
    this.pendingWork = 0;
    // Work that is queued still holds a destroyed buffer's memory, so reuse is the thriftier until the next wait.
    this.keepSpare(BUSY_SPARE_FACTOR * this.spareBytes);
  }

  private keepSpare(bytes: number): void {
    let kept = 0;
    this.spare = this.spare.reduceRight<GPUBuffer[]>((newest, buffer) => {
      if ((kept += buffer.size) <= bytes) newest.unshift(buffer);
      else buffer.destroy();
      return newest;
    }, []);
  }

  /** An upload overtakes the commands that are not yet submitted, so it cannot have a buffer that they name. */
  private obtain(length: number, usage: number, isWrittenAtOnce = false): GPUBuffer {
    const limit = this.largestArray;
    if (4 * length > limit) {
      throw new TooLargeError(
        `This needs a ${mebibytes(4 * length)} MiB buffer and the GPU holds ${mebibytes(limit)} MiB. Choose the CPU backend.`,
      );
    }
    const size = Math.min(pooledSize(4 * length), limit);
    // Freed buffers are held until they are submitted, so a long run of kernels would otherwise hoard them.
    if (bytesIn(this.retiring) > this.spareBytes) this.submit();
    for (const pool of isWrittenAtOnce ? [this.spare] : [this.retiring, this.spare]) {
      const index = pool.findIndex((buffer) => buffer.size >= size && buffer.size < 2 * size && buffer.usage === usage);
      if (index >= 0) return pool.splice(index, 1)[0];
    }
    return this.device.createBuffer({ size, usage });
  }

  private reserve(length: number, isWrittenAtOnce: boolean): [DeviceArray, GPUBuffer] {
    const array = { length };
    const buffer = this.obtain(length, STORAGE | COPY_SRC | COPY_DST, isWrittenAtOnce);
    this.buffers.set(array, buffer);
    return [array, buffer];
  }

  allocate(length: number, contents: Contents = 'zeros'): DeviceArray {
    const [array, buffer] = this.reserve(length, false);
    if (contents === 'zeros') this.commands().clearBuffer(buffer);
    return array;
  }

  upload(values: ArrayLike<number>): DeviceArray {
    const [array, buffer] = this.reserve(values.length, true);
    const floats = values instanceof Float32Array ? values : new Float32Array(values);
    this.device.queue.writeBuffer(buffer, 0, floats.buffer as ArrayBuffer, floats.byteOffset, floats.byteLength);
    return array;
  }

  async read(array: DeviceArray, start = 0, length = array.length - start): Promise<Float32Array> {
    const staging = this.obtain(length, MAP_READ | COPY_DST);
    this.commands().copyBufferToBuffer(storageOf(this.buffers, array), 4 * start, staging, 0, 4 * length);
    this.submit();
    await this.settle(staging.mapAsync(MAP_READ));
    const values = new Float32Array(staging.getMappedRange().slice(0, 4 * length));
    staging.unmap();
    this.spare.push(staging);
    return values;
  }

  private async settle(pending: Promise<unknown>): Promise<void> {
    const lost = (error: unknown) => new DeviceError('The GPU was lost.', messageOf(error));
    // Waited for together, since Firefox takes 100 ms over each wait. An earlier wait's errors spoil this one's result too.
    const checks = [this.lastCheck, this.errorsSoFar().catch(lost), pending.then(() => undefined, lost)];
    this.lastCheck = Promise.all(checks).then((errors) => errors.find(Boolean));
    const error = await this.lastCheck;
    this.keepSpare(this.spareBytes);
    this.failure = error ?? this.failure;
    if (this.failure) throw this.failure;
  }

  free(...arrays: DeviceArray[]): void {
    for (const array of arrays) {
      const buffer = this.buffers.get(array);
      if (buffer) this.retiring.push(buffer);
      this.buffers.delete(array);
    }
  }

  run<Job>(kernel: Kernel<Job>, job: Job): void {
    kernel.webgpu(this, job);
  }

  async finish(): Promise<void> {
    this.submit();
    await this.settle(this.device.queue.onSubmittedWorkDone());
  }

  dispose(): void {
    this.device.destroy();
  }
}
