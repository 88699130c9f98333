import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { clamp, thinned } from '../../math/scalar';
import { mix, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import type { Plan, PlannedAcquisition } from '../../planning/plan';
import type { Acquisition } from '../../radar/acquisition';
import type { Scenario } from '../../scenario/scenario';
import { beamPathOf } from './beam-path';
import { groundsOf, type RequestGround } from './request-ground';
import { footprintAt, swathArea, type Area } from './shapes';

const BLUE = [0, 114, 178];
const ORANGE = [213, 94, 0];
const paint = (colour: readonly number[], alpha = 255) => ({ solidColor: { color: { rgba: [...colour, alpha] } } });
const flat = (points: readonly Vec3[]) => points.flat().map((metres) => Number(metres.toFixed(2)));
const endOf = ({ startUtc, duration }: Acquisition) => secondsToUtc(utcToSeconds(startUtc) + duration);

const polygonOf = ([outer, ...holes]: Area[number], alpha: number) => ({
  positions: { cartesian: flat(outer) },
  ...(holes.length > 0 && { holes: { cartesian: holes.map(flat) } }),
  material: paint(BLUE, alpha),
});

function groundPackets({ name, lines, area, points }: RequestGround): object[] {
  const edges = area.flat().map((ring) => [...ring, ring[0]]);
  return [
    ...[...lines, ...edges].map((line) => ({
      name,
      polyline: { positions: { cartesian: flat(line) }, width: 2, clampToGround: true, material: paint(BLUE) },
    })),
    ...area.map((polygon) => ({ name, polygon: polygonOf(polygon, 25) })),
    ...points.map((point) => ({
      name,
      position: { cartesian: flat([point]) },
      point: { pixelSize: 8, color: { rgba: [...BLUE, 255] }, heightReference: 'CLAMP_TO_GROUND' },
    })),
  ];
}

function packetsOf(planned: PlannedAcquisition, index: number, all: readonly PlannedAcquisition[]): object[] {
  const { acquisition, evaluation } = planned;
  const id = (part: string) => `acquisition-${index + 1}-${part}`;
  const availability = `${acquisition.startUtc}/${endOf(acquisition)}`;
  // A long schedule is animated more coarsely, to keep its file small.
  const instants = thinned(evaluation.motion, clamp(Math.round(4000 / all.length), 20, 200));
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
    ...swathArea(beamPathOf(planned)).map((polygon, k) => ({
      id: id(`swath-${k}`),
      name: `Swath ${index + 1}`,
      polygon: polygonOf(polygon, 70),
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
  const grounds = groundsOf(scenario)
    .flatMap(groundPackets)
    .map((packet, i) => ({ id: `target-${i + 1}`, ...packet }));
  return `${JSON.stringify([{ id: 'document', name: scenario.name, version: '1.0', clock }, ...grounds, ...acquisitions.flatMap(packetsOf)])}\n`;
}
