import type { RecordedBox } from '../../../imagery/record-box';
import { tabulate } from '../../../math/scalar';
import { cross, distance, dot, subtract, unit, type Vec3 } from '../../../math/vec3';
import { positionAt, velocityAt } from '../../../orbit/trajectory';
import { effectiveRange } from '../../../radar/echo-path';
import { roundTripTime, SPEED_OF_LIGHT } from '../../../radar/radar';
import { vectorAt } from '../../../recording/flight';
import { element, fields, type Xml } from '../../standard-xml';
import { viewOf } from '../bytes';

const FORMATS = ['', 'F8', 'DCX=F8;DCY=F8;', 'X=F8;Y=F8;Z=F8;'];
const NO_SCAN = [0, 0] as const;

/** One pulse's parameters, in the standard's order. The antenna's frame is the beam's own, so it needs no electronic scan. */
export function vectorOf({ echoes, recording }: RecordedBox, pulse: number) {
  const { table, area, halfDelay, bandwidths } = echoes;
  const { trajectory } = recording;
  const { times, carriers, chirps, recorded, beam } = table;
  const TxTime = times[pulse] + chirps.widths[pulse] / 2;
  const RcvTime = TxTime + roundTripTime(effectiveRange(trajectory, TxTime, area.centre));
  const rangeRateAt = (time: number) =>
    dot(velocityAt(trajectory, time), unit(subtract(positionAt(trajectory, time), area.centre)));
  if (!beam) throw new Error('Simulated echoes have a beam.');
  const along = vectorAt(beam.axes, pulse);
  const across = cross(vectorAt(beam.boresights, pulse), along);
  return {
    TxTime,
    TxPos: positionAt(trajectory, TxTime),
    TxVel: velocityAt(trajectory, TxTime),
    RcvTime,
    RcvPos: positionAt(trajectory, RcvTime),
    RcvVel: velocityAt(trajectory, RcvTime),
    SRPPos: area.centre,
    aFDOP: -(rangeRateAt(TxTime) + rangeRateAt(RcvTime)) / SPEED_OF_LIGHT,
    aFRR1: 0,
    aFRR2: 0,
    FX1: carriers[pulse] - bandwidths[pulse] / 2,
    FX2: carriers[pulse] + bandwidths[pulse] / 2,
    TOA1: -halfDelay,
    TOA2: halfDelay,
    TDTropoSRP: 0,
    SC0: carriers[pulse] - bandwidths[pulse] / 2,
    SCSS: echoes.stepOf(pulse),
    SIGNAL: BigInt(recorded[pulse]),
    TxAntenna: { TxACX: along, TxACY: across, TxEB: NO_SCAN },
    RcvAntenna: { RcvACX: along, RcvACY: across, RcvEB: NO_SCAN },
  };
}

export type CphdVector = ReturnType<typeof vectorOf>;
type Parameter = number | bigint | readonly number[] | { readonly [name: string]: Parameter };

const isGroup = (value: Parameter): value is { readonly [name: string]: Parameter } =>
  typeof value === 'object' && !Array.isArray(value);

/** Eight bytes each. */
const wordsOf = (value: Parameter): (number | bigint)[] =>
  typeof value === 'object' ? Object.values<Parameter>(value).flatMap(wordsOf) : [value];

export const bytesInVector = (vector: CphdVector): number => 8 * wordsOf(vector).length;

/** The XML that says where each parameter lies. */
export function layoutOf(vector: CphdVector): Xml[] {
  let offset = 0;
  const describe = (group: { readonly [name: string]: Parameter }): Xml[] =>
    Object.entries(group).map(([name, value]) => {
      if (isGroup(value)) return element(name, describe(value));
      const size = wordsOf(value).length;
      offset += size;
      return element(
        name,
        fields({ Offset: offset - size, Size: size, Format: typeof value === 'bigint' ? 'I8' : FORMATS[size] }),
      );
    });
  return describe(vector);
}

export function packVectors(box: RecordedBox, first: number, count: number): Uint8Array<ArrayBuffer> {
  const words = tabulate(count, (row) => wordsOf(vectorOf(box, first + row))).flat();
  const bytes = new Uint8Array(8 * words.length);
  const view = viewOf(bytes);
  words.forEach((word, i) => (typeof word === 'bigint' ? view.setBigInt64(8 * i, word) : view.setFloat64(8 * i, word)));
  return bytes;
}

/** When a vector's pulse meets its reference point. */
export function referenceTimeOf({ TxTime, RcvTime, TxPos, RcvPos, SRPPos }: CphdVector): number {
  const [out, back] = [TxPos, RcvPos].map((position: Vec3) => distance(position, SRPPos));
  return TxTime + (out / (out + back)) * (RcvTime - TxTime);
}
