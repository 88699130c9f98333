import { storageOf, type Backend, type Contents, type DeviceArray, type Kernel } from './backend';

/** Plain float64 JavaScript, against which the other backends are measured. */
export class ReferenceBackend implements Backend {
  readonly name = 'reference';
  readonly description = 'float64 JavaScript';
  private readonly arrays = new WeakMap<DeviceArray, Float64Array>();

  values(array: DeviceArray): Float64Array {
    return storageOf(this.arrays, array);
  }

  allocate(length: number, contents: Contents = 'zeros'): DeviceArray {
    const array = { length };
    // NaN shows up a kernel that was trusted to write an array whole, and did not.
    this.arrays.set(array, contents === 'zeros' ? new Float64Array(length) : new Float64Array(length).fill(NaN));
    return array;
  }

  upload(values: ArrayLike<number>): DeviceArray {
    const array = this.allocate(values.length);
    this.values(array).set(values);
    return array;
  }

  async read(array: DeviceArray, start = 0, length = array.length - start): Promise<Float64Array> {
    return this.values(array).slice(start, start + length);
  }

  free(...arrays: DeviceArray[]): void {
    for (const array of arrays) this.arrays.delete(array);
  }

  run<Job>(kernel: Kernel<Job>, job: Job): void {
    kernel.reference(this, job);
  }

  async finish(): Promise<void> {}

  dispose(): void {}
}
