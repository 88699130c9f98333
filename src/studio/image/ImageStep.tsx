import type { ComponentType } from 'react';
import type { ImagingJob } from '../../workers/imaging-job';
import { ModeControls, useModePanels } from '../modes/slots';
import { RecordingControls } from '../recording/RecordingControls';
import { usePlan } from '../state/plan-store';
import { useShownRecording } from '../state/recording-store';
import { Empty } from '../ui/layout';
import { Panels, type Panel } from '../ui/Panels';
import { PANELS } from './actions';
import { DisplayControls } from './DisplayControls';
import { ExportControls } from './ExportControls';
import { useReflectors, useShownJob } from './image-store';
import './image.css';
import { GridPanel, InspectorPanel } from './InspectorPanels';
import { ProcessingControls } from './ProcessingControls';
import { ReflectorControls } from './ReflectorControls';
import { ReflectorsPanel, ResponsePanel } from './ReflectorPanels';
import { SceneControls } from './SceneControls';

const PlanControls = () => (
  <>
    <ModeControls step="image" />
    <ProcessingControls />
    <SceneControls />
    <ReflectorControls />
  </>
);

export function Controls() {
  const recording = useShownRecording();
  return (
    <>
      <DisplayControls />
      {recording ? <RecordingControls recording={recording} /> : <PlanControls />}
      <ExportControls />
    </>
  );
}

function jobPanel(title: string, Inner: ComponentType<{ job: ImagingJob }>): Panel {
  function Content() {
    const job = useShownJob();
    const isRecording = useShownRecording() !== undefined;
    const hasPoints = useReflectors().length > 0;
    const isPlanning = usePlan(({ status }) => status === 'planning');
    if (job && (hasPoints || (isRecording && title === PANELS.inspector))) return <Inner job={job} />;
    if (isRecording) return <Empty>Choose “Measure a bright point”, and click near one in the image.</Empty>;
    return <Empty>{isPlanning ? 'Planning…' : 'There is nothing to image until something can be flown.'}</Empty>;
  }
  return { title, Content };
}

const panels = [
  jobPanel(PANELS.response, ResponsePanel),
  jobPanel(PANELS.reflectors, ReflectorsPanel),
  jobPanel(PANELS.inspector, InspectorPanel),
];
const gridPanel = jobPanel(PANELS.grids, GridPanel);

export function Dock() {
  const modePanels = useModePanels('image');
  return <Panels panels={useShownRecording() ? panels : [...panels, gridPanel, ...modePanels]} />;
}
