import { EllipsoidTerrainProvider, type Scene, type TerrainProvider } from 'cesium';
import { useEffect, useMemo, useState } from 'react';
import { USUAL_SOURCES } from '../../formats/tiles/sources';
import type { SurfaceSource } from '../../workers/terrain';
import { useOnline, useSourcesInUse } from '../state/online';
import { terrainWorker } from '../state/online-terrain';
import { useScenario } from '../state/scenario-store';
import { useGlobe } from './context';
import { useCredit } from './credit';
import { addMapLayer } from './imagery';
import { useIsRich } from './Look';
import { clearSurface } from './surface';
import { FIRST_TERRAIN_LEVEL, HillShade, SurfaceProvider } from './terrain-provider';

const USUAL_CREDIT = [
  'Terrain: Mapzen and its sources',
  'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
] as const;
let sourcesMade = 0;
const keyed = <Source extends object>(source: Source) => ({ ...source, key: sourcesMade++ });

function show(scene: Scene, provider: TerrainProvider): void {
  clearSurface();
  scene.terrainProvider = provider;
  scene.requestRender();
}

function Surface({ source }: { source: SurfaceSource }) {
  const { scene } = useGlobe();
  const posts = useIsRich() ? 65 : 33;
  const retries = useOnline((online) => online.retries);
  const [lateArrivals, setLateArrivals] = useState(0);
  useEffect(() => {
    const provider = new SurfaceProvider(source, posts, scene, () => setLateArrivals((count) => count + 1));
    show(scene, provider);
    const removeShade = addMapLayer(scene, 'hills', new HillShade(source, scene), {
      minimumTerrainLevel: FIRST_TERRAIN_LEVEL,
    });
    return () => {
      provider.isWanted = false;
      removeShade();
      show(scene, new EllipsoidTerrainProvider());
    };
  }, [scene, source, posts, retries, lateArrivals]);
  return null;
}

function OnlineSurface({ template }: { template: string }) {
  useCredit([template === USUAL_SOURCES.terrain ? USUAL_CREDIT : [`Terrain: ${new URL(template).host}`]]);
  useEffect(() => () => void terrainWorker((api) => api.withdrawRequests()), []);
  return <Surface source={useMemo(() => keyed({ template }), [template])} />;
}

/** The ground that the plan rests on, in three dimensions: the scenario's own relief, or else the online terrain. */
export function Terrain() {
  const relief = useScenario(({ scene }) => scene.relief);
  const seed = useScenario((scenario) => scenario.seed);
  const template = useSourcesInUse()?.terrain;
  const own = useMemo(() => (relief.type === 'none' ? undefined : keyed({ relief, seed })), [relief, seed]);
  if (own) return <Surface source={own} />;
  return template ? <OnlineSurface template={template} /> : null;
}
