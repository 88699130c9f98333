import { ChevronLeft, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { hasWorldHeights } from '../../../earth/world-heights';
import { heightSourceNames, heightSourceOf, standing } from '../../../scenario/heights';
import { requestsOf } from '../../../scenario/requests';
import { shapeOf, type Target } from '../../../scenario/sections/target';
import { placeInView } from '../../state/place-in-view';
import { usePlan } from '../../state/plan-store';
import { editRequest, tryEditRequest, useRequestIndex, useShownRequest } from '../../state/shown-request';
import { chainsOf, deleteVertex, insertVertex, removeChain, vertexAfter, type Vertex } from '../../state/vertex-edits';
import { setView, useView, type VertexPlace } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { Term } from '../../ui/Term';
import { formatNumber } from '../../ui/format';
import { NumberInput } from '../../ui/inputs';
import { Row, Scroller } from '../../ui/layout';

const PAGE = 50;
const columns = [
  ['Longitude', '°'],
  ['Latitude', '°'],
  ['Height', 'm'],
] as const;

function VertexRow({ place, vertices }: { place: VertexPlace; vertices: readonly Vertex[] }) {
  const { chain, index } = place;
  const isChosen = useView(({ vertex }) => vertex?.chain === chain && vertex.index === index);
  const name = `vertex ${index + 1}`;
  const planned = usePlan((state) => state.scenario);
  const [lon, lat] = vertices[index];
  const request = useRequestIndex();
  const site = planned && { ...planned, target: requestsOf(planned)[request] ?? planned.target };
  const source = site && heightSourceOf(site);
  const isFixed = source === 'model' || source === 'synthetic';
  // While every vertex has a height of its own, the world grid is not fetched.
  const groundHeight = site && (isFixed || hasWorldHeights()) ? standing(site)([lon, lat])[2] : undefined;
  return (
    <tr aria-current={isChosen}>
      <td>{index + 1}</td>
      {columns.map(([title, unit], axis) => (
        <td key={title}>
          {axis === 2 && groundHeight !== undefined && isFixed ? (
            <Term help={`From ${heightSourceNames[source]}, which replaces the vertex’s own height.`}>
              {formatNumber(Math.round(groundHeight))}
            </Term>
          ) : (
            <NumberInput
              aria-label={`${title} of ${name}`}
              unit={unit}
              value={vertices[index][axis] ?? Math.round(groundHeight ?? 0)}
              onFocus={() => setView({ vertex: place })}
              onChange={(value) => tryEditRequest((request) => void (chainsOf(request)[chain][index][axis] = value))}
            />
          )}
        </td>
      ))}
      <td>
        <IconButton
          icon={Plus}
          label={`Insert after ${name}`}
          onClick={() => insertVertex({ chain, index: index + 1 }, vertexAfter(vertices, index))}
        />
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => deleteVertex(place)} />
      </td>
    </tr>
  );
}

/** Begins a line under the camera, for those who cannot click on the globe. */
function addLine(): void {
  const [lon, lat] = placeInView();
  editRequest(
    ({ lines }) =>
      void lines.push([
        [lon, lat],
        [lon, Number((lat - (lat > 0 ? 0.2 : -0.2)).toFixed(3))],
      ]),
  );
}

/** In the order of `chainsOf`. */
const chainNames = ({ lines, areas }: Target) => [
  ...lines.map((_, i) => `Line ${i + 1}`),
  ...areas.flatMap((rings, i) =>
    rings.map((_, hole) => (hole === 0 ? `Area ${i + 1}` : `Hole ${hole} in area ${i + 1}`)),
  ),
];

export function VertexTable() {
  const request = useShownRequest();
  const names = chainNames(request);
  const shape = shapeOf(request);
  const [shown, setShown] = useState({ chain: 0, page: 0 });
  const chain = Math.min(shown.chain, chainsOf(request).length - 1);
  const vertices = chainsOf(request)[chain] ?? [];
  const lastPage = Math.max(0, Math.ceil(vertices.length / PAGE) - 1);
  const page = Math.min(shown.page, lastPage);
  const indices = [...vertices.keys()].slice(page * PAGE, (page + 1) * PAGE);

  return (
    <div className="sheet">
      <Scroller label="Vertices of the request">
        <table className="table numbers" aria-label="Vertices">
          <thead>
            <tr>
              <th scope="col">Vertex</th>
              {columns.map(([title, unit]) => (
                <th key={title} scope="col">
                  {title} ({unit})
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {indices.map((index) => (
              <VertexRow key={index} place={{ chain, index }} vertices={vertices} />
            ))}
          </tbody>
        </table>
      </Scroller>
      <div className="stack">
        {names.length > 1 && (
          <select
            className="input"
            aria-label="Part"
            value={chain}
            onChange={({ target }) => setShown({ chain: Number(target.value), page: 0 })}
          >
            {names.map((name, i) => (
              <option key={i} value={i}>
                {name}
              </option>
            ))}
          </select>
        )}
        {lastPage > 0 && (
          <Row>
            <IconButton
              icon={ChevronLeft}
              label="Earlier vertices"
              disabled={page === 0}
              onClick={() => setShown({ chain, page: page - 1 })}
            />
            {page + 1} / {lastPage + 1}
            <IconButton
              icon={ChevronRight}
              label="Later vertices"
              disabled={page === lastPage}
              onClick={() => setShown({ chain, page: page + 1 })}
            />
          </Row>
        )}
        {shape === 'line' && (
          <Button icon={Plus} onClick={() => (addLine(), setShown({ chain: names.length, page: 0 }))}>
            New line
          </Button>
        )}
        {shape !== 'point' && (
          <Button icon={Trash2} disabled={chain < 0} onClick={() => editRequest((draft) => removeChain(draft, chain))}>
            Delete {shape === 'line' ? 'line' : 'ring'}
          </Button>
        )}
      </div>
    </div>
  );
}
