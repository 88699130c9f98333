import { engine, lightingAt, measuredFrom, planExample, swathOutline } from './engine.js';
import { arrow, figure, fitted, INK, legend, line, moved, scaleBar, SERIES, shape, title, words } from './svg.js';

/** An example's ground and its swaths, with north up. An arrow on each swath gives its satellite's heading. */
function swathMap(name, heading, height) {
  const { scenario, plan } = planExample(name);
  const { lines, areas } = scenario.target;
  const outlines = [...lines, ...areas.flat().map((ring) => [...ring, ring[0]])].map((part) =>
    part.map(engine.lonLatToEcef),
  );
  const origin = outlines[0][outlines[0].length >> 1];
  const { east, north } = engine.localFrame(engine.ecefToGeodetic(origin));
  const flat = measuredFrom(origin, [east, north]);
  const swaths = plan.acquisitions.map(swathOutline);
  const { at, scale } = fitted([...outlines, ...swaths].flat().map(flat), [30, 50, 570, height - 70]);
  const place = (position) => at(flat(position));
  const colourOf = (i) => SERIES[i % SERIES.length];
  const headings = plan.acquisitions.map(({ acquisition }, i) => {
    const time = acquisition.duration / 2;
    const [x, y] = measuredFrom([0, 0, 0], [east, north])(engine.velocityAt(acquisition.trajectory, time));
    const from = place(lightingAt(acquisition, time).centre);
    return arrow(from, moved(from, (44 * x) / Math.hypot(x, y), (-44 * y) / Math.hypot(x, y)), colourOf(i));
  });
  const entries = plan.acquisitions.map(({ acquisition: { startUtc, duration } }, i) => [
    `${startUtc.slice(0, 16).replace('T', ' ')}, ${Math.round(duration)} s`,
    colourOf(i),
  ]);
  return figure(
    900,
    height,
    title([20, 28], heading),
    swaths.map((swath, i) => shape(swath.map(place), colourOf(i), 0.35, { stroke: colourOf(i) })),
    outlines.map((outline) => line(outline.map(place), INK, 1.2)),
    headings,
    legend([660, 70], [['Requested ground', INK], ...entries], [0, 22]),
    words([660, 100 + 22 * entries.length], 'Arrows: the satellite’s heading'),
    scaleBar([660, height - 30], scale),
  );
}

export const campaign = () => swathMap('ligurian-coast', 'A coast, shared among passes', 330);
export const areaSwaths = () => swathMap('flood-plain', 'An area, covered by swaths side by side', 380);
