import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ecefToLonLat, lonLatToEcef } from '../earth/wgs84';
import { readElevationModel } from '../formats/elevation/read';
import { degrees, radians, tabulate } from '../math/scalar';
import { modelTerrain } from '../scenario/model-terrain';
import { cross, dot, sub, unit } from '../testing/audit';
import { hasReferenceData, referencePath } from '../testing/reference-data';
import { hidingAt } from './hiding';

const RADIUS = 6_378_137;
const plus = (a, b, times) => a.map((value, i) => value + times * b[i]);

/** A radar 700 km from a place, whose direction from there is a bearing and an incidence, flying square to that. */
function radarSeeing([lon, lat], bearing, incidence, squint = 0) {
  const place = lonLatToEcef([lon, lat]);
  const up = unit(sub(lonLatToEcef([lon, lat, 1]), place));
  const east = unit(cross([0, 0, 1], up));
  const level = (angle) => plus(plus([0, 0, 0], east, Math.sin(angle)), cross(up, east), Math.cos(angle));
  const position = plus(plus(place, up, 7e5 * Math.cos(incidence)), level(bearing), 7e5 * Math.sin(incidence));
  return { position, velocity: level(bearing + Math.PI / 2 + squint) };
}

test('on a ridge, shadow and layover lie where the closed form puts them', () => {
  const angle = (least, most) => fc.integer({ min: least, max: most }).map(radians);
  const property = fc.property(angle(10, 70), angle(10, 70), angle(20, 60), (front, back, incidence) => {
    // The crest runs north along longitude 0, and the radar is in the west. `x` is metres east.
    const height = 500;
    const [frontFoot, backFoot] = [-height / Math.tan(front), height / Math.tan(back)];
    const heightAt = (x) => Math.max(0, height * (1 - x / (x < 0 ? frontFoot : backFoot)));
    const bounds = { spacing: 30, lowest: 0, highest: height, steepest: Math.tan(Math.max(front, back)) };
    const relief = Object.assign((longitude) => heightAt(longitude * RADIUS), bounds);
    const rangeOf = (x) => x * Math.sin(incidence) - heightAt(x) * Math.cos(incidence);
    const expected = (x) => {
      if (x > 0 && heightAt(x) < height - x / Math.tan(incidence)) return 'shadow';
      return rangeOf(x) > rangeOf(0) && rangeOf(x) < rangeOf(frontFoot) ? 'layover' : undefined;
    };
    const wrong = tabulate(400, (i) => 10 * (i - 199.5)).filter((x) => {
      const lon = degrees(x / RADIUS);
      const { position, velocity } = radarSeeing([lon, 0], -Math.PI / 2, incidence);
      return hidingAt(relief, lonLatToEcef([lon, 0, heightAt(x)]), position, velocity) !== expected(x);
    });
    // A slope within a degree of the line of sight, or of square to it, may go either way.
    fc.pre(Math.abs(front - incidence) > 0.02 && Math.abs(back + incidence - Math.PI / 2) > 0.02);
    expect(wrong.length).toBeLessThanOrEqual(2);
  });
  fc.assert(property, { numRuns: 40 });
});

test.skipIf(!hasReferenceData).each([
  { bearingDeg: 100, incidenceDeg: 20, squintDeg: 0, mostly: 'layover' },
  { bearingDeg: 310, incidenceDeg: 21, squintDeg: 25, mostly: 'layover' },
  { bearingDeg: 260, incidenceDeg: 72, squintDeg: 10, mostly: 'shadow' },
])(
  'on real relief, $mostly agrees with rays in steps of 3 m',
  async ({ bearingDeg, incidenceDeg, squintDeg, mostly }) => {
    const file = Uint8Array.from(readFileSync(referencePath('ground/jacksboro-dem.tif'))).buffer;
    const { model } = await readElevationModel({ name: 'jacksboro', bytes: file }, []);
    const relief = modelTerrain(model);
    const placeAt = (a, b) => [
      model.westDeg + a * model.lonStepDeg * model.columns,
      model.northDeg - b * model.latStepDeg * model.rows,
    ];
    const { position, velocity } = radarSeeing(
      placeAt(0.5, 0.5),
      radians(bearingDeg),
      radians(incidenceDeg),
      radians(squintDeg),
    );
    const aboveGround = (point) => {
      const [lon, lat, height] = ecefToLonLat(point);
      return height - relief(radians(lon), radians(lat));
    };
    const results = tabulate(300, (i) => {
      const [lon, lat] = placeAt(0.1 + 0.8 * ((i * 0.618) % 1), 0.1 + i / 375);
      const place = lonLatToEcef([lon, lat, relief(radians(lon), radians(lat))]);
      const sight = sub(position, place);
      const steps = tabulate(900, (k) => 3 * (k + 1));
      // The places of equal range and Doppler, as a turn about the velocity.
      const spoke = plus(sight, velocity, -dot(sight, velocity));
      const turned = (metres) => {
        const angle = metres / Math.hypot(...spoke);
        return plus(plus(place, spoke, 1 - Math.cos(angle)), cross(velocity, spoke), Math.sin(angle));
      };
      const upwards = Math.sign(dot(sub(turned(1), place), place));
      const isShaded = steps.some((metres) => aboveGround(plus(place, unit(sight), metres)) < 0);
      const isMixed = steps.some(
        (metres) => aboveGround(turned(upwards * metres)) < 0 || aboveGround(turned(-upwards * metres)) > 0,
      );
      return [isShaded ? 'shadow' : isMixed ? 'layover' : undefined, hidingAt(relief, place, position, velocity)];
    });
    expect(results.filter(([truth]) => truth === mostly).length).toBeGreaterThan(20);
    expect(results.filter(([truth, found]) => truth === found).length / results.length).toBeGreaterThanOrEqual(0.99);
  },
);
