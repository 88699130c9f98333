import type { ComponentType } from 'react';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { ModeControls, useModePanels } from '../modes/slots';
import { RecordingControls } from '../recording/RecordingControls';
import { usePlan } from '../state/plan-store';
import { useShownRecording } from '../state/recording-store';
import { Empty } from '../ui/layout';
import { Panels, type Panel } from '../ui/Panels';
import { PANELS } from './actions';
import { AutofocusPanel } from './AutofocusPanel';
import { DisplayControls } from './DisplayControls';
import { ErrorControls } from './ErrorControls';
import { ExportControls } from './ExportControls';
import { GhostControls } from './GhostControls';
import { useReflectors, useShownJob } from './image-store';
import './image.css';
import { GridPanel, InspectorPanel } from './InspectorPanels';
import { MoverControls } from './MoverControls';
import { ProcessingControls } from './ProcessingControls';
import { ReflectorControls } from './ReflectorControls';
import { ReflectorsPanel, ResponsePanel } from './ReflectorPanels';
import { SceneControls } from './SceneControls';

const PlanControls = () => (
  <>
    <ModeControls step="image" />
    <ProcessingControls />
    <GhostControls />
    <ErrorControls />
    <SceneControls />
    <ReflectorControls />
    <MoverControls />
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
const autofocusPanel = jobPanel(PANELS.autofocus, AutofocusPanel);
const gridPanel = jobPanel(PANELS.grids, GridPanel);

export function Dock() {
  const modePanels = useModePanels('image');
  const job = useShownJob();
  const isAutofocused = job && (isSimulation(job) ? job.scenario.imaging : job.settings).autofocus;
  const common = isAutofocused ? [...panels, autofocusPanel] : panels;
  return <Panels panels={useShownRecording() ? common : [...common, gridPanel, ...modePanels]} />;
}
