import type { ComponentType } from 'react';
import type { ImagingJob } from '../../imagery/job';
import { ModeControls, useModePanels } from '../modes/slots';
import { usePlan } from '../state/plan-store';
import { Empty } from '../ui/layout';
import { Panels, type Panel } from '../ui/Panels';
import { PANELS } from './actions';
import { DisplayControls } from './DisplayControls';
import { ExportControls } from './ExportControls';
import { useImage } from './image-store';
import './image.css';
import { GridPanel, InspectorPanel } from './InspectorPanels';
import { ProcessingControls } from './ProcessingControls';
import { ReflectorControls } from './ReflectorControls';
import { ReflectorsPanel, ResponsePanel } from './ReflectorPanels';
import { SceneControls } from './SceneControls';

export function Controls() {
  return (
    <>
      <DisplayControls />
      <ModeControls step="image" />
      <ProcessingControls />
      <SceneControls />
      <ReflectorControls />
      <ExportControls />
    </>
  );
}

function jobPanel(title: string, Inner: ComponentType<{ job: ImagingJob }>): Panel {
  function Content() {
    const job = useImage((image) => image.job);
    const isPlanning = usePlan(({ status }) => status === 'planning');
    if (job && job.reflectors.length > 0) return <Inner job={job} />;
    return <Empty>{isPlanning ? 'Planning…' : 'There is nothing to image until something can be flown.'}</Empty>;
  }
  return { title, Content };
}

const panels = [
  jobPanel(PANELS.response, ResponsePanel),
  jobPanel(PANELS.reflectors, ReflectorsPanel),
  jobPanel(PANELS.inspector, InspectorPanel),
  jobPanel(PANELS.grids, GridPanel),
];

export const Dock = () => <Panels panels={[...panels, ...useModePanels('image')]} />;
