import type { Samples } from '../../compute/backend';
import { multipleOfFour, zeroMatrix } from '../../compute/spectral/matrix';
import { mixRowsInto } from '../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../compute/spectral/phase';
import { DeviceSheet, type Sheet } from '../../compute/spectral/sheet';
import { SINC_OVERSAMPLING, SINC_TAPS } from '../../compute/spectral/sinc-table';
import type { Trajectory } from '../../orbit/trajectory';
import { twoWayWavenumber } from '../../radar/radar';
import { closestApproach, type ClockedModel } from '../../radar/range-model';
import type { Dwell } from '../../radar/resolution';
import type { EchoLayout } from '../echo-layout';
import type { FocusTask } from '../focuser';
import type { FocusedWindow, ImageGeometry, ImageWindow } from '../image-window';
import { does } from '../options';
import { commonRate, readingOf, type PartialImage } from './processor';

/** The full-resolution image of a window, to which partial images are added as they come. It keeps none of them. */
export abstract class GrowingImage<Store extends Sheet> {
  readonly sheet: Store;
  private readonly middle: number;
  private readonly frequencyStep: number;
  private readonly fmRate: number;

  /** `aperture` is all the time that will be added, which sets how finely the image is sampled. */
  constructor(
    protected readonly task: Pick<FocusTask, 'backend' | 'checkpoint' | 'options'>,
    private readonly model: ClockedModel,
    private readonly window: ImageWindow,
    aperture: Dwell,
    private readonly sampling: Pick<EchoLayout, 'carrier' | 'bandwidth' | 'spacing'>,
  ) {
    const start = readingOf(model, aperture.start);
    const end = readingOf(model, aperture.end);
    this.middle = (start + end) / 2;
    const fraction = sampling.bandwidth / sampling.carrier;
    const lean = fraction * Math.abs(this.middle - readingOf(model, window.time));
    this.frequencyStep = 1 / (SINC_OVERSAMPLING * ((end - start) * (1 + fraction) + lean));
    this.fmRate = commonRate(model, window, sampling.carrier);
    const rows = multipleOfFour((2 * this.fmRate * window.halfTime) / this.frequencyStep + SINC_TAPS);
    this.sheet = this.blank(rows, 2 * multipleOfFour(window.halfDepth / sampling.spacing + SINC_TAPS / 2));
  }

  protected abstract blank(rows: number, columns: number): Store;

  /** Adds a partial image with the same middle, and frees it. */
  async add({ image, gain, middle, frequencyStep }: PartialImage): Promise<void> {
    const { backend, options } = this.task;
    const { rows, columns } = this.sheet;
    const frequencyAt = (row: number) => (row - rows / 2) * this.frequencyStep;
    // The subaperture's place in time is the phase slope that makes the sum coherent [Liu-streaming, eq. 21].
    const delay = does(options, 'coherent-sum') ? middle - this.middle : 0;
    await this.sheet.mapColumns(this.task, (sum, first) => {
      const fine = zeroMatrix(backend, rows, sum.columns);
      mixRowsInto(backend, image, fine, {
        rowAt: (row) => image.rows / 2 + frequencyAt(row) / frequencyStep,
        firstColumn: first + (image.columns - columns) / 2,
      });
      multiplyPhase(backend, fine, (row) => () => -2 * Math.PI * frequencyAt(row) * delay, { row: () => gain });
      mixRowsInto(backend, fine, sum, { rowAt: (row) => row, add: true });
      backend.free(fine.data);
      return sum;
    });
    backend.free(image.data);
  }

  geometry(trajectory: Trajectory): ImageGeometry {
    const { model, window, fmRate, sampling, sheet } = this;
    const windowMiddle = readingOf(model, window.time);
    return {
      gain: 1,
      placeOf: (point) => {
        const { time, range } = closestApproach(trajectory, point, window.time);
        const offset = readingOf(model, time) - windowMiddle;
        const azimuthPhase = Math.PI * fmRate * offset * (2 * (this.middle - windowMiddle) - offset);
        return {
          row: sheet.rows / 2 + (fmRate * offset) / this.frequencyStep,
          column: sheet.columns / 2 + (range - window.range) / sampling.spacing,
          phase: azimuthPhase - twoWayWavenumber(sampling.carrier) * (range - window.range),
        };
      },
    };
  }
}

/** One that is small enough to stay on the device. */
export class GrowingWindow extends GrowingImage<DeviceSheet> {
  protected blank(rows: number, columns: number): DeviceSheet {
    return new DeviceSheet(zeroMatrix(this.task.backend, rows, columns));
  }

  /** Starts from what an image of the same window held. */
  resume(values: Samples): void {
    const { backend } = this.task;
    backend.free(this.sheet.matrix.data);
    this.sheet.matrix = { ...this.sheet.matrix, data: backend.upload(values) };
  }

  /** The sum so far. Its matrix stays this object's. */
  focused(trajectory: Trajectory): FocusedWindow {
    return { ...this.geometry(trajectory), image: this.sheet.matrix };
  }
}
