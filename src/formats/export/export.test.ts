import { DOMParser } from '@xmldom/xmldom';
import { Cartesian3, CzmlDataSource, JulianDate, Matrix3, Quaternion } from 'cesium';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { ecefToLonLat } from '../../earth/wgs84';
import { distance, dot } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import { placeOrbit } from '../../planning/passes/place-orbit';
import { planScenario, scheduleScenario } from '../../planning/planner';
import { examples, exampleScenario } from '../../scenario/examples';
import { cataloguePlatform } from '../../scenario/platforms/catalogue';
import { onPlatform } from '../../scenario/platforms/fleet';
import { newRequest, withRequests } from '../../scenario/requests';
import { scenarioSchema } from '../../scenario/scenario';
import { beamsOf } from '../../testing/audit';
import { pointsAlong, varied, walk } from '../../testing/scenarios';
import { exporters } from '.';

const name = '=<b>"R&D"</b>\u0007 ]]>';
const folder = mkdtempSync(join(tmpdir(), 'meander-export-'));
afterAll(() => rmSync(folder, { recursive: true }));

function jobOf(scenario) {
  const job = { scenario, plan: planScenario(scenario), studio: 'https://example.org/', created: 1.8e9 };
  return { ...job, text: async (kind) => (await exporters[kind](job))[0].text() };
}

const placed = (line) =>
  placeOrbit(
    varied({
      name,
      target: { lines: [line], resolutionM: 1, smooth: false },
      satellites: [{ ...varied({}).satellites[0], name: `${name}\nMETA_STOP` }],
    }),
  );
const dateline = jobOf(
  placed(
    walk(
      [179.8, -17],
      [
        [80, 25],
        [130, 25],
      ],
    ),
  ),
);

describe.skipIf(spawnSync('ogrinfo', ['--version']).status !== 0)('GDAL reads', () => {
  function query(file, text, sql) {
    writeFileSync(join(folder, file), text);
    const args = [
      '-f',
      'GeoJSON',
      '/vsistdout/',
      join(folder, file),
      ...(sql ? ['-dialect', 'sqlite', '-sql', sql] : []),
    ];
    return JSON.parse(execFileSync('ogr2ogr', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 })).features;
  }

  test.each([
    ['across 180 degrees', () => dateline, 2],
    [
      'over the pole',
      () =>
        jobOf(
          placed([
            [20, -89.9],
            [-160, -89.9],
          ]),
        ),
      undefined,
    ],
    [
      'round a closed line',
      () =>
        jobOf(
          placed([
            [10, 40],
            [10.3, 40],
            [10.3, 40.2],
            [10, 40.2],
            [10, 40],
          ]),
        ),
      1,
    ],
  ])('a valid swath %s, which holds the line', async (_, make, pieces) => {
    const job = make();
    const inside = pointsAlong(job.scenario, 8)
      .map(ecefToLonLat)
      .map(([lon, lat]) => `ST_Intersects(geometry, MakePoint(${lon}, ${lat}))`);
    const sql = `SELECT ST_IsValid(geometry) valid, ST_NumGeometries(geometry) pieces, MbrMinX(geometry) west, MbrMaxX(geometry) east, ${inside.join('+')} inside FROM plan WHERE kind = 'swath'`;
    const [{ properties }] = query('plan.geojson', await job.text('geojson'), sql);
    expect(properties).toMatchObject({ valid: 1, inside: 8, ...(pieces && { pieces }) });
    expect(Math.max(-properties.west, properties.east)).toBeLessThanOrEqual(180);
  });

  test('the same names and shapes from KML as from GeoJSON', async () => {
    const [fromKml, fromGeoJson] = [
      query('plan.kml', await dateline.text('kml')),
      query('plan.geojson', await dateline.text('geojson')),
    ];
    expect(fromKml[0].properties.Name).toBe(name.replace('\u0007', ' '));
    expect(
      fromGeoJson[0].geometry.coordinates
        .map((piece) => [piece[0][0], piece.at(-1)[0]])
        .flat()
        .slice(1, 3),
    ).toEqual([180, -180]);
    expect(fromKml.map(({ geometry }) => geometry.coordinates)).toEqual(
      fromGeoJson.map(({ geometry }) => geometry.coordinates),
    );
  });
});

test('every mode’s swath can be drawn', async () => {
  for (const { id } of examples.filter(({ scenario }) => scenario.mode)) {
    const { features } = JSON.parse(await jobOf(exampleScenario(id)).text('geojson'));
    expect(
      features[1].geometry.coordinates.flat(3).every(Number.isFinite) && features[1].geometry.coordinates.length,
      id,
    ).toBe(1);
  }
});

test('Cesium plays the CZML with the satellite on its orbit and the footprint round the beam', async () => {
  const [{ acquisition }] = dateline.plan.acquisitions;
  // Cesium names the browser's class of images, though it needs none here.
  vi.stubGlobal('Image', class {});
  const { entities } = await CzmlDataSource.load(JSON.parse(await dateline.text('czml')));
  const time = JulianDate.addSeconds(JulianDate.fromIso8601(acquisition.startUtc), 3.21, new JulianDate());
  const [satellite, centre] = entities.getById('acquisition-1-beam').polyline.positions.getValue(time);
  expect(distance(Cartesian3.pack(satellite, []), positionAt(acquisition.trajectory, 3.21))).toBeLessThan(0.1);
  const reaches = entities
    .getById('acquisition-1-footprint')
    .polygon.hierarchy.getValue(time)
    .positions.map((corner) => Cartesian3.distance(corner, centre));
  expect([Math.min(...reaches) > 450, Math.max(...reaches) < 4500]).toEqual([true, true]);
});

describe('CCSDS messages', () => {
  const [{ acquisition }] = dateline.plan.acquisitions;
  const beams = beamsOf(acquisition, acquisition.flown);
  const keywordsOf = (text) =>
    text
      .split('\n')
      .flatMap((line) => /^[A-Z_]+/.exec(line) ?? [])
      .join(' ');
  const rowsOf = (text) =>
    text
      .split('\n')
      .filter((line) => /^\d{4}-/.test(line))
      .map((line) => {
        const [epoch, ...numbers] = line.split(' ');
        return {
          beam: beams[Date.parse(`${epoch}Z`) - Date.parse(acquisition.startUtc)],
          numbers: numbers.map(Number),
        };
      });
  const opening = 'CREATION_DATE ORIGINATOR META_START COMMENT OBJECT_NAME OBJECT_ID CENTER_NAME';

  test('the OEM has its keywords in the standard’s order, and the orbit in kilometres', async () => {
    const text = await dateline.text('oem');
    expect(keywordsOf(text)).toBe(
      `CCSDS_OEM_VERS ${opening} REF_FRAME TIME_SYSTEM START_TIME STOP_TIME INTERPOLATION INTERPOLATION_DEGREE META_STOP`,
    );
    const [before, row, after] = rowsOf(text).slice(6);
    expect(
      distance(
        row.numbers.map((km) => 1000 * km),
        row.beam.at,
      ),
    ).toBeLessThan(0.001);
    expect(
      distance(
        row.numbers.slice(3),
        after.numbers.map((km, k) => (km - before.numbers[k]) / 2),
      ),
    ).toBeLessThan(1e-5);
  });

  test('the AEM’s quaternions, with the scan, give the beam table’s boresight', async () => {
    const text = await dateline.text('aem');
    expect(keywordsOf(text)).toBe(
      `CCSDS_AEM_VERS ${opening} REF_FRAME_A REF_FRAME_B ATTITUDE_DIR TIME_SYSTEM START_TIME STOP_TIME ATTITUDE_TYPE QUATERNION_TYPE META_STOP DATA_START DATA_STOP`,
    );
    for (const { beam, numbers } of rowsOf(text)) {
      const scan = (beam.scan * Math.PI) / 180;
      const boresight = Matrix3.multiplyByVector(
        Matrix3.fromQuaternion(new Quaternion(...numbers)),
        new Cartesian3(Math.sin(scan), 0, Math.cos(scan)),
        new Cartesian3(),
      );
      expect(dot(Cartesian3.pack(boresight, []), beam.boresight)).toBeCloseTo(1, 10);
    }
  });
});

test('the report stands alone, has every part, and keeps names as text', async () => {
  const html = await dateline.text('report');
  const page = new DOMParser({ onError: () => {} }).parseFromString(html, 'text/html');
  const texts = (tag) => Array.from(page.getElementsByTagName(tag), (element) => element.textContent);
  expect(texts('h1')).toEqual([name.replace('\u0007', ' ')]);
  expect([...texts('b'), ...texts('script'), ...texts('link')]).toEqual([]);
  expect(texts('h2').join('|')).toMatch(
    /^Flyable.*\|Who images what, and when\|Risks\|Backup passes\|.*■ Acquisition 1.*\|Image quality\|Assumptions\|Link$/,
  );
  expect(texts('svg')).toHaveLength(7);
  expect(texts('td')).toEqual(expect.arrayContaining(['NESZ', 'middle', 'Pulse width', '35.75\u00a0GHz']));
  expect(texts('td').filter((text) => /^[a-z]+[A-Z]/.test(text))).toEqual([]);
  expect(page.getElementsByTagName('img')[0].getAttribute('src')).toMatch(/^data:image\/png;base64,/);
  expect(texts('a')[0]).toMatch(/^https:\/\/example\.org\/#v=1&s=/);
  expect(html.replace(/(src|href)="[^"]*"/g, '')).not.toMatch(/NaN|undefined/);
});

describe('of several requests', async () => {
  const ring = [0, 1, 3, 2].map((corner) => [9.1 + 0.03 * (corner & 1), 44.4 + 0.03 * (corner >> 1)]);
  const base = onPlatform(exampleScenario('ligurian-coast'), cataloguePlatform('capella'));
  const scenario = withRequests({ ...base, window: { ...base.window, days: 4 } }, [
    newRequest({ name: 'Port', points: [[8.92, 44.4]], resolutionM: 3 }),
    newRequest({ name: 'Hills', areas: [[ring]], resolutionM: 3 }),
    newRequest({
      name,
      lines: [
        [
          [9, 44],
          [9, 44.1],
        ],
      ],
      resolutionM: 0.01,
      priority: 9,
    }),
  ]);
  const job = { ...dateline, scenario, plan: await scheduleScenario(scenario) };
  const text = async (kind) => (await exporters[kind](job))[0].text();

  test('each one’s ground is in GeoJSON, KML and CZML', async () => {
    const targets = JSON.parse(await text('geojson')).features.filter(({ properties }) => properties.kind === 'target');
    expect(targets).toMatchObject([
      { properties: { name: 'Port', coverage: 1 }, geometry: { type: 'MultiPoint', coordinates: [[8.92, 44.4]] } },
      { properties: { name: 'Hills', request: 2 }, geometry: { type: 'MultiPolygon' } },
      { properties: { name, coverage: 0 }, geometry: { type: 'MultiLineString' } },
    ]);
    expect(await text('kml')).toContain('<Point><coordinates>8.92,44.4</coordinates></Point>');
    const packets = JSON.parse(await text('czml')).filter(({ id }) => id.startsWith('target'));
    expect(packets.map((packet) => Object.keys(packet).at(-1))).toEqual(['point', 'polyline', 'polygon', 'polyline']);
  });

  test('page one of the report has the town, each time in UTC and on the ground, and what is not served', async () => {
    const [pageOne] = (await text('report')).split('<div class="detail">');
    const { startUtc } = job.plan.acquisitions[job.plan.requests[0].acquisitions[0]].acquisition;
    const [, utc, hours, minutes] = /<td>Port<\/td><td>([^<]+)<\/td><td>(\d\d):(\d\d) /.exec(pageOne);
    const ahead = 60 * hours + Number(minutes) - (Date.parse(startUtc) % 86_400_000) / 60_000;
    expect(utc).toBe(startUtc.slice(0, 19).replace('T', ' '));
    expect(Math.abs(((ahead + 1440) % 1440) - 4 * 8.92)).toBeLessThan(1);
    expect(pageOne).toMatch(/>Rapallo<.*Not served\.<\/strong> =&#60;b&#62;.*Could image/s);
  });
});

test('the published JSON Schema is the scenario’s own', async () => {
  const schema = { title: 'Meander scenario', ...z.toJSONSchema(scenarioSchema, { io: 'input' }) };
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot('../../../public/scenario.schema.json');
});
