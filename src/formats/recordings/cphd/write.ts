import type { Runner } from '../../../compute/backend';
import type { RecordedBox } from '../../../imagery/record-box';
import { bigEndianFloats } from '../bytes';
import { inPieces, type Pieces } from '../write-raw';
import { bytesInVector, packVectors, vectorOf } from './write-vectors';
import { cphdXml } from './write-xml';

const XML_OFFSET = 1024;
const END_OF_SECTION = '\f\n';

/** CPHD 1.1.0 in the FX domain, with one channel of complex floats. */
export async function* cphdFile(runner: Runner, box: RecordedBox): Pieces {
  const { echoes } = box;
  const pulses = echoes.table.times.length;
  const xml = new TextEncoder().encode(cphdXml(box) + END_OF_SECTION);
  const parametersOffset = 64 * Math.ceil((XML_OFFSET + xml.length) / 64);
  const parametersSize = pulses * bytesInVector(vectorOf(box, 0));
  const header = {
    XML_BLOCK_SIZE: xml.length - END_OF_SECTION.length,
    XML_BLOCK_BYTE_OFFSET: XML_OFFSET,
    PVP_BLOCK_SIZE: parametersSize,
    PVP_BLOCK_BYTE_OFFSET: parametersOffset,
    SIGNAL_BLOCK_SIZE: 8 * pulses * echoes.frequencies,
    SIGNAL_BLOCK_BYTE_OFFSET: parametersOffset + parametersSize,
    CLASSIFICATION: 'UNCLASSIFIED',
    RELEASE_INFO: 'UNRESTRICTED',
  };
  const lines = Object.entries(header).map(([key, value]) => `${key} := ${value}\n`);
  const start = new Uint8Array(parametersOffset);
  start.set(new TextEncoder().encode(`CPHD/1.1.0\n${lines.join('')}${END_OF_SECTION}`));
  start.set(xml, XML_OFFSET);
  yield start;
  yield* inPieces(runner, pulses, 1, (first, count) => packVectors(box, first, count));
  yield* inPieces(runner, pulses, echoes.frequencies, async (first, count) =>
    bigEndianFloats(await echoes.history(runner.backend, first, count)),
  );
}
