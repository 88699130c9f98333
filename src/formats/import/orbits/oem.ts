import { InputError } from '../../../math/errors';
import { groupBy } from '../group-by';
import { entryOf, type OrbitEntry } from '../satellites';
import { decimalOf, linesOf } from '../text';
import { childText, findAll, type XmlElement } from '../xml';
import { expectValue, keywordLine, xmlFields, type Fields } from './ccsds';
import { ephemerisOf, refuseStates, vectorsOf, type WrittenSegment } from './ephemeris-table';
import { refuseState } from './runs';
import { clockReadingOf } from './time-systems';

interface Segment {
  readonly line: number;
  readonly fields: Fields;
  /** The epoch, then the position and the velocity, as written. */
  readonly states: { readonly line: number; readonly cells: readonly string[] }[];
}

function understood({ fields, states }: Segment): WrittenSegment {
  const required = (keyword: string) => {
    const value = fields.get(keyword);
    if (!value) throw new InputError(`It has no ${keyword}. Add it to the metadata.`);
    return value.toUpperCase();
  };
  const readingOf = (...spellings: string[]) => {
    const value = spellings.map((keyword) => fields.get(keyword)).find(Boolean);
    return value ? clockReadingOf(value) : undefined;
  };
  expectValue(fields, 'CENTER_NAME', /^EARTH$/i, 'the Earth as its centre');
  const frame = required('REF_FRAME');
  // STK spells out whether a frame is of date or of epoch.
  const name = frame
    .replace(/_?OF_?(DATE|EPOCH)$/, '')
    .replace(/^TOE$/, 'TOD')
    .replace(/^MOE$/, 'MOD');
  if (/EPOCH$|^[TM]OE$/.test(frame)) required('REF_FRAME_EPOCH');
  return {
    frame: { name, epoch: frame.endsWith('DATE') ? undefined : readingOf('REF_FRAME_EPOCH')?.minute },
    timeSystem: required('TIME_SYSTEM'),
    usableFrom: readingOf('USEABLE_START_TIME', 'USABLE_START_TIME'),
    usableTo: readingOf('USEABLE_STOP_TIME', 'USABLE_STOP_TIME'),
    states: states.map(({ line, cells: [epoch, ...numbers] }) => {
      if (numbers.length < 6)
        throw refuseState(line, 'is not an epoch and six numbers. Mend it, or export the file again.');
      return { line, reading: clockReadingOf(epoch), ...vectorsOf(numbers.map(decimalOf), 1000) };
    }),
  };
}

/** All the segments of one object make one satellite. */
function entriesOf(segments: readonly Segment[]): OrbitEntry[] {
  const objects = groupBy(segments, ({ fields }) => [fields.get('OBJECT_NAME'), fields.get('OBJECT_ID')].join());
  return [...objects.values()].map((own) => {
    const [{ fields, line }] = own;
    return entryOf(fields.get('OBJECT_NAME') ?? '', [fields.get('OBJECT_ID') ?? ''], `line ${line}`, (notes) =>
      ephemerisOf(own.map(understood), 'kilometres', notes),
    );
  });
}

export function readOemKvn(text: string): OrbitEntry[] {
  const segments: Segment[] = [];
  let isCovariance = false;
  let count = 0;
  linesOf(text).forEach((written, i) => {
    const line = written.trim();
    const segment = segments.at(-1);
    if (/^META_START/i.test(line)) segments.push({ line: i + 1, fields: new Map(), states: [] });
    else if (/^COVARIANCE_/i.test(line)) isCovariance = /START/i.test(line);
    else if (isCovariance || !segment) return;
    else if (/^\d/.test(line)) {
      refuseStates(++count);
      segment.states.push({ line: i + 1, cells: line.split(/\s+/) });
    } else {
      const pair = keywordLine(line);
      if (pair) segment.fields.set(...pair);
    }
  });
  return entriesOf(segments);
}

export function readOemXml(root: XmlElement): OrbitEntry[] {
  refuseStates(findAll(root, ['stateVector']).length);
  const segments = findAll(root, ['oem']).flatMap((message) => findAll(message, ['segment']));
  return entriesOf(
    segments.map((segment) => ({
      line: segment.line,
      fields: xmlFields(findAll(segment, ['metadata'])[0] ?? segment),
      states: findAll(segment, ['stateVector']).map((state) => ({
        line: state.line,
        cells: ['EPOCH', 'X', 'Y', 'Z', 'X_DOT', 'Y_DOT', 'Z_DOT'].map((name) => childText(state, name)),
      })),
    })),
  );
}
