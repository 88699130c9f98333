import type { SplitDirection } from 'cesium';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { ImagingJob } from '../../workers/imaging-job';
import type { Subject } from '../../imagery/raster';
import { useGlobe } from '../globe/context';
import { pacerOf } from '../globe/pacer';
import { useStreamedUntil } from '../modes/streaming/streamed';
import { usePlan } from '../state/plan-store';
import { useShownRecording } from '../state/recording-store';
import { settleBackend } from './backend-choice';
import { ImageLayers } from './image-layers';
import { setImage, useImage } from './image-store';
import { TileSource } from './tile-source';
import { useOutlines } from './use-request';
import { pool } from './workers';

/** An image that is not calibrated is shown as bright as ordinary ground. */
const TYPICAL_SIGMA_ZERO = 0.1;
/** Milliseconds between looks at whether a streaming image may move on. */
const PULSE = 250;

/** How far a streaming image has got. It moves on only once the tiles in hand are done, so play never outruns the workers. */
function useUntil(): number | undefined {
  const wanted = useStreamedUntil();
  const [until, setUntil] = useState(wanted);
  const latest = useEffectEvent(() => useImage.getState().tilesWaiting === 0 && setUntil(wanted));
  useEffect(() => {
    const timer = setInterval(latest, PULSE);
    return () => clearInterval(timer);
  }, [until]);
  return wanted === undefined ? undefined : (until ?? wanted);
}

export function useTileSource(job: ImagingJob | undefined, subject: Subject): TileSource | 'waiting' | undefined {
  const { scene } = useGlobe();
  const { value: outlines, isCurrent, failure } = useOutlines(job);
  const streamed = useUntil();
  const typicalPower = useShownRecording()?.typicalPower;
  const until = typicalPower ? undefined : streamed;
  const gain = typicalPower ? TYPICAL_SIGMA_ZERO / typicalPower : 1;
  useEffect(() => {
    const stop = new AbortController();
    // A failure here comes again with the outlines, and is shown then.
    if (job) pool.warm(job, stop.signal).catch(() => undefined);
    return () => stop.abort();
  }, [job]);
  const isPaused = useImage((image) => image.isPaused);
  const source = useMemo(
    () =>
      job && outlines && isCurrent ? new TileSource(scene.camera, job, outlines, { subject, until, gain }) : undefined,
    [scene, job, outlines, isCurrent, subject, until, gain],
  );
  useEffect(() => {
    if (failure && isCurrent) setImage({ failure });
  }, [failure, isCurrent]);
  useEffect(() => (isPaused ? undefined : source?.work()), [source, isPaused]);
  const isStopped = useImage((image) => image.isPaused || image.failure !== undefined);
  useEffect(() => pacerOf(scene).load(), [scene, isStopped]);
  return source ?? (job && !isCurrent ? 'waiting' : undefined);
}

/** Lays a source on the globe. The image before it stays underneath until this one has arrived. */
export function useTileLayer(source: TileSource | 'waiting' | undefined, side: SplitDirection): void {
  const { scene } = useGlobe();
  const layers = useMemo(() => new ImageLayers(scene), [scene]);
  const blackDb = useImage((image) => image.blackDb);
  const whiteDb = useImage((image) => image.whiteDb);
  const isPlanned = useShownRecording() === undefined;
  const isStale = usePlan(({ status }) => isPlanned && status === 'planning');
  const alpha = useImage((image) => image.opacity) * (isStale ? 0.4 : 1);

  useEffect(() => layers.restyle({ alpha, splitDirection: side }), [layers, alpha, side]);
  useEffect(() => {
    if (source === 'waiting') return undefined;
    return source ? layers.lay(source, { blackDb, whiteDb }, () => void settleBackend(source.job)) : layers.clear();
  }, [layers, source, blackDb, whiteDb]);
  useEffect(() => () => layers.clear(), [layers]);
}
