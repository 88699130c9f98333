import { decibels } from '../../../math/scalar';
import { findRoot } from '../../../math/solve';
import { addScaled, cross, dot, scale, type Vec3 } from '../../../math/vec3';
import { firstBrokenBeam, vectorAt, type BeamTable } from '../../../recording/flight';
import type { Metadata } from './header';
import type { VectorTable } from './vectors';

/** The full angle within which a one-way gain, in decibels against a direction cosine, is above half power. */
function halfPowerWidth(gainAt: (cosine: number) => number): number {
  const [ahead, behind] = [1, -1].map((side) => {
    const excess = (cosine: number) => gainAt(side * cosine) - gainAt(0) - decibels(0.5);
    let outside = 1e-5;
    while (outside < 0.8 && excess(outside) > 0) outside *= 1.1;
    return excess(outside) <= 0 ? Math.asin(findRoot(excess, outside / 1.1, outside, 1e-12)) : NaN;
  });
  return ahead + behind;
}

/** The transmitting antenna's beam, if the file describes one by a polynomial pattern. */
export function beamOf(xml: Metadata, channel: Metadata, vectors: VectorTable, velocity: Vec3): BeamTable | undefined {
  const antenna = xml.find('Antenna');
  const centre = antenna?.identified('AntPhaseCenter', channel.text('Antenna/TxAPCId'));
  const frame = antenna?.identified('AntCoordFrame', centre?.text('ACFId'));
  const pattern = antenna?.identified('AntPattern', channel.text('Antenna/TxAPATId'));
  if (!frame || !pattern?.find('Array/GainPoly')) return undefined;

  const times = vectors.column('TxTime');
  const axisOf = (name: 'X' | 'Y'): ((pulse: number) => Vec3) => {
    if (vectors.has('TxAntenna')) {
      const given = vectors.vectors(`TxAntenna/TxAC${name}`);
      return (pulse) => vectorAt(given, pulse);
    }
    const [x, y, z] = ['X', 'Y', 'Z'].map((part) => frame.polynomial(`${name}AxisPoly/${part}`));
    return (pulse) => [x(times[pulse]), y(times[pulse]), z(times[pulse])];
  };
  const [xAxis, yAxis] = (['X', 'Y'] as const).map(axisOf);
  const [scansX, scansY] = ['EB/DCXPoly', 'EB/DCYPoly'].map((path, word) => {
    if (vectors.has('TxAntenna')) return vectors.column('TxAntenna/TxEB', word);
    const scanAt = pattern.polynomial(path);
    return times.map((time) => scanAt(time));
  });
  const gain = pattern.polynomial('Array/GainPoly');
  const widthX = halfPowerWidth((cosine) => gain(cosine, 0));
  const widthY = halfPowerWidth((cosine) => gain(0, cosine));

  const middle = times.length >> 1;
  const isXAhead = Math.abs(dot(xAxis(middle), velocity)) >= Math.abs(dot(yAxis(middle), velocity));
  const beam = {
    widths: isXAhead ? { azimuth: widthX, elevation: widthY } : { azimuth: widthY, elevation: widthX },
    boresights: new Float64Array(3 * times.length),
    axes: new Float64Array(3 * times.length),
  };
  times.forEach((_, pulse) => {
    const [x, y] = [xAxis, yAxis].map((axis) => axis(pulse));
    const outward = scale(cross(x, y), Math.sqrt(1 - scansX[pulse] ** 2 - scansY[pulse] ** 2));
    beam.boresights.set(addScaled(addScaled(outward, x, scansX[pulse]), y, scansY[pulse]), 3 * pulse);
    beam.axes.set(isXAhead ? x : y, 3 * pulse);
  });
  return widthX > 0 && widthY > 0 && firstBrokenBeam(beam) === undefined ? beam : undefined;
}
