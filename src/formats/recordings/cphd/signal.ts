import { fft } from '../../../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove } from '../../../compute/spectral/matrix';
import { reframed } from '../../../compute/spectral/mix-rows';
import { multiplyPhase } from '../../../compute/spectral/phase';
import { SINC_OVERSAMPLING } from '../../../compute/spectral/sinc-table';
import { InputError } from '../../../math/errors';
import { SPEED_OF_LIGHT } from '../../../radar/radar';
import { shareWithin } from '../../../recording/compression';
import type { PhaseHistory } from '../../../recording/recording';
import { decodeNumbers, readExactly, type ByteSource, type NumberFormat } from '../bytes';
import { requireAlike } from '../opened';
import { MOST_SAMPLES } from '../read-npy';
import type { Corrections } from './conventions';
import { damaged, type CphdHeader, type Metadata } from './header';
import type { VectorTable } from './vectors';

const FORMATS = new Map<string, NumberFormat>([
  ['CI2', { kind: 'int', bytes: 1, isLittleEndian: false }],
  ['CI4', { kind: 'int', bytes: 2, isLittleEndian: false }],
  ['CF8', { kind: 'float', bytes: 4, isLittleEndian: false }],
]);
/** Skipping fewer bytes than this between vectors saves less than a second read costs. */
const WORTH_SKIPPING = 2 ** 16;

/** Some of a vector's samples, and the column of a row at which the first of them goes. */
interface Slice {
  readonly from: number;
  readonly to: number;
  readonly column: number;
}

/** A channel's samples, scaled by `AmpSF` and with the sign of their phase made negative. */
export interface Signal {
  readonly samples: number;
  readonly rows: (
    first: number,
    count: number,
    columns: number,
    sliceOf: (pulse: number) => Slice,
  ) => Promise<Float32Array>;
}

export function signalOf(
  source: ByteSource,
  { xml, signal }: CphdHeader,
  channel: Metadata,
  vectors: VectorTable,
  sign: number,
): Signal {
  if (xml.find('Data/SignalCompressionID')) {
    throw new InputError(
      'Its signal is compressed, by a method that only its maker knows. Ask for an uncompressed file.',
    );
  }
  const format = FORMATS.get(xml.text('Data/SignalArrayFormat') ?? '');
  if (!format) throw damaged('Its samples are not CI2, CI4 or CF8');
  const samples = channel.count('NumSamples');
  const start = channel.count('SignalArrayByteOffset');
  const sampleBytes = 2 * format.bytes;
  if (start + channel.count('NumVectors') * samples * sampleBytes > signal.size)
    throw damaged('Its samples do not fit their block');
  if (samples < 8 || samples > MOST_SAMPLES) {
    throw new InputError(
      `Its vectors have ${samples} samples each, and Meander reads from 8 to ${MOST_SAMPLES}. Ask for another export.`,
    );
  }
  const scales = vectors.has('AmpSF')
    ? vectors.column('AmpSF').map((scale) => (Math.abs(scale) < 1e15 ? scale : 0))
    : undefined;
  const offsetOf = (pulse: number, sample: number) =>
    signal.offset + start + (vectors.places[pulse] * samples + sample) * sampleBytes;

  return {
    samples,
    async rows(first, count, columns, sliceOf) {
      const rows = new Float32Array(2 * multipleOfFour(count) * columns);
      const typical = sliceOf(first);
      const isSparse = (samples - typical.to + typical.from) * sampleBytes > WORTH_SKIPPING;
      const origin = offsetOf(first, 0);
      const whole = isSparse
        ? undefined
        : await readExactly(source, origin, offsetOf(first + count - 1, samples) - origin);
      const fill = async (row: number) => {
        const { from, to, column } = sliceOf(first + row);
        const offset = offsetOf(first + row, from);
        const bytes =
          whole?.subarray(offset - origin) ?? (await readExactly(source, offset, (to - from) * sampleBytes));
        const line = rows.subarray(2 * (row * columns + column), 2 * (row * columns + column + to - from));
        decodeNumbers(bytes, format, line);
        const scale = scales?.[first + row] ?? 1;
        if (scale === 1 && sign < 0) return;
        for (let at = 0; at < line.length; at += 2) {
          line[at] *= scale;
          line[at + 1] *= -sign * scale;
        }
      };
      await Promise.all(Array.from({ length: count }, (_, row) => fill(row)));
      return rows;
    },
  };
}

/** What each vector holds, in either domain. */
export interface Bands extends Corrections {
  /** The delays that are saved, from the reference point's. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly carriers: Float64Array;
  readonly bandwidths: Float64Array;
  /** Of the stabilisation reference point, to which phases and delays are referred. */
  readonly referenceRanges: Float64Array;
}

const widest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value), 0);
const columnsFor = (bandColumns: number) => powerOfTwoAbove(Math.max(16, SINC_OVERSAMPLING * bandColumns + 4));

/** Sample `k` is at the frequency `SC0 + k SCSS`. Only those within the wanted band are read. */
export function frequencyHistory(
  signal: Signal,
  vectors: VectorTable,
  { carriers, bandwidths, referenceRanges, earliest, latest, troposphere, stretches, lagOf }: Bands,
): PhaseHistory {
  const [starts, steps] = ['SC0', 'SCSS'].map((name) =>
    vectors.column(name).map((hertz, pulse) => hertz * stretches[pulse]),
  );
  requireAlike('frequency step', steps);
  const centreOf = (pulse: number) => (carriers[pulse] - starts[pulse]) / steps[pulse];
  const outside = carriers.findIndex(
    (_, pulse) =>
      !(
        Math.abs(centreOf(pulse) - signal.samples / 2) + bandwidths[pulse] / steps[pulse] / 2 <
        0.55 * signal.samples + 2
      ),
  );
  if (outside >= 0) throw damaged(`The band of vector ${outside + 1} lies outside its samples`);
  const bandColumns = widest(bandwidths.map((bandwidth, pulse) => bandwidth / steps[pulse]));
  const middleOf = (pulse: number) => starts[pulse] + Math.round(centreOf(pulse)) * steps[pulse];
  // The delays that are saved need not lie evenly about the reference point's.
  const delayOf = (pulse: number) => (earliest[pulse] + latest[pulse]) / 2;

  return {
    middleOf,
    stepOf: (pulse) => steps[pulse],
    referenceOf: (pulse) => referenceRanges[pulse] + (SPEED_OF_LIGHT * (delayOf(pulse) - troposphere[pulse])) / 2,
    lagOf,
    columnsFor: (bandShare) => columnsFor(bandShare * bandColumns),
    async read(backend, first, count, bandShare) {
      const columns = columnsFor(bandShare * bandColumns);
      const halfOf = (pulse: number) => (bandShare * bandwidths[pulse]) / steps[pulse] / 2;
      const sliceOf = (pulse: number) => {
        const from = Math.max(0, Math.ceil(centreOf(pulse) - halfOf(pulse) - 0.5));
        const to = Math.max(from, Math.min(signal.samples, Math.floor(centreOf(pulse) + halfOf(pulse) + 0.5) + 1));
        return { from, to, column: columns / 2 + from - Math.round(centreOf(pulse)) };
      };
      const rows = await signal.rows(first, count, columns, sliceOf);
      for (let row = 0; row < count; row++) {
        const { from, to, column } = sliceOf(first + row);
        for (const sample of new Set([from, to - 1])) {
          const share = shareWithin(halfOf(first + row), sample - centreOf(first + row));
          const at = 2 * (row * columns + column + sample - from);
          rows[at] *= share;
          rows[at + 1] *= share;
        }
      }
      const matrix = { data: backend.upload(rows), rows: multipleOfFour(count), columns };
      const pulseOf = (row: number) => first + Math.min(row, count - 1);
      const phase = (row: number) => {
        const pulse = pulseOf(row);
        return (column: number) =>
          2 * Math.PI * delayOf(pulse) * (middleOf(pulse) + (column - columns / 2) * steps[pulse]);
      };
      multiplyPhase(backend, matrix, phase, { row: (row) => 1 / (2 * halfOf(pulseOf(row))) });
      return matrix;
    },
  };
}

/** Sample `k` is at the delay `SC0 + k SCSS` from the reference point's, compressed, and at baseband about the band's middle. */
export function delayHistory(
  signal: Signal,
  vectors: VectorTable,
  { carriers, bandwidths, referenceRanges, troposphere, stretches, lagOf }: Bands,
): PhaseHistory {
  const [starts, steps] = ['SC0', 'SCSS'].map((name) =>
    vectors.column(name).map((delay, pulse) => delay / stretches[pulse]),
  );
  requireAlike('delay step', steps);
  const odd = steps.findIndex(
    (step, pulse) =>
      !(step * bandwidths[pulse] < 1.01 && step * bandwidths[pulse] > 0.01 && Math.abs(starts[pulse]) < 0.1),
  );
  if (odd >= 0) throw damaged(`The delays of vector ${odd + 1} do not suit its band`);
  const length = powerOfTwoAbove(SINC_OVERSAMPLING * signal.samples);
  const padding = (length - signal.samples) >> 1;
  const stepOf = (pulse: number) => 1 / (length * steps[pulse]);
  const delayOf = (pulse: number) => starts[pulse] + (length / 2 - padding) * steps[pulse];
  const bandColumns = widest(bandwidths.map((bandwidth, pulse) => bandwidth / stepOf(pulse)));

  return {
    middleOf: (pulse) => carriers[pulse],
    stepOf,
    referenceOf: (pulse) => referenceRanges[pulse] + (SPEED_OF_LIGHT * (delayOf(pulse) - troposphere[pulse])) / 2,
    lagOf,
    columnsFor: (bandShare) => columnsFor(bandShare * bandColumns),
    async read(backend, first, count, bandShare) {
      const rows = await signal.rows(first, count, length, () => ({ from: 0, to: signal.samples, column: padding }));
      const lines = { data: backend.upload(rows), rows: multipleOfFour(count), columns: length };
      fft(backend, lines, 'rows');
      const matrix = reframed(backend, lines, lines.rows, columnsFor(bandShare * bandColumns));
      const pulseOf = (row: number) => first + Math.min(row, count - 1);
      const half = (bandShare * bandwidths[pulseOf(count >> 1)]) / stepOf(pulseOf(count >> 1)) / 2;
      multiplyPhase(backend, matrix, (row) => () => 2 * Math.PI * carriers[pulseOf(row)] * delayOf(pulseOf(row)), {
        row: () => 1 / (length * bandShare),
        column: (column) => shareWithin(half, column - matrix.columns / 2),
      });
      return matrix;
    },
  };
}
