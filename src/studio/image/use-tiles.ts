import { ImageryLayer, type Scene, type SplitDirection } from 'cesium';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { ImagingJob } from '../../workers/imaging-job';
import type { Subject } from '../../imagery/raster';
import { useGlobe } from '../globe/context';
import { useStreamedUntil } from '../modes/streaming/streamed';
import { usePlan } from '../state/plan-store';
import { useShownRecording } from '../state/recording-store';
import { setImage, useImage } from './image-store';
import { TileProvider } from './tile-provider';
import { PULSE, TileSource } from './tile-source';
import { useOutlines } from './use-request';
import { pool } from './workers';

/** An image that is not calibrated is shown as bright as ordinary ground. */
const TYPICAL_SIGMA_ZERO = 0.1;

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
    () => (job && outlines && isCurrent ? new TileSource(scene, job, outlines, { subject, until, gain }) : undefined),
    [scene, job, outlines, isCurrent, subject, until, gain],
  );
  useEffect(() => {
    if (failure && isCurrent) setImage({ failure });
  }, [failure, isCurrent]);
  useEffect(() => (isPaused ? undefined : source?.work()), [source, isPaused]);
  return source ?? (job && !isCurrent ? 'waiting' : undefined);
}

function removeLayers(scene: Scene, layers: ImageryLayer[], keep: number): void {
  for (const layer of layers.splice(0, Math.max(0, layers.length - keep))) scene.imageryLayers.remove(layer);
  scene.requestRender();
}

function restyle(layers: readonly ImageryLayer[], alpha: number, splitDirection: SplitDirection): void {
  for (const layer of layers) Object.assign(layer, { alpha, splitDirection });
}

/** Lays a source on the globe. The image before it stays underneath until this one has arrived. */
export function useTileLayer(source: TileSource | 'waiting' | undefined, side: SplitDirection): void {
  const { scene } = useGlobe();
  const layers = useRef<ImageryLayer[]>([]);
  const blackDb = useImage((image) => image.blackDb);
  const whiteDb = useImage((image) => image.whiteDb);
  const isPlanned = useShownRecording() === undefined;
  const isStale = usePlan(({ status }) => isPlanned && status === 'planning');
  const alpha = useImage((image) => image.opacity) * (isStale ? 0.4 : 1);

  useEffect(() => {
    const shown = layers.current;
    if (source === 'waiting') return undefined;
    if (!source) return removeLayers(scene, shown, 0);
    const provider = new TileProvider(source, { blackDb, whiteDb }, scene);
    // Of a quick run of changes, only the oldest, which is whole, and the newest are worth drawing.
    for (const layer of shown.splice(1)) scene.imageryLayers.remove(layer);
    shown.push(new ImageryLayer(provider));
    scene.imageryLayers.add(shown[shown.length - 1]);
    let frames = 0;
    const stopCounting = scene.postRender.addEventListener(() => frames++);
    const timer = setInterval(() => {
      if (shown.length > 1 && frames > 1 && provider.owed === 0 && scene.globe.tilesLoaded)
        removeLayers(scene, shown, 1);
    }, PULSE);
    return () => {
      stopCounting();
      clearInterval(timer);
    };
  }, [scene, source, blackDb, whiteDb]);

  useEffect(() => {
    restyle(layers.current, alpha, side);
    scene.requestRender();
  }, [scene, source, blackDb, whiteDb, alpha, side]);

  useEffect(() => {
    const shown = layers.current;
    return () => removeLayers(scene, shown, 0);
  }, [scene]);
}
