import { ecefToLonLat, type LonLat } from '../../../earth/wgs84';
import { swathOutline } from '../../../radar/swath';
import { requestsOf } from '../../../scenario/requests';
import { ChartFrame } from '../../charts/ChartFrame';
import { Drawing, type Sheet } from '../../charts/Drawing';
import { HEIGHT, mapFrame, WIDTH } from '../../files/Sketch';
import { usePalette } from '../../ui/palette';
import type { PictureProps } from './pictures';
import type { Snapshot } from './snapshots';

const swathsOf = ({ plan }: Snapshot) =>
  plan.acquisitions.map(({ evaluation }) => swathOutline(evaluation.swath).map(ecefToLonLat));
const askedOf = ({ scenario }: Snapshot) =>
  requestsOf(scenario).flatMap(({ lines, areas }) => [...lines, ...areas.flat()]);

/** A map of the ground that is asked for, under the swaths that the plan lays on it. */
export function SwathPicture({ shown, other }: PictureProps) {
  const { series, danger } = usePalette();
  const { toSketch } = mapFrame([shown, other].flatMap((each) => [...askedOf(each), ...swathsOf(each)]));
  const draw = ({ context, width, height }: Sheet) => {
    const scale = Math.min(width / WIDTH, height / HEIGHT);
    const trace = (lines: readonly (readonly LonLat[])[]) => {
      context.beginPath();
      for (const line of lines)
        line.map(toSketch).forEach(([x, y], i) => {
          context[i === 0 ? 'moveTo' : 'lineTo'](
            width / 2 + scale * (x - WIDTH / 2),
            height / 2 + scale * (y - HEIGHT / 2),
          );
        });
    };
    trace(askedOf(shown));
    context.setLineDash([5, 4]);
    Object.assign(context, { strokeStyle: danger, lineWidth: 1.5 }).stroke();
    trace(swathsOf(shown));
    context.setLineDash([]);
    Object.assign(context, { fillStyle: series[0], strokeStyle: series[0] }).fill();
    context.stroke();
  };
  const table = () => [
    ['Acquisition', 'Longitude (°)', 'Latitude (°)'],
    ...swathsOf(shown).flatMap((outline, i) => outline.map(([lon, lat]) => [i + 1, lon, lat])),
  ];
  return (
    <ChartFrame
      title="From above"
      help="North is up."
      legend={[
        { label: 'Swath', colour: series[0], mark: 'area' },
        { label: 'Missed', colour: danger, mark: 'dashed' },
      ]}
      table={table}
    >
      <Drawing label="A map of the line and the swath" draw={draw} />
    </ChartFrame>
  );
}
