import { backscatterAt } from '../ground/backscatter';
import { featuresWithin } from '../ground/features';
import { sampleCover } from '../ground/sample-cover';
import { clearancesOver } from '../ground/slopes';
import { Squares } from '../ground/squares';
import { tabulate } from '../math/scalar';

/** The amplitude and height of `count` by `count` scatterers round a place, square after square. */
export async function coverAround(backend, { chart, cover: coverFor, ground }, place, spacing, count) {
  const sight = { awayU: 0.6, awayV: -0.8, tanIncidence: 1.2, spacing, backscatter: backscatterAt(9.6e9, Math.PI / 4) };
  const [u, v] = chart.fromLonLat(...place);
  const disc = { u, v, radius: 0.8 * count * spacing };
  const cover = await coverFor(backend, sight, disc);
  const features = cover.features && featuresWithin(cover.features, disc, spacing);
  const squares = new Squares(16, ground.isLevel ? 0 : 4);
  const [west, south] = [u, v].map((middle) => Math.round(middle / spacing - count / 2));
  for (let j = south; j < south + count; j += 16) {
    for (let i = west; i < west + count; i += 16) {
      const heights = tabulate(25, (k) =>
        ground.heightAt((i + 4 * (k % 5)) * spacing, (j + 4 * Math.floor(k / 5)) * spacing),
      );
      squares.add(
        [i, j, i * spacing, j * spacing, spacing, 0, 0, spacing],
        features,
        heights.map((height) => height - heights[12]),
      );
    }
  }
  const samples = backend.allocate(2 * count * count, 'anything');
  backend.run(sampleCover, {
    cover,
    squares,
    clearances: clearancesOver(ground, sight, disc),
    isScattered: true,
    samples,
  });
  return backend.read(samples);
}
