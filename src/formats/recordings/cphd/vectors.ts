import { InputError } from '../../../math/errors';
import { tabulate } from '../../../math/scalar';
import { MOST_PULSES, type Vectors } from '../../../recording/flight';
import { readExactly, viewOf, type ByteSource } from '../bytes';
import { damaged, type CphdHeader, type Metadata } from './header';

const MOST_BYTES = 1e9;
/** Without these a vector cannot be placed. A file may leave them out of a vector that it marks as having no signal. */
const NEEDED = {
  TxTime: 1,
  TxPos: 3,
  RcvPos: 3,
  RcvVel: 3,
  SRPPos: 3,
  FX1: 1,
  FX2: 1,
  TOA1: 1,
  TOA2: 1,
  SC0: 1,
  SCSS: 1,
};

/** The per-vector parameters of one channel, by their paths under `PVP` in the XML. */
export interface VectorTable {
  /** For each vector that is kept, its place among the channel's. */
  readonly places: readonly number[];
  /** How many others claim a signal, but cannot be placed. */
  readonly unplaced: number;
  readonly recorded: Uint8Array;
  readonly has: (path: string) => boolean;
  readonly column: (path: string, word?: number) => Float64Array;
  readonly vectors: (path: string) => Vectors;
}

export async function readVectors(
  source: ByteSource,
  { xml, parameters }: CphdHeader,
  channel: Metadata,
): Promise<VectorTable> {
  const count = channel.count('NumVectors');
  const stride = xml.count('Data/NumBytesPVP');
  const start = channel.count('PVPArrayByteOffset');
  if (start + count * stride > parameters.size) throw damaged('Its vectors’ parameters do not fit their block');
  if (count > MOST_PULSES || count * stride > MOST_BYTES) {
    throw new InputError(
      `It has ${count} vectors, which is over the limit of ${MOST_PULSES} or of 1 GB of their parameters. Export a shorter part.`,
    );
  }
  const view = viewOf(await readExactly(source, parameters.offset + start, count * stride));
  const layout = xml.get('PVP');
  const has = (path: string) => layout.find(path) !== undefined;
  const offsetOf = (path: string, word: number) => {
    const offset = 8 * (layout.count(`${path}/Offset`) + word);
    if (offset + 8 > stride) throw damaged(`${path} lies outside its vectors’ parameters`);
    return offset;
  };

  const needed = Object.entries(NEEDED).flatMap(([path, words]) => tabulate(words, (word) => offsetOf(path, word)));
  const isWhole = (vector: number) =>
    needed.every((offset) => Number.isFinite(view.getFloat64(vector * stride + offset)));
  const signal = has('SIGNAL') ? offsetOf('SIGNAL', 0) : undefined;
  const hasSignal = (vector: number) => signal === undefined || view.getBigInt64(vector * stride + signal) !== 0n;
  const all = tabulate(count, (vector) => vector);
  // Vendors' files have a few such vectors, mostly at the ends.
  const broken = all.filter((vector) => hasSignal(vector) && !isWhole(vector));
  if (broken.length > count / 10)
    throw damaged(`Vector ${broken[0] + 1} and ${broken.length - 1} more have a parameter that is not a number`);

  const places = all.filter(isWhole);
  const column = (path: string, word = 0) => {
    const offset = offsetOf(path, word);
    return Float64Array.from(places, (vector) => view.getFloat64(vector * stride + offset));
  };
  return {
    places,
    unplaced: broken.length,
    recorded: Uint8Array.from(places, (vector) => Number(hasSignal(vector))),
    has,
    column,
    vectors(path) {
      const axes = tabulate(3, (word) => column(path, word));
      return new Float64Array(3 * places.length).map((_, i) => axes[i % 3][Math.floor(i / 3)]);
    },
  };
}
