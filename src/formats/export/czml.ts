import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { thinned } from '../../math/scalar';
import { mix, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import type { Plan, PlannedAcquisition } from '../../planning/plan';
import type { Acquisition } from '../../radar/acquisition';
import { routesOf } from '../../scenario/routes';
import type { Scenario } from '../../scenario/scenario';
import { footprintAt, swathArea } from './shapes';

const [BLUE, ORANGE] = [
  [0, 114, 178],
  [213, 94, 0],
];
const paint = (colour: readonly number[], alpha = 255) => ({ solidColor: { color: { rgba: [...colour, alpha] } } });
const flat = (points: readonly Vec3[]) => points.flat().map((metres) => Number(metres.toFixed(2)));
const endOf = ({ startUtc, duration }: Acquisition) => secondsToUtc(utcToSeconds(startUtc) + duration);

function packetsOf(planned: PlannedAcquisition, index: number): object[] {
  const { acquisition, evaluation } = planned;
  const id = (part: string) => `acquisition-${index + 1}-${part}`;
  const availability = `${acquisition.startUtc}/${endOf(acquisition)}`;
  const instants = thinned(evaluation.motion, 200);
  const moving = (points: readonly Vec3[]) => ({
    epoch: acquisition.startUtc,
    referenceFrame: 'FIXED',
    cartesian: instants.flatMap(({ time }, i) => [time, ...flat([points[i]])]),
  });
  const footprints = instants.map(({ time }) => footprintAt(acquisition, time).filter((_, k) => k % 2 === 0));
  const corners = footprints.every(({ length }) => length === footprints[0].length)
    ? footprints[0].map((_, k) => id(`edge-${k}`))
    : [];
  const joined = (ids: readonly string[]) => ({ references: ids.map((each) => `${each}#position`) });
  return [
    {
      id: id('satellite'),
      name: acquisition.satellite,
      availability,
      position: moving(instants.map(({ time }) => positionAt(acquisition.trajectory, time))),
      point: { pixelSize: 10 },
      label: { text: acquisition.satellite, font: '13px sans-serif', pixelOffset: { cartesian2: [0, -18] } },
      path: { width: 1.5, resolution: 1 },
    },
    {
      id: id('centre'),
      name: 'Beam centre',
      availability,
      position: moving(
        footprints.map((footprint, i) =>
          footprint.length > 0 ? mix(footprint[0], footprint[footprint.length >> 1], 0.5) : instants[i].centre,
        ),
      ),
    },
    ...corners.map((corner, k) => ({
      id: corner,
      availability,
      position: moving(footprints.map((footprint) => footprint[k])),
    })),
    {
      id: id('beam'),
      name: 'Beam',
      availability,
      polyline: { positions: joined([id('satellite'), id('centre')]), arcType: 'NONE', material: paint(ORANGE) },
    },
    {
      id: id('footprint'),
      name: 'Footprint',
      availability,
      polygon: { positions: joined(corners), material: paint(ORANGE, 160), zIndex: 1 },
    },
    ...swathArea(planned).map(([outer, ...holes], k) => ({
      id: id(`swath-${k}`),
      name: `Swath ${index + 1}`,
      polygon: {
        positions: { cartesian: flat(outer) },
        ...(holes.length > 0 && { holes: { cartesian: holes.map(flat) } }),
        material: paint(BLUE, 70),
      },
    })),
  ];
}

/** The passes as an animation for Cesium. The plan must have an acquisition. */
export function writeCzml(scenario: Scenario, { acquisitions }: Plan): string {
  const start = acquisitions[0].acquisition.startUtc;
  const clock = {
    interval: `${start}/${endOf(acquisitions[acquisitions.length - 1].acquisition)}`,
    currentTime: start,
    multiplier: 1,
    range: 'LOOP_STOP',
  };
  const lines = routesOf(scenario).map(({ points }, i) => ({
    id: `target-${i + 1}`,
    name: scenario.name,
    polyline: { positions: { cartesian: flat(points) }, width: 2, clampToGround: true, material: paint(BLUE) },
  }));
  return `${JSON.stringify([{ id: 'document', name: scenario.name, version: '1.0', clock }, ...lines, ...acquisitions.flatMap(packetsOf)])}\n`;
}
