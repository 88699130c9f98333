import type { Backend, Samples } from '../compute/backend';
import { inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, zeroMatrix, type Matrix } from '../compute/spectral/matrix';
import { mixRowsInto } from '../compute/spectral/mix-rows';
import { clamp } from '../math/scalar';
import type { PhaseHistory } from './recording';

/** Of compressed lines, in each thread. Three threads must fit in a tab. */
const CACHED_BYTES = 160e6;
/** A device that is slower than the disk is waited for after this much, so that a large file does not pile up before it. */
const MOST_QUEUED_BYTES = 256e6;

/** Some pulses that are compressed together, and the samples of their lines that are wanted. */
export interface LineRequest {
  readonly first: number;
  readonly count: number;
  readonly bandShare: number;
  readonly from: number;
  readonly to: number;
  /** How many pulses the caller will ask for in all, which sets how much of each line there is room to keep. */
  readonly pulsesInAll: number;
}

interface CachedLines {
  readonly firstSample: number;
  readonly rows: number;
  readonly columns: number;
  readonly values: Promise<Samples>;
}

/**
 * Range-compresses pulses on demand, and keeps a strip of ranges round what was asked for. Neighbouring patches then
 * need not read and transform a large file again.
 */
export class LineCache {
  private readonly entries = new Map<string, CachedLines>();
  private bytes = 0;
  private queuedBytes = 0;

  constructor(private readonly history: PhaseHistory) {}

  /** The lines on the device, and the sample of the whole line at which they start. */
  async lines(backend: Backend, request: LineRequest): Promise<{ matrix: Matrix; firstSample: number }> {
    const key = `${request.first} ${request.bandShare}`;
    const known = this.take(key);
    if (known && known.firstSample <= request.from && known.firstSample + known.columns >= request.to) {
      const { rows, columns, firstSample } = known;
      this.keep(key, known);
      return { matrix: { data: backend.upload(await known.values), rows, columns }, firstSample };
    }
    const { matrix, firstSample } = await this.compress(backend, request);
    // The work goes on from the device's own copy while this one comes back.
    const values = backend.read(matrix.data);
    values.catch(() => this.take(key));
    this.keep(key, { firstSample, rows: matrix.rows, columns: matrix.columns, values });
    if (this.queuedBytes > MOST_QUEUED_BYTES) {
      this.queuedBytes = 0;
      await values;
    }
    return { matrix, firstSample };
  }

  private keep(key: string, entry: CachedLines): void {
    this.take(key);
    this.entries.set(key, entry);
    this.bytes += 8 * entry.rows * entry.columns;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= CACHED_BYTES) break;
      this.take(oldest);
    }
  }

  private take(key: string): CachedLines | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (entry) this.bytes -= 8 * entry.rows * entry.columns;
    return entry;
  }

  private async compress(backend: Backend, { first, count, bandShare, from, to, pulsesInAll }: LineRequest) {
    const length = this.history.columnsFor(bandShare);
    const room = (0.9 * CACHED_BYTES) / 8 / pulsesInAll;
    const columns = Math.min(length, multipleOfFour(Math.max(to - from + 4, room)));
    const firstSample = clamp(2 * Math.round((from + to - columns) / 4), 0, length - columns);
    const spectra = await this.history.read(backend, first, count, bandShare);
    this.queuedBytes += 4 * spectra.data.length;
    inverseFft(backend, spectra, 'rows');
    const matrix = zeroMatrix(backend, multipleOfFour(count), columns);
    mixRowsInto(backend, spectra, matrix, { rowAt: (row) => row, firstColumn: firstSample });
    backend.free(spectra.data);
    return { matrix, firstSample };
  }
}
