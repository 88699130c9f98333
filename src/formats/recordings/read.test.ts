import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { focusAt, openRecording } from '../../library/imaging';
import { lonLatOf, SPOTLIGHT, syntheticCphd, syntheticRaw, widthsOf } from '../../testing/synthetic-echoes';

const POINT = [20, -30];
const open = (bytes, options) => openRecording(new Blob([bytes]), options);
const zipped = (files, level = 0) => zipSync(files, { level });
const measure = async (bytes, options, point = POINT) =>
  focusAt(await open(bytes, options), lonLatOf(point), { backend: 'wasm' });

function expectUnitPoint({ azimuth, range, positionErrorM, peakDb }, design = SPOTLIGHT) {
  const widths = widthsOf(design);
  expect(Math.abs(azimuth.irwM / widths.azimuth - 1)).toBeLessThan(0.02);
  expect(Math.abs(range.irwM / widths.range - 1)).toBeLessThan(0.02);
  expect(Math.max(azimuth.pslrDb, range.pslrDb)).toBeLessThan(-12.9);
  expect(positionErrorM).toBeLessThan(0.05 * widths.azimuth);
  expect(Math.abs(peakDb)).toBeLessThan(0.2);
}

describe('CPHD', () => {
  const kinds = ['FX', 'TOA'].flatMap((domain) =>
    ['CF8', 'CI4', 'CI2'].flatMap((format) => [-1, 1].map((sign) => ({ domain, format, sign }))),
  );
  test.each(kinds)(
    '$domain in $format with SGN $sign, AmpSF and a moving reference point gives a unit point',
    async (kind) => {
      const version = kind.sign < 0 ? '1.1.0' : '1.0.1';
      expectUnitPoint(await measure(syntheticCphd({ ...kind, version, scaled: true, slide: 25 })));
    },
  );

  test.each(['backprojection', 'polar-format'])('%s focuses it too', async (algorithm) => {
    expectUnitPoint(await measure(syntheticCphd({ slide: 25 }), { algorithm }));
  });

  test('the reference channel is read unless another is chosen', async () => {
    const other = [-25, 10];
    const file = syntheticCphd({ channels: { HV: other, HH: POINT } });
    expect((await open(file)).summary).toMatchObject({ channel: 'HH', channels: ['HV', 'HH'] });
    expectUnitPoint(await measure(file));
    expectUnitPoint(await measure(file, { channel: 'HV' }, other));
    expect((await measure(file, { channel: 'HV' })).positionErrorM).toBeGreaterThan(40);
    await expect(open(file, { channel: 'VV' })).rejects.toThrow('It has no channel "VV". Choose one of HV, HH.');
  });

  test('vectors that are marked as having no signal are left out', async () => {
    const { peakDb, positionErrorM } = await measure(syntheticCphd({ isSilent: (pulse) => pulse % 4 === 1 }));
    // The level of distributed ground is kept, so a point's peak falls only as the share that is left.
    expect(peakDb).toBeCloseTo(10 * Math.log10(0.75), 1);
    expect(positionErrorM).toBeLessThan(0.1);
  });

  test('far more pulses than a small patch needs are summed first, with no loss', async () => {
    expectUnitPoint(await measure(syntheticCphd({ pulses: 9000, samples: 64, half: 40 })));
  });

  test('ground that is 10 m higher has its image 10 m times the cotangent of the incidence further out', async () => {
    const [lon, lat] = lonLatOf([POINT[0] + (10 * 500) / 350, POINT[1]]);
    const echoes = await open(syntheticCphd(), { heightM: 10 });
    expectUnitPoint(await focusAt(echoes, [lon, lat], { backend: 'wasm' }));
  });

  test.each([
    [{ version: '0.3' }, /It is CPHD 0.3, and Meander reads 1.0.1 and 1.1.0/],
    [{ type: 'BISTATIC' }, /It is bistatic/],
    [{ data: { SignalCompressionID: 'theirs' } }, /signal is compressed/],
    [{ sign: 0 }, /SGN is neither/],
  ])('%j is refused by name', async (changes, message) => {
    await expect(open(syntheticCphd(changes))).rejects.toThrow(message);
  });

  test('a file that is cut short is refused before any sample is read', async () => {
    await expect(open(syntheticCphd().subarray(0, -1))).rejects.toThrow(/cut short.*again/);
  });
});

describe('a raw recording', () => {
  const options = {
    compensatePattern: false,
    near: [
      [-50, -50],
      [50, 50],
    ].map(lonLatOf),
  };
  test.each([{}, { rise: -1 }, { integers: true }, { hasBeam: false }])('%j gives a unit point', async (changes) => {
    expectUnitPoint(await measure(zipped(syntheticRaw(changes)), options));
  });

  test('each pulse has its own carrier', async () => {
    const { peakDb, positionErrorM } = await measure(zipped(syntheticRaw({ carrierStep: 5e4 })), options);
    expect(Math.abs(peakDb)).toBeLessThan(0.2);
    expect(positionErrorM).toBeLessThan(0.1);
  });

  test('a packed zip from a Mac, with a table from a European spreadsheet, reads like a clean one', async () => {
    const files = syntheticRaw();
    const table = `\uFEFFsep=;\r\n${String(files['pulses.csv']).replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}`;
    const zip = zipped(
      { take: { ...files, 'pulses.csv': Buffer.from(table) }, '__MACOSX/take/._echoes.npy': Buffer.alloc(9) },
      6,
    );
    expectUnitPoint(await measure(zip, options));
  });

  test('a title, a row of units, capitals and true minus signs change nothing', async () => {
    const files = syntheticRaw();
    const [header, ...rows] = String(files['pulses.csv']).split('\n');
    const lines = ['Take 7', '', header.replace('carrier_hz', 'Carrier (Hz)'), 's,m,m,m', '# checked', ...rows];
    files['pulses.csv'] = Buffer.from(lines.join('\n').replaceAll(',-', ',−'));
    expectUnitPoint(await measure(zipped(files), options));
  });

  test.each([
    ['pulses.csv', /\n[^,]+/, '\n#N/A', /time_s of pulse 1 is "#N\/A"/],
    ['pulses.csv', 'width_s', 'length', /pulses.csv: It has no column width_s/],
    ['pulses.csv', /\n[^\n]+\n$/, '', /lists 127 pulses, and echoes.npy has 128 rows/],
    ['pulses.csv', /,9600000000,/g, ',9.6,', /carrier_hz of pulse 1 is "9.6". It must be a frequency in hertz/],
    ['pulses.csv', /,0,0,7500,/g, ',0,500,7500,', /velocity of pulse 1 is not that of its positions/],
    ['recording.json', '"version":1', '"version":2', /recording.json: version must be 1/],
    ['echoes.npy', 'False', 'True ', /column by column/],
  ])('%s with %s changed is refused by name', async (name, from, to, message) => {
    const files = syntheticRaw();
    files[name] = Buffer.from(files[name].toString('latin1').replace(from, to), 'latin1');
    await expect(open(zipped(files))).rejects.toThrow(message);
  });
});
