import { engine, lightingAt, planExample, swathOutline, trackCoordinates } from './engine.js';
import { arrow, BLUE, disc, figure, INK, line, MUTED, ORANGE, shape, title, words } from './svg.js';

const TITLES = {
  stripmap: 'Stripmap',
  'sliding-spotlight': 'Sliding spotlight',
  spotlight: 'Spotlight',
  'lj2-01': 'Terrain matching',
  'range-sweep': 'Range sweep',
  'inverse-sliding': 'Inverse sliding',
  'streaming-spotlight': 'Streaming spotlight',
  meo: 'Medium Earth orbit',
};
const WIDTH = 222;
const HEIGHT = 225;

/** An example from above. The track and the ground have one scale, but the distance between them is cut short. */
function panel([name, heading], index) {
  const left = 18 + WIDTH * (index % 4);
  const top = HEIGHT * Math.floor(index / 4);
  const [planned] = planExample(name).plan.acquisitions;
  const { acquisition } = planned;
  const coordinates = trackCoordinates(acquisition);
  const moments = engine.linspace(0, acquisition.duration, 3).map((time) => lightingAt(acquisition, time));
  const ground = moments.flatMap(({ footprint }) => footprint).map(coordinates);
  const middle = coordinates(moments[1].satellite)[0];
  const flown = moments.map(({ satellite }) => coordinates(satellite)[0] - middle);
  const reach = (values) => Math.max(...values.map(Math.abs));
  const scale = Math.min(86 / reach([...flown, ...ground.map(([x]) => x)]), 46 / reach(ground.map(([, y]) => y)));
  const place = (position) => {
    const [along, across] = coordinates(position);
    return [left + 92 + scale * along, top + 142 + scale * across];
  };
  const track = flown.map((along) => [left + 92 + scale * along, top + 52]);
  const resolution = Number(planned.evaluation.design.meanResolution.toPrecision(2));
  return [
    title([left, top + 28], heading),
    shape(swathOutline(planned).map(place), ORANGE, 0.5),
    moments.map(({ centre, footprint }, i) => [
      line([track[i], place(centre)], BLUE, 1),
      shape(footprint.map(place), BLUE, 0.15, { stroke: BLUE }),
    ]),
    arrow([left, top + 52], [left + 198, top + 52], MUTED, 1),
    track.map((satellite) => disc(satellite, 4, INK)),
    words(
      [left, top + 212],
      `${acquisition.duration.toFixed(1)} s, ${Math.round(flown[2] - flown[0])} km flown, ${resolution} m`,
      MUTED,
    ),
  ];
}

export const modes = () => figure(900, 2 * HEIGHT + 5, Object.entries(TITLES).map(panel));
