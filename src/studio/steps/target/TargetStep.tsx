import { lazy } from 'react';
import { shapeOf, type Target } from '../../../scenario/sections/target';
import { ModeControls, useModePanels } from '../../modes/slots';
import { sizeKm2 } from '../../state/rings';
import { drawnLength } from '../../state/routes';
import { useHasManyRequests, useShownRequest } from '../../state/shown-request';
import { chainsOf } from '../../state/vertex-edits';
import { acquisitionPanel, Panels } from '../../ui/Panels';
import { SelectField, SwitchField } from '../../ui/fields';
import { countOf, formatLength, formatQuantity } from '../../ui/format';
import { Figures, Note, Section, type Figure } from '../../ui/layout';
import { ObjectiveField } from '../passes/ObjectiveField';
import { useIsTerrainMatching } from '../section-fields';
import { ExtendButtons, NewRequestButtons } from './DrawButtons';
import { Overview } from './Overview';
import { RepeatFields } from './RepeatFields';
import { Stretches } from './Stretches';
import { VertexTable } from './VertexTable';
import {
  changeRequest,
  ConstraintFields,
  DateFields,
  LevelHeightField,
  NameAndPriority,
  RequestNumber,
} from './request-fields';
import { RequestChooser, RequestTable } from './request-list';

const kinds = { railway: 'Railway', road: 'Road', river: 'River', coast: 'Coast', fault: 'Fault' };
const titles = { line: 'Line', area: 'Area', point: 'Point' };
const hints = {
  line: 'Drag a vertex to move it, drag the line to insert one, and right-click one to delete it.',
  area: 'Drag a vertex to move it, drag an edge to insert one, and right-click one to delete it.',
  point: 'Drag a pin to move it, and right-click one to delete it.',
};

function figuresOf(request: Target): Figure[] {
  const { lines, areas, points } = request;
  if (points.length > 0) return [{ label: 'Pins', value: points.length }];
  const vertices = chainsOf(request).flat().length;
  const holes = areas.flat().length - areas.length;
  return areas.length > 0
    ? [
        { label: 'Size', value: formatQuantity(sizeKm2(areas), 'km²') },
        { label: 'Vertices', value: holes > 0 ? `${vertices}, with ${countOf(holes, 'hole')}` : vertices },
      ]
    : [
        { label: 'Length', value: formatLength(drawnLength(request)) },
        { label: 'Vertices', value: lines.length > 1 ? `${vertices} in ${lines.length} lines` : vertices },
      ];
}

function LineFields() {
  const { smooth, kind } = useShownRequest();
  return (
    <>
      <SwitchField
        label="Smooth"
        help="A curve through the vertices, rather than straight pieces between them."
        value={smooth}
        onChange={(value) => changeRequest({ smooth: value })}
      />
      <SelectField
        label="Kind"
        help="What the simulated scene shows along the line."
        options={kinds}
        value={kind}
        onChange={(value) => changeRequest({ kind: value })}
      />
    </>
  );
}

export function Controls() {
  const request = useShownRequest();
  const shape = shapeOf(request);
  const hasMany = useHasManyRequests();
  const isTerrainMatching = useIsTerrainMatching();
  const isConstrained = Object.keys(request.constraints).length > 0 || !!request.dates || request.repeats > 1;
  return (
    <>
      {hasMany && (
        <Section title="Requests">
          <NewRequestButtons />
          <RequestChooser />
          <NameAndPriority />
        </Section>
      )}
      <Section title={titles[shape]}>
        {!hasMany && <NewRequestButtons />}
        <ExtendButtons />
        <Note>{hints[shape]}</Note>
        <Figures figures={figuresOf(request)} />
        {shape === 'line' && <LineFields />}
      </Section>
      <Section title="Request">
        <RequestNumber name="resolutionM" label="Azimuth resolution" unit="m" />
        {shape === 'line' && <RequestNumber name="corridorWidthM" label="Corridor width" unit="km" scale={1000} />}
        {shape === 'point' && <RequestNumber name="sceneM" label="Scene width" unit="km" scale={1000} />}
      </Section>
      <Section title={isConstrained ? 'Dates and constraints · in use' : 'Dates and constraints'} folded>
        {!hasMany && <NameAndPriority />}
        {!hasMany && <ObjectiveField />}
        <DateFields />
        <ConstraintFields />
        <RepeatFields />
        <LevelHeightField />
      </Section>
      {isTerrainMatching && shape === 'line' && <Stretches />}
      <ModeControls step="target" />
    </>
  );
}

const requestsPanel = { title: 'Requests', Content: RequestTable };
const panels = [
  acquisitionPanel('Overview', Overview),
  { title: 'Vertices', Content: VertexTable },
  { title: 'Modes', Content: lazy(() => import('../../modes/ModeTable')) },
];

export function Dock() {
  return <Panels panels={[...(useHasManyRequests() ? [requestsPanel] : []), ...panels, ...useModePanels('target')]} />;
}
