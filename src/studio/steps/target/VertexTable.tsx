import { ChevronLeft, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { deleteVertex, insertVertex, removeLine, vertexAfter, type Vertex } from '../../state/line-edits';
import { editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { setView, useView, type VertexPlace } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { NumberInput } from '../../ui/inputs';
import { Row, Scroller } from '../../ui/layout';

const PAGE = 50;
const columns = [
  ['Longitude', '°'],
  ['Latitude', '°'],
  ['Height', 'm'],
] as const;

function VertexRow({ place, vertices }: { place: VertexPlace; vertices: readonly Vertex[] }) {
  const { line, index } = place;
  const isChosen = useView(({ vertex }) => vertex?.line === line && vertex.index === index);
  const name = `vertex ${index + 1}`;
  return (
    <tr aria-current={isChosen}>
      <td>{index + 1}</td>
      {columns.map(([title, unit], axis) => (
        <td key={title}>
          <NumberInput
            aria-label={`${title} of ${name}`}
            unit={unit}
            value={vertices[index][axis] ?? 0}
            onFocus={() => setView({ vertex: place })}
            onChange={(value) => tryEdit(({ target }) => void (target.lines[line][index][axis] = value))}
          />
        </td>
      ))}
      <td>
        <IconButton
          icon={Plus}
          label={`Insert after ${name}`}
          onClick={() => insertVertex({ line, index: index + 1 }, vertexAfter(vertices, index))}
        />
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => deleteVertex(place)} />
      </td>
    </tr>
  );
}

/** Begins a line under the camera, for those who cannot click on the globe. */
function addLine(): void {
  const [lon, lat] = (useView.getState().camera ?? [0, 0]).map((value) => Number(value.toFixed(3)));
  editScenario(
    ({ target }) =>
      void target.lines.push([
        [lon, lat],
        [lon, Number((lat - (lat > 0 ? 0.2 : -0.2)).toFixed(3))],
      ]),
  );
}

export function VertexTable() {
  const lines = useScenario(({ target }) => target.lines);
  const [shown, setShown] = useState({ line: 0, page: 0 });
  const line = Math.min(shown.line, lines.length - 1);
  const vertices = lines[line] ?? [];
  const lastPage = Math.max(0, Math.ceil(vertices.length / PAGE) - 1);
  const page = Math.min(shown.page, lastPage);
  const indices = [...vertices.keys()].slice(page * PAGE, (page + 1) * PAGE);

  return (
    <div className="sheet">
      <Scroller label="Vertices of the line">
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
              <VertexRow key={index} place={{ line, index }} vertices={vertices} />
            ))}
          </tbody>
        </table>
      </Scroller>
      <div className="stack">
        {lines.length > 1 && (
          <select
            className="input"
            aria-label="Line"
            value={line}
            onChange={({ target }) => setShown({ line: Number(target.value), page: 0 })}
          >
            {lines.map((_, i) => (
              <option key={i} value={i}>
                Line {i + 1}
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
              onClick={() => setShown({ line, page: page - 1 })}
            />
            {page + 1} / {lastPage + 1}
            <IconButton
              icon={ChevronRight}
              label="Later vertices"
              disabled={page === lastPage}
              onClick={() => setShown({ line, page: page + 1 })}
            />
          </Row>
        )}
        <Button icon={Plus} onClick={() => (addLine(), setShown({ line: lines.length, page: 0 }))}>
          New line
        </Button>
        <Button
          icon={Trash2}
          disabled={line < 0}
          onClick={() => editScenario(({ target }) => removeLine(target, line))}
        >
          Delete line
        </Button>
      </div>
    </div>
  );
}
