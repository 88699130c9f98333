import { useMemo } from 'react';
import { BufferAttribute, Color, DoubleSide, Mesh, MeshLambertMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { ChartFrame } from '../charts/ChartFrame';
import { ThreeView, type Model } from '../charts/ThreeView';
import { colourAt } from './heat-map';
import { FLOOR_DB, tableOfGrid, type ResponseGrid } from './response-charts';

const FLOOR = -0.3;
const HEIGHT = 1.1;

function surfaceOf({ side, levels }: ResponseGrid): Model {
  // A plane's rows run from the top, and the grid's from the least range.
  const geometry = new PlaneGeometry(2, 2, side - 1, side - 1).scale(1, -1, 1);
  const shares = levels.map((level) => 1 - level / FLOOR_DB);
  shares.forEach((share, i) => geometry.attributes.position.setZ(i, FLOOR + HEIGHT * share));
  const colours = shares.flatMap((share) => {
    const [red, green, blue] = colourAt(share).map((level) => level / 255);
    return new Color().setRGB(red, green, blue, SRGBColorSpace).toArray();
  });
  geometry.setAttribute('color', new BufferAttribute(Float32Array.from(colours), 3)).computeVertexNormals();
  return {
    object: new Mesh(geometry, new MeshLambertMaterial({ vertexColors: true, side: DoubleSide })),
    captions: [
      { text: 'Azimuth', position: [0, -1.3, FLOOR - 0.2] },
      { text: 'Range', position: [1.25, 0, FLOOR - 0.2] },
      { text: '0 dB', position: [0, 0, FLOOR + HEIGHT + 0.1] },
    ],
  };
}

export default function ResponseSurface({ grid }: { grid: ResponseGrid }) {
  return (
    <ChartFrame
      title="Surface"
      help={`Power in decibels, down to ${-FLOOR_DB} below the peak. Drag to turn it.`}
      table={() => tableOfGrid(grid)}
    >
      <ThreeView
        model={useMemo(() => surfaceOf(grid), [grid])}
        label="The reflector's response as a surface"
        eye={[3.1, -3.7, 2.7]}
      />
    </ChartFrame>
  );
}
