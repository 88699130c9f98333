import {
  Color,
  Credit,
  GeographicTilingScheme,
  ImageryLayer,
  OpenStreetMapImageryProvider,
  UrlTemplateImageryProvider,
  type ImageryProvider,
  type Scene,
} from 'cesium';
import { useEffect } from 'react';
import type { MapColours, MapWorker } from '../../workers/map';
import { notify } from '../state/notices';
import { useView } from '../state/view-store';
import { supervisedWorker } from '../state/worker';
import { usePalette } from '../ui/palette';
import { useGlobe } from './context';

const mapWorker = supervisedWorker<MapWorker>(
  () => new Worker(new URL('../../workers/map.ts', import.meta.url), { type: 'module' }),
);

const PIXELS = 256;

/** Natural Earth's outlines, drawn afresh for each tile so that they stay sharp. */
class OutlineMap extends UrlTemplateImageryProvider {
  constructor(
    private readonly colours: MapColours,
    private readonly scene: Scene,
  ) {
    const credit = new Credit('Natural Earth, GeoNames', true);
    super({ url: '', tilingScheme: new GeographicTilingScheme(), maximumLevel: 12, hasAlphaChannel: false, credit });
  }

  override requestImage(x: number, y: number, level: number): Promise<ImageBitmap> {
    const span = 180 / 2 ** level;
    const tile = { west: x * span - 180, north: 90 - y * span, span, pixels: PIXELS };
    return mapWorker((api) => api.draw(tile, this.colours)).finally(() => this.scene.requestRender());
  }
}

function addLayer(scene: Scene, provider: ImageryProvider, index: number, brightness = 1): () => void {
  const layer = new ImageryLayer(provider, { brightness });
  scene.imageryLayers.add(layer, index);
  scene.requestRender();
  return () => {
    scene.imageryLayers.remove(layer);
    scene.requestRender();
  };
}

function paintBackground(scene: Scene, land: string, isDark: boolean): void {
  scene.backgroundColor = Color.fromCssColorString(isDark ? '#070b10' : '#e9eef3');
  scene.globe.baseColor = Color.fromCssColorString(land);
}

export function BaseMap() {
  const { scene } = useGlobe();
  const { map } = usePalette();
  const isOnline = useView((view) => view.onlineMap);
  const isDark = useView((view) => view.theme === 'dark');

  useEffect(() => {
    paintBackground(scene, map.land, isDark);
    return addLayer(scene, new OutlineMap(map, scene), 0);
  }, [scene, map, isDark]);

  useEffect(() => {
    if (!isOnline) return undefined;
    const credit = new Credit(
      '<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">© OpenStreetMap contributors</a>',
      true,
    );
    const provider = new OpenStreetMapImageryProvider({
      url: 'https://tile.openstreetmap.org/',
      maximumLevel: 19,
      credit,
    });
    let hasFailed = false;
    provider.errorEvent.addEventListener(() => {
      if (!hasFailed)
        notify('Part of the online map did not arrive, so the offline map shows there. Check the connection.');
      hasFailed = true;
    });
    return addLayer(scene, provider, 1, isDark ? 0.55 : 1);
  }, [scene, isOnline, isDark]);

  return null;
}
