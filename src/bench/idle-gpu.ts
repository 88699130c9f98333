import { WebGpuBackend } from '../compute/webgpu';

/** What the host has asked of a device. */
export interface Traffic {
  /** The times that the host stood still for it. Answers that are awaited together count once. */
  waits: number;
  dispatches: number;
  uploadedBytes: number;
}

/** WebGPU's defaults. */
const LIMITS = {
  maxStorageBufferBindingSize: 2 ** 27,
  maxBufferSize: 2 ** 28,
  maxComputeWorkgroupsPerDimension: 65535,
};

const nothing = () => undefined;

/**
 * The WebGPU backend on a device that takes every command and does no work, as if it were infinitely fast. What remains is
 * the host's own share. Everything that is read from it is zero.
 */
export async function openIdleGpu(): Promise<{ backend: WebGpuBackend; traffic: Traffic }> {
  const traffic = { waits: 0, dispatches: 0, uploadedBytes: 0 };
  let answer: Promise<void> | undefined;
  // A timer runs only once the host has nothing left to do.
  const wait = () =>
    (answer ??= new Promise((resolve) => {
      setTimeout(() => {
        traffic.waits++;
        answer = undefined;
        resolve();
      });
    }));
  const pass = {
    setPipeline: nothing,
    setBindGroup: nothing,
    dispatchWorkgroups: () => traffic.dispatches++,
    end: nothing,
  };
  const device = {
    limits: LIMITS,
    lost: new Promise(nothing),
    queue: {
      writeBuffer: (...[, , , , bytes]: [GPUBuffer, number, ArrayBuffer, number, number]) =>
        (traffic.uploadedBytes += bytes),
      submit: nothing,
      onSubmittedWorkDone: wait,
    },
    createBuffer: ({ size, usage }: GPUBufferDescriptor) => ({
      size,
      usage,
      mapAsync: wait,
      getMappedRange: () => new ArrayBuffer(size),
      unmap: nothing,
      destroy: nothing,
    }),
    createCommandEncoder: () => ({
      beginComputePass: () => pass,
      clearBuffer: nothing,
      copyBufferToBuffer: nothing,
      finish: () => ({}),
    }),
    createComputePipeline: () => ({ getBindGroupLayout: nothing }),
    createComputePipelineAsync: async () => ({ getBindGroupLayout: nothing }),
    createShaderModule: nothing,
    createBindGroup: nothing,
    pushErrorScope: nothing,
    popErrorScope: async () => null,
    destroy: nothing,
  };
  const adapter = {
    info: { description: 'a device that does no work' },
    limits: LIMITS,
    requestDevice: async () => device,
  };
  const backend = await WebGpuBackend.open({ requestAdapter: async () => adapter } as unknown as GPU);
  if (!backend) throw new Error('The idle device did not open.');
  return { backend, traffic };
}
