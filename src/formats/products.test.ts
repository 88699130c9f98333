import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, describe, expect, test } from 'vitest';
import { ecefToLonLat } from '../earth/wgs84';
import { focusAt, openRecording, renderImage, writeEchoes, writeSicd } from '../library/imaging';
import { errorDb } from '../math/error-db';
import { mean, sum, tabulate } from '../math/scalar';
import { addScaled, distance, dot, subtract } from '../math/vec3';
import { ideal, lj2Imager, lj2Job, meanDb } from '../testing/imaging';
import { hasGdal } from '../testing/imports';
import { hasReferenceData } from '../testing/reference-data';
import { stacFaults, xmlFaults } from '../testing/standards';
import { findAll, parseXml } from './import/xml';

const C = 299_792_458;
const folder = mkdtempSync(join(tmpdir(), 'meander-products-'));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const xmlIn = (path, root) => new RegExp(`<${root} [^]*?</${root}>`).exec(readFileSync(path, 'latin1'))[0];

const { position, rcs } = lj2Job().reflectors[1];
const [lon, lat] = ecefToLonLat(position);
const boxOf = (half) => [lon - 0.8 * half, lat - half, lon + 1.2 * half, lat + 0.7 * half];
const options = { box: boxOf(4e-4), backend: 'wasm' };
const point = await lj2Imager(ideal());
await writeEchoes(point, at('point.cphd'), options);
await writeEchoes(point, at('point'), options);
// The point is far from this box's centre, so that its spectrum is too.
const longBox = [lon - 2e-4, lat - 2e-4, lon + 2e-4, lat + 4e-3];
const sicdItem = JSON.parse(await writeSicd(point, at('point.nitf'), { ...options, box: longBox, spacingM: 0.4 }));

test('exported raw samples follow their formula, from the table alone', () => {
  const { samplingHz } = JSON.parse(readFileSync(at('point/recording.json'), 'utf8'));
  const pulses = Papa.parse(readFileSync(at('point/pulses.csv'), 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  }).data;
  const npy = readFileSync(at('point/echoes.npy'));
  const values = new Float32Array(Uint8Array.from(npy.subarray(10 + npy.readUInt16LE(8))).buffer);
  const samples = values.length / 2 / pulses.length;
  const row = pulses.length >> 1;
  const pulse = pulses[row];
  const [sender, velocity] = [
    [pulse.x_m, pulse.y_m, pulse.z_m],
    [pulse.vx_m_s, pulse.vy_m_s, pulse.vz_m_s],
  ];
  let delay = 0;
  for (let i = 0; i < 4; i++)
    delay = (distance(sender, position) + distance(addScaled(sender, velocity, delay), position)) / C;
  const expected = tabulate(samples, (n) => {
    const time = pulse.window_start_s + n / samplingHz - delay;
    const phase =
      Math.PI * pulse.chirp_rate_hz_s * (time - pulse.width_s / 2) ** 2 - 2 * Math.PI * pulse.carrier_hz * delay;
    return time >= 0 && time <= pulse.width_s ? [Math.cos(phase), Math.sin(phase)] : [0, 0];
  }).flat();
  const found = values.subarray(2 * row * samples, 2 * (row + 1) * samples).map((value) => value / Math.sqrt(rcs));
  expect(errorDb(found, Float32Array.from(expected))).toBeLessThan(-20);
});

test.each(['point.cphd', 'point'])('the point in %s focuses again as it did', async (name) => {
  const [first, again] = [
    await focusAt(point, [lon, lat], options),
    await focusAt(await openRecording(at(name)), [lon, lat], options),
  ];
  expect(again.wellFocused).toBe(true);
  expect(again.peakDb).toBeCloseTo(first.peakDb, 1);
  expect(errorDb(again.chip, first.chip)).toBeLessThan(-30);
});

test.each(['ground.cphd', 'ground.zip'])(
  'the landscape in %s focuses again to the same image, speckle and all',
  async (name) => {
    const imager = await lj2Imager({ imaging: { noise: false } }, { reflectors: [] });
    await writeEchoes(imager, at(name), { ...options, box: boxOf(3e-4) });
    const images = [];
    for (const echoes of [imager, await openRecording(at(name))])
      images.push((await renderImage(echoes, { ...options, box: boxOf(2e-4), spacingM: 0.3 })).power);
    const centred = (values, level = mean(values)) => values.map((value) => value - level);
    const product = (p, q) => sum(p.map((value, i) => value * q[i]));
    const [p, q] = images.map((power) => centred(Array.from(power, Math.sqrt)));
    expect(product(p, q) / Math.sqrt(product(p, p) * product(q, q))).toBeGreaterThan(0.96);
    expect(Math.abs(meanDb(images[0]) - meanDb(images[1]))).toBeLessThan(0.15);
  },
);

describe('a SICD', () => {
  const xml = parseXml(xmlIn(at('point.nitf'), 'SICD'));
  const part = (...path) => path.reduce((parent, name) => findAll(parent, [name])[0], xml);
  const number = (...path) => Number(part(...path).text);
  const vector = (...path) => ['X', 'Y', 'Z'].map((axis) => number(...path, axis));
  const [rows, columns] = ['NumRows', 'NumCols'].map((name) => number(name));
  const file = readFileSync(at('point.nitf'));
  // NITF 2.1 gives the lengths of its own header and of the first image's at fixed places.
  const start = Number(file.toString('latin1', 354, 360)) + Number(file.toString('latin1', 363, 369));
  const pixel = (row, column) => [0, 4].map((half) => file.readFloatBE(start + 8 * (row * columns + column) + half));
  const offsets = ['Row', 'Col'].map((axis) =>
    dot(subtract(position, vector('SCP')), vector('Grid', axis, 'UVectECF')),
  );
  const [row, column] = ['Row', 'Col'].map((axis, i) =>
    Math.round(number('SCPPixel', axis) + offsets[i] / number('Grid', axis, 'SS')),
  );

  test('has its peak where its grid puts the point', () => {
    const powers = tabulate(rows * columns, (k) => Math.hypot(...pixel(Math.floor(k / columns), k % columns)));
    expect(powers.indexOf(powers.reduce((a, b) => Math.max(a, b)))).toBe(row * columns + column);
  });

  test('has a spectrum that has drifted as its XML says, and to the side that Sgn says', () => {
    const stated = sum(
      part('Grid', 'Col', 'DeltaKCOAPoly').children.map(
        ({ text, attributes }) =>
          Number(text) * offsets[0] ** attributes.exponent1 * offsets[1] ** attributes.exponent2,
      ),
    );
    const turns = tabulate(41, (i) => [pixel(row, column + i - 20), pixel(row, column + i - 19)]);
    const turn = Math.atan2(
      sum(turns.map(([a, b]) => a[0] * b[1] - a[1] * b[0])),
      sum(turns.map(([a, b]) => a[0] * b[0] + a[1] * b[1])),
    );
    const found = (-number('Grid', 'Col', 'Sgn') * turn) / (2 * Math.PI * number('Grid', 'Col', 'SS'));
    expect(Math.abs(stated)).toBeGreaterThan(0.03);
    expect(Math.abs(found / stated - 1)).toBeLessThan(0.2);
  });

  test.skipIf(!hasGdal)('is read by GDAL, with the same pixels and in the same place', () => {
    const { size, bands, wgs84Extent, gcps } = JSON.parse(
      execFileSync('gdalinfo', ['-json', at('point.nitf')], { encoding: 'utf8' }),
    );
    expect(size).toEqual([columns, rows]);
    expect(bands.map(({ type }) => type).join()).toMatch(/^(Float32,Float32|CFloat32)$/);
    const corners = gcps?.gcpList.map(({ x, y }) => [x, y]) ?? wgs84Extent.coordinates[0];
    for (const [x, y] of corners) expect(Math.hypot(x - lon, y - lat)).toBeLessThan(6e-3);
    const read = execFileSync('gdallocationinfo', ['-valonly', at('point.nitf'), `${column}`, `${row}`], {
      encoding: 'utf8',
    });
    expect(parseFloat(read) / pixel(row, column)[0]).toBeCloseTo(1, 5);
  });
});

describe.skipIf(!hasReferenceData)('against the published schemas', () => {
  test.each([
    ['point.cphd', 'CPHD', 'CPHD_schema_V1.1.0_2021_11_30_FINAL.xsd'],
    ['point.nitf', 'SICD', 'SICD_schema_V1.3.0_2021_11_30.xsd'],
  ])('%s is valid, and would not be without its classification', async (name, root, schema) => {
    const xml = xmlIn(at(name), root);
    expect(await xmlFaults(xml, schema)).toEqual([]);
    expect(await xmlFaults(xml.replace(/<Classification>.*?<\/Classification>/, ''), schema)).not.toEqual([]);
  });

  test('so are the STAC items of a simulated image and of a recorded one', async () => {
    const { item } = await renderImage(await openRecording(at('point.cphd')), { ...options, spacingM: 2 });
    for (const each of [sicdItem, JSON.parse(item)]) {
      expect(stacFaults(each)).toEqual([]);
      expect(each.properties).toMatchObject({ 'sar:frequency_band': 'Ka' });
      const [west, south, east, north] = each.bbox;
      expect([west < lon && lon < east, south < lat && lat < north]).toEqual([true, true]);
    }
    expect(stacFaults({ ...sicdItem, properties: { ...sicdItem.properties, 'view:incidence_angle': 91 } })).not.toEqual(
      [],
    );
  });
});
