import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchBetween, patched } from './patch';
import { MOST_VERSIONS, RECENT_VERSIONS, textToVersions, thinned, versionsToText } from './versions';

const asStored = (value) => JSON.parse(JSON.stringify(value));

/** Few keys and values, so that two documents often share parts. */
const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 'a', null, false),
    fc.array(tie('document'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('value', 'fields', 'at', 'mode'), tie('document')),
  ),
}));

test('any run of documents comes back from its text', () => {
  fc.assert(
    fc.property(fc.array(document, { minLength: 1 }), (documents) => {
      const versions = asStored(documents.map((each, savedAt) => ({ savedAt, document: each })));
      expect(textToVersions(versionsToText(versions))).toEqual(versions);
    }),
    { seed: 11, numRuns: 500 },
  );
});

test('moving or adding one vertex of a long line stores about one vertex', () => {
  const line = Array.from({ length: 20_000 }, (_, i) => [i / 1000, 45]);
  for (const other of [line.with(9000, [9, 46]), line.toSpliced(5, 0, [1, 1])]) {
    const patch = patchBetween({ lines: [line] }, { lines: [asStored(other)] });
    expect(JSON.stringify(patch).length).toBeLessThan(120);
    expect(patched({ lines: [line] }, patch)).toEqual({ lines: [other] });
  }
});

test('hundreds of small edits push out neither a replaced line nor the last state in a mode', () => {
  const long = Array.from({ length: 41 }, (_, i) => [i, i]);
  const documents = [
    { mode: { type: 'a' }, line: long, seed: 0 },
    { mode: { type: 'a' }, line: [], seed: 0, name: '0'.repeat(9) },
    ...Array.from({ length: 300 }, (_, i) => ({ mode: { type: 'b' }, line: [], seed: i, name: String(i).repeat(9) })),
  ];
  const kept = documents.reduce((versions, each) => thinned([{ savedAt: 0, document: each }, ...versions]), []);
  const found = kept.map((version) => version.document);
  expect(found).toHaveLength(MOST_VERSIONS);
  expect(found.slice(0, RECENT_VERSIONS)).toEqual(documents.slice(-RECENT_VERSIONS).reverse());
  expect(found).toContain(documents[0]);
  expect(found.map(({ mode }) => mode.type).filter((type) => type === 'a')).toHaveLength(2);
});
