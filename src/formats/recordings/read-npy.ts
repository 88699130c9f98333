import { InputError } from '../../math/errors';
import { decodeNumbers, readExactly, requireSize, viewOf, type ByteSource, type NumberFormat } from './bytes';
import { startsWith } from './files';

export const MOST_SAMPLES = 2 ** 20;

export interface ComplexRows {
  readonly rows: number;
  readonly samples: number;
  readonly read: (first: number, count: number) => Promise<Float32Array>;
}

const SAVE_AS = 'Save a row for each pulse, as complex64, or as integers with a last axis of I and Q.';
const FORMATS: Record<string, Omit<NumberFormat, 'isLittleEndian'> | undefined> = {
  c8: { kind: 'float', bytes: 4 },
  c16: { kind: 'float', bytes: 8 },
  f4: { kind: 'float', bytes: 4 },
  f8: { kind: 'float', bytes: 8 },
  i1: { kind: 'int', bytes: 1 },
  i2: { kind: 'int', bytes: 2 },
  i4: { kind: 'int', bytes: 4 },
  i8: { kind: 'int', bytes: 8 },
  u1: { kind: 'uint', bytes: 1 },
  u2: { kind: 'uint', bytes: 2 },
};

/** A NumPy file of complex rows, which stays where it is until rows are asked for. */
export async function openComplexRows(source: ByteSource): Promise<ComplexRows> {
  if (!(await startsWith(source, '\x93NUMPY')))
    throw new InputError('It is not a NumPy file. Save it with numpy.save.');
  const preamble = viewOf(await readExactly(source, 0, 12));
  const headerStart = preamble.getUint8(6) === 1 ? 10 : 12;
  const headerLength = headerStart === 10 ? preamble.getUint16(8, true) : preamble.getUint32(8, true);
  const header = new TextDecoder().decode(await readExactly(source, headerStart, Math.min(headerLength, 2 ** 16)));
  const [, order, type = ''] = /'descr':\s*'([<>|=])(\w+)'/.exec(header) ?? [];
  const shape = (/'shape':\s*\(([\d\s,L]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const stored = Object.hasOwn(FORMATS, type) ? FORMATS[type] : undefined;
  if (!stored) throw new InputError(`Its samples are of a type that cannot be read. ${SAVE_AS}`);
  const [rows, samples, pair] = shape;
  if (type.startsWith('c') ? shape.length !== 2 : shape.length !== 3 || pair !== 2) {
    throw new InputError(`Its shape is (${shape.join(', ')}), of type ${type}. ${SAVE_AS}`);
  }
  if (/'fortran_order':\s*True/.test(header)) {
    throw new InputError(
      'It is stored column by column, so its pulses cannot be read in pieces. Save numpy.ascontiguousarray of it.',
    );
  }
  if (samples < 16 || samples > MOST_SAMPLES) {
    throw new InputError(
      `Its pulses have ${samples} samples each, and Meander reads from 16 to ${MOST_SAMPLES}. ${SAVE_AS}`,
    );
  }
  const start = headerStart + headerLength;
  const rowBytes = 2 * samples * stored.bytes;
  requireSize(source, start + rows * rowBytes);
  return {
    rows,
    samples,
    async read(first, count) {
      const values = new Float32Array(2 * samples * count);
      decodeNumbers(
        await readExactly(source, start + first * rowBytes, count * rowBytes),
        { ...stored, isLittleEndian: order !== '>' },
        values,
      );
      return values;
    },
  };
}
