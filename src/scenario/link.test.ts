import fc from 'fast-check';
import { deflateSync, strToU8 } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readScenarioFile, writeScenarioFile } from '../formats/scenario-file';
import { varied } from '../testing/scenarios';
import { examples, exampleScenario } from './examples';
import { checksumOf, linkToScenario, scenarioToFragment } from './link';
import { SCENARIO_VERSION } from './scenario';

const frozen = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const link = `https://example.org/meander/${scenarioToFragment(exampleScenario('lj2-01'))}`;

test('any scenario comes back exactly from its link and from its file', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  const vertex = fc.oneof(
    fc.tuple(within(-180, 180), within(-90, 90)),
    fc.tuple(within(-180, 180), within(-90, 90), within(-500, 9000)),
  );
  const changes = fc.record({
    name: fc.string({ unit: 'binary', maxLength: 50 }),
    seed: fc.nat(),
    target: fc.record({
      lines: fc.array(fc.array(vertex, { maxLength: 20 }), { maxLength: 3 }),
      areas: fc.constant([]),
      points: fc.constant([]),
      resolutionM: within(0.01, 1000),
    }),
    radar: fc.record({ carrierHz: within(1e8, 1e11) }),
  });
  fc.assert(
    fc.property(changes, fc.constantFrom(...examples.map(({ id }) => id)), (changed, id) => {
      const scenario = varied(changed, id);
      expect(linkToScenario(scenarioToFragment(scenario, { step: 'beam' }))).toEqual(scenario);
      expect(readScenarioFile(strToU8(writeScenarioFile(scenario)))).toEqual(scenario);
    }),
  );
});

test('every example’s link is under 2,000 characters', () => {
  const view = { step: 'satellite', camera: '-179.123456_-45.123456_12345678.1_359.9_-89.9' };
  for (const { id } of examples) expect(scenarioToFragment(exampleScenario(id), view).length).toBeLessThan(1900);
});

test('a link that is cut or changed anywhere is called damaged', () => {
  const place = fc.integer({ min: link.indexOf('&s=') + 3, max: link.length - 1 });
  fc.assert(
    fc.property(place, (i) => {
      expect(() => linkToScenario(link.slice(0, i))).toThrow(/This link is damaged/);
      expect(() => linkToScenario(link.slice(0, i) + (link[i] === 'x' ? 'y' : 'x') + link.slice(i + 1))).toThrow(
        /This link is damaged/,
      );
    }),
  );
});

test('a link survives a mail’s line breaks and a sentence’s full stop', () => {
  expect(linkToScenario(`${link.replace(/.{70}/g, '$&\r\n')}).`)).toEqual(exampleScenario('lj2-01'));
});

test('links that are newer, too long or too large unpacked are refused', () => {
  expect(() => linkToScenario(link.replace('v=1', 'v=2'))).toThrow(/newer Meander/);
  expect(() => linkToScenario(link + 'A'.repeat(1e6))).toThrow(/the limit is 1000000/);
  const bomb = Buffer.from(deflateSync(new Uint8Array(40e6))).toString('base64url');
  expect(() => linkToScenario(`#v=1&s=${bomb}&c=${checksumOf(bomb)}`)).toThrow(/more than the 16 MB/);
});

test.each([1, 2, 3])('the frozen file and link of version %i open whole', (version) => {
  const stored = { ...JSON.parse(frozen(`version-${version}.json`).toString()), version: SCENARIO_VERSION };
  expect(readScenarioFile(frozen(`version-${version}.json`))).toMatchObject(stored);
  expect(linkToScenario(frozen(`version-${version}.link`).toString())).toMatchObject(stored);
});

test('a bad scenario names the field and the fix', () => {
  expect(() => varied({ radar: { carrierHz: 35.75 } })).toThrow('radar.carrierHz must be at least 100000000');
  expect(() => varied({ version: SCENARIO_VERSION + 1 })).toThrow(/newer Meander/);
  expect(() => readScenarioFile(strToU8('{"type":"Feature"}'))).toThrow(/not a Meander scenario/);
});
