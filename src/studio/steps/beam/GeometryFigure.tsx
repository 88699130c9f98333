import { useMemo } from 'react';
import { degrees } from '../../../math/scalar';
import type { PlannedAcquisition } from '../../../planning/plan';
import { ChartFrame } from '../../charts/ChartFrame';
import { ThreeView } from '../../charts/ThreeView';
import { useCursorTime } from '../../state/plan-store';
import { usePalette } from '../../ui/palette';
import { beamMagnification, geometryModel } from './geometry-model';

export default function GeometryFigure({ planned }: { planned: PlannedAcquisition }) {
  const time = useCursorTime();
  const palette = usePalette();
  const model = useMemo(() => geometryModel(planned, time, palette), [planned, time, palette]);
  const magnification = beamMagnification(planned);
  const names = [
    'Beam centre’s track',
    magnification > 1 ? `Beam, ${magnification}× as wide` : 'Beam',
    'Iso-range',
    'Iso-Doppler',
  ];
  const table = () => [
    ['Time (s)', 'Roll (°)', 'Scan (°)', 'Slant range (m)', 'Pitch (°)', 'Yaw (°)', 'Elevation scan (°)'],
    ...planned.evaluation.motion.map((at) => [
      at.time,
      degrees(at.roll),
      degrees(at.flownScan),
      at.slantRange,
      ...[at.pitch, at.yaw, at.elevationScan].map(degrees),
    ]),
  ];
  return (
    <ChartFrame
      title="Geometry"
      help="Drag to turn it, and play the pass to see it move."
      legend={names.map((label, i) => ({ label, colour: palette.series[i] }))}
      table={table}
    >
      <ThreeView
        model={model}
        eye={[-3.3, -2.4 * planned.evaluation.motion[0].side, 1.2]}
        label="The satellite, its beam, and the lines of equal range and equal Doppler frequency"
      />
    </ChartFrame>
  );
}
