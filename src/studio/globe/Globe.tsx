import type { CesiumWidget } from 'cesium';
import { lazy, useEffect, useRef, useState } from 'react';
import { ImageLayer } from '../image/ImageLayer';
import { ModeLayer } from '../modes/ModeLayer';
import { usePreview } from '../state/preview';
import { useScenario } from '../state/scenario-store';
import { useView } from '../state/view-store';
import { Boundary } from '../ui/Boundary';
import { Empty } from '../ui/layout';
import { BaseMap } from './BaseMap';
import { BeamLayer } from './BeamLayer';
import { Camera } from './Camera';
import { GlobeContext } from './context';
import { createGlobe } from './create-globe';
import { EstimateLayer } from './EstimateLayer';
import { FoundPlace } from './FoundPlace';
import './globe.css';
import { GlobeTools } from './GlobeTools';
import { Look } from './Look';
import { OnlineOffer } from './OnlineOffer';
import { PassLayer } from './PassLayer';
import { PlanLayer } from './PlanLayer';
import { startMeshWorker } from './quadtree';
import { RequestEditor } from './RequestEditor';
import { RequestLayer } from './RequestLayer';
import { StationLayer } from './StationLayer';
import { Terrain } from './Terrain';

const PlaceNames = lazy(() => import('./PlaceNames'));

startMeshWorker();

export default function Globe() {
  const host = useRef<HTMLDivElement>(null);
  const [globe, setGlobe] = useState<CesiumWidget | 'no-webgl'>();
  const [failure, setFailure] = useState<unknown>();
  const isEditing = useView(({ step, isPresenting }) => step === 'target' && !isPresenting);
  const isComparing = useView(({ step }) => step === 'passes');
  const isPreviewing = usePreview(({ pass }) => pass !== undefined);
  const isMode = useScenario(({ mode }) => mode.type !== 'terrain-matching');
  if (failure) throw failure;

  useEffect(() => {
    const created = host.current ? createGlobe(host.current) : undefined;
    created?.scene.renderError.addEventListener((_, error: unknown) => setFailure(error));
    setGlobe(created ?? 'no-webgl');
    // The layers clean up after this, and still need the globe.
    return () => void setTimeout(() => created?.destroy());
  }, []);

  return (
    <>
      <div className="globe-host" ref={host} />
      {globe === 'no-webgl' && (
        <Empty>
          <strong>The globe needs WebGL, which this browser has turned off or lacks.</strong>
          Turn on hardware acceleration in its settings, or try another browser. Planning, the charts and the table of
          vertices work without it.
        </Empty>
      )}
      {typeof globe === 'object' && (
        <GlobeContext value={globe}>
          <Look />
          <BaseMap />
          <Terrain />
          <Camera />
          <PlanLayer />
          <RequestLayer />
          <EstimateLayer />
          <StationLayer />
          <Boundary name="Preview and reach" quiet>
            {isComparing && <PassLayer />}
          </Boundary>
          {!isPreviewing && <BeamLayer />}
          {isMode && <ModeLayer />}
          <Boundary name="Place names" quiet>
            <PlaceNames />
          </Boundary>
          <FoundPlace />
          {isEditing && <RequestEditor />}
          <Boundary name="Radar image" quiet>
            <ImageLayer />
          </Boundary>
          <GlobeTools />
          <OnlineOffer />
        </GlobeContext>
      )}
    </>
  );
}
