import { MoveUpRight, PenLine, Plus, FileInput } from 'lucide-react';
import { sum } from '../../../math/scalar';
import { ModeControls, useModePanels } from '../../modes/slots';
import { finishDrawing, startDrawing } from '../../state/drawing';
import { useRoutes } from '../../state/routes';
import { editScenario, useScenario } from '../../state/scenario-store';
import { setView, useView } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { SelectField, SwitchField } from '../../ui/fields';
import { formatLength } from '../../ui/format';
import { Figures, Note, Row, Section } from '../../ui/layout';
import { acquisitionPanel, Panels } from '../../ui/Panels';
import { SectionFields, useIsTerrainMatching } from '../section-fields';
import { Overview } from './Overview';
import { Stretches } from './Stretches';
import { VertexTable } from './VertexTable';

const kinds = { railway: 'Railway', road: 'Road', river: 'River', coast: 'Coast', fault: 'Fault' };

function DrawButtons() {
  const isDrawing = useView(({ tool }) => tool === 'draw');
  return (
    <Row>
      <Button look="primary" icon={PenLine} onClick={() => (isDrawing ? finishDrawing() : startDrawing('replace'))}>
        {isDrawing ? 'Stop drawing' : 'Draw a new line'}
      </Button>
      <IconButton
        look="plain"
        icon={MoveUpRight}
        label="Extend the last line"
        disabled={isDrawing}
        onClick={() => startDrawing('extend')}
      />
      <IconButton
        look="plain"
        icon={Plus}
        label="Draw a further line"
        disabled={isDrawing}
        onClick={() => startDrawing('add')}
      />
      <IconButton look="plain" icon={FileInput} label="Import a route" onClick={() => setView({ dialog: 'import' })} />
    </Row>
  );
}

export function Controls() {
  const { lines, smooth, kind } = useScenario((scenario) => scenario.target);
  const length = sum(useRoutes().map((route) => route.length));
  const isTerrainMatching = useIsTerrainMatching();
  const vertices = sum(lines.map((line) => line.length));
  return (
    <>
      <Section title="Line">
        <DrawButtons />
        <Note>Drag a vertex to move it, drag the line to insert one, and right-click one to delete it.</Note>
        <Figures
          figures={[
            { label: 'Length', value: formatLength(length) },
            { label: 'Vertices', value: lines.length > 1 ? `${vertices} in ${lines.length} lines` : vertices },
          ]}
        />
        <SwitchField
          label="Smooth"
          help="A curve through the vertices, rather than straight pieces between them."
          value={smooth}
          onChange={(value) => editScenario(({ target }) => void (target.smooth = value))}
        />
        <SelectField
          label="Kind"
          help="What the simulated scene shows along the line."
          options={kinds}
          value={kind}
          onChange={(value) => editScenario(({ target }) => void (target.kind = value))}
        />
      </Section>
      <Section title="Request">
        <SectionFields
          section="target"
          rows={[
            ['resolutionM', 'Azimuth resolution', 'm'],
            ['corridorWidthM', 'Corridor width', 'km', 1000],
          ]}
        />
      </Section>
      {isTerrainMatching && <Stretches />}
      <ModeControls step="target" />
    </>
  );
}

const panels = [acquisitionPanel('Overview', Overview), { title: 'Vertices', Content: VertexTable }];

export function Dock() {
  return <Panels panels={[...panels, ...useModePanels('target')]} />;
}
