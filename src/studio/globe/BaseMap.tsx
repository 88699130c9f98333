import {
  buildModuleUrl,
  Color,
  Credit,
  GeographicTilingScheme,
  UrlTemplateImageryProvider,
  type Request,
  type Scene,
} from 'cesium';
import { useEffect, useState } from 'react';
import { USUAL_SOURCES } from '../../formats/tiles/sources';
import { clamp } from '../../math/scalar';
import type { MapColours, MapWorker } from '../../workers/map';
import { notify } from '../state/notices';
import { retryOnline, useOnline, useSourcesInUse } from '../state/online';
import { useView } from '../state/view-store';
import { supervisedWorker } from '../state/worker';
import { usePalette } from '../ui/palette';
import { useGlobe } from './context';
import { useCredit } from './credit';
import { addMapLayer, clearTile, squareOf } from './imagery';
import { pacerOf } from './pacer';

const mapWorker = supervisedWorker<MapWorker>(
  () => new Worker(new URL('../../workers/map.ts', import.meta.url), { type: 'module' }),
);

// It loads while the globe is being made. A failure here comes again with the first tile.
mapWorker((api) => api.getReady()).catch(() => undefined);

const PIXELS = 256;
/** Natural Earth's picture of relief is 20 km to a pixel, so it fades out as the camera sinks between these heights. */
const RELIEF_FADE = [500e3, 2500e3];
/** Up to this level the offline map is as good as the online one. */
const LAST_SMALL_SCALE = 4;
const USUAL_CREDITS = [
  ['OpenFreeMap', 'https://openfreemap.org'],
  ['© OpenMapTiles', 'https://www.openmaptiles.org/'],
  ['Data from OpenStreetMap', 'https://www.openstreetmap.org/copyright'],
] as const;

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
    const tile = { ...squareOf(x, y, level), pixels: PIXELS };
    return mapWorker((api) => api.draw(tile, this.colours)).finally(pacerOf(this.scene).load);
  }
}

/** Vector tiles, drawn as they arrive. */
class StreetMap extends UrlTemplateImageryProvider {
  isWanted = true;
  private hasFailed = false;

  constructor(
    private readonly source: string,
    private readonly colours: MapColours,
    private readonly scene: Scene,
  ) {
    super({ url: '', maximumLevel: 19 });
  }

  override requestImage(x: number, y: number, zoom: number): Promise<ImageBitmap> {
    return (zoom <= LAST_SMALL_SCALE ? clearTile() : this.draw(x, y, zoom)).finally(pacerOf(this.scene).load);
  }

  private async draw(x: number, y: number, zoom: number): Promise<ImageBitmap> {
    const drawn = await mapWorker((api) => api.drawStreets(this.source, { zoom, x, y }, PIXELS, this.colours)).catch(
      () => undefined,
    );
    if (drawn?.failure && this.isWanted && !this.hasFailed) {
      this.hasFailed = true;
      notify(`${drawn.failure} The ground there is invented.`, 'trouble', retryOnline);
    }
    return drawn?.bitmap ?? clearTile();
  }
}

/** Natural Earth's picture of relief. */
class ShadedRelief extends UrlTemplateImageryProvider {
  constructor(private readonly scene: Scene) {
    super({
      url: `${buildModuleUrl('Assets/Textures/NaturalEarthII')}/{z}/{x}/{reverseY}.jpg`,
      tilingScheme: new GeographicTilingScheme(),
      maximumLevel: 2,
      hasAlphaChannel: false,
    });
  }

  override requestImage(x: number, y: number, level: number, request?: Request) {
    return super.requestImage(x, y, level, request)?.finally(pacerOf(this.scene).load);
  }
}

function paintBackground(scene: Scene, land: string): void {
  scene.globe.baseColor = Color.fromCssColorString(land);
}

function OnlineMap({ source }: { source: string }) {
  const { scene } = useGlobe();
  const { map } = usePalette();
  const retries = useOnline((online) => online.retries);
  const [ownCredit, setOwnCredit] = useState('');
  useEffect(() => {
    const provider = new StreetMap(source, map, scene);
    mapWorker((api) => api.openStreets(source)).then(setOwnCredit, () => undefined);
    const remove = addMapLayer(scene, 'streets', provider, { minimumTerrainLevel: LAST_SMALL_SCALE + 1 });
    return () => {
      provider.isWanted = false;
      remove();
    };
  }, [scene, source, map, retries]);
  useEffect(() => () => void mapWorker((api) => api.withdrawRequests()), []);
  useCredit(source === USUAL_SOURCES.map ? USUAL_CREDITS : [[ownCredit || `Map: ${new URL(source).host}`]]);
  return null;
}

export function BaseMap() {
  const { scene } = useGlobe();
  const { map } = usePalette();
  const source = useSourcesInUse()?.map;
  const isDark = useView((view) => view.theme === 'dark');

  useEffect(() => {
    paintBackground(scene, map.land);
    return addMapLayer(scene, 'outlines', new OutlineMap(map, scene));
  }, [scene, map]);

  useEffect(() => {
    const look = isDark ? { brightness: 0.5, contrast: 1.1 } : { saturation: 0.8 };
    return addMapLayer(scene, 'relief', new ShadedRelief(scene), look, (layer) => {
      const share = clamp(
        (scene.camera.positionCartographic.height - RELIEF_FADE[0]) / (RELIEF_FADE[1] - RELIEF_FADE[0]),
        0,
        1,
      );
      Object.assign(layer, { alpha: 0.8 * share, show: share > 0 });
    });
  }, [scene, isDark]);

  return source ? <OnlineMap source={source} /> : null;
}
