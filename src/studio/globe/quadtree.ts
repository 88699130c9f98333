import {
  GeographicTilingScheme,
  HeightmapTerrainData,
  RequestScheduler,
  TaskProcessor,
  type Event,
  type ImageryLayer,
  type Scene,
} from 'cesium';
import type { TileKey } from '../../imagery/pyramid';

// All that the studio knows of the inside of Cesium's globe, which has no public way to load without drawing.

interface Imagery extends TileKey {
  readonly imageryLayer: ImageryLayer;
  readonly state: number;
}

/** One layer's part of a tile. While its own picture is loading, the ready one is an ancestor's, if any. */
interface TileImagery {
  readonly loadingImagery?: Imagery;
  readonly readyImagery?: Imagery;
}

interface Tile {
  readonly level: number;
  readonly parent?: Tile;
  readonly needsLoading: boolean;
  renderable: boolean;
  readonly _distance: number;
  readonly data?: { readonly terrainState: number; readonly vertexArray?: object; readonly imagery: TileImagery[] };
}

interface FrameState {
  frameNumber: number;
  readonly passes: { render: boolean };
  readonly pixelRatio: number;
  readonly camera: { readonly frustum: { readonly sseDenominator: number } };
  readonly afterRender: unknown[];
  readonly commandList: readonly { execute(engine: object): void }[];
}

interface Quadtree {
  readonly _tilesToRender: readonly Tile[];
  readonly _tileLoadQueueHigh: readonly Tile[];
  readonly _tileLoadQueueMedium: readonly Tile[];
  readonly _tileLoadQueueLow: readonly Tile[];
  readonly _loadQueueTimeSlice: number;
  endFrame(state: FrameState): void;
  readonly tileProvider: { getLevelMaximumGeometricError(level: number): number };
}

interface Inside {
  readonly frameState: FrameState;
  readonly globe: { readonly _surface: Quadtree } & Record<'beginFrame' | 'render', (state: FrameState) => void>;
  readonly _computeEngine: object;
  readonly _removeGlobeCallbacks: (() => void)[];
  readonly _removeRequestListenerCallback: () => void;
  readonly _removeTaskProcessorListenerCallback: () => void;
  updateFrameState(): void;
}

const inside = (scene: Scene) => scene as unknown as Inside;
const quadtreeOf = (scene: Scene) => inside(scene).globe._surface;

function queuedTiles(scene: Scene): Tile[] {
  const quadtree = quadtreeOf(scene);
  return [...quadtree._tileLoadQueueHigh, ...quadtree._tileLoadQueueMedium, ...quadtree._tileLoadQueueLow];
}

/** Cesium loads in its frames, and asks for one whenever a tile is outstanding. After this it only tells of arrivals. */
export function stopDrawingToLoad(scene: Scene, onArrival: () => void): void {
  const own = inside(scene);
  const callbacks = own._removeGlobeCallbacks;
  for (const remove of [own._removeRequestListenerCallback, own._removeTaskProcessorListenerCallback, ...callbacks])
    remove();
  const arrivals = [
    Reflect.get(RequestScheduler, 'requestCompletedEvent'),
    Reflect.get(TaskProcessor, 'taskCompletedEvent'),
    scene.globe.imageryLayersUpdatedEvent,
  ] as Event[];
  // The scene calls these when it is destroyed.
  callbacks.push(...arrivals.map((event) => event.addEventListener(onArrival)));
  // Tiles change only between frames, so what they hold after one is what it showed.
  Object.defineProperties(scene.globe, { tilesLoaded: { value: true }, endFrame: { value: () => undefined } });
}

/** Cesium starts the worker that meshes its ground with the first mesh, and the first frames then keep it from starting. */
export function startMeshWorker(): void {
  const data = new HeightmapTerrainData({ buffer: new Uint8Array(4), width: 2, height: 2 });
  const mesher = data as unknown as { createMesh(tile: object): Promise<unknown> | undefined };
  // A failure here comes again with the first real mesh.
  mesher.createMesh({ tilingScheme: new GeographicTilingScheme(), level: 1, x: 0, y: 0 })?.catch(() => undefined);
}

/**
 * When a layer is added, Cesium will not draw a tile that is out of sight until that layer has a picture for it, though the
 * map on it is whole. The radar makes pictures only for tiles that are drawn, so each would wait for the other.
 */
function releaseMappedTiles(scene: Scene): void {
  for (const tile of queuedTiles(scene)) {
    const { vertexArray, imagery = [] } = tile.data ?? {};
    if (vertexArray && imagery.some(({ readyImagery }) => readyImagery)) tile.renderable = true;
  }
}

/** The part of a frame that chooses tiles, asks for them and takes in those that have come. False if it ran out of time. */
export function loadWithoutDrawing(scene: Scene): boolean {
  const own = inside(scene);
  const { frameState, globe } = own;
  frameState.frameNumber++;
  own.updateFrameState();
  frameState.passes.render = true;
  globe.beginFrame(frameState);
  // These turn Mercator pictures into geographic ones, off the screen.
  for (const command of frameState.commandList) command.execute(own._computeEngine);
  globe.render(frameState);
  const start = performance.now();
  const { length } = frameState.afterRender;
  globe._surface.endFrame(frameState);
  // It reports its progress there, and would ask for a frame to do so.
  frameState.afterRender.length = length;
  releaseMappedTiles(scene);
  return performance.now() - start < globe._surface._loadQueueTimeSlice;
}

/** Two of these are alike, item by item, only if loading has not moved on between them. */
export const loadingState = (scene: Scene): unknown[] =>
  queuedTiles(scene).flatMap((tile) => [
    tile,
    tile.renderable,
    tile.data?.terrainState,
    ...(tile.data?.imagery ?? []).map(({ loadingImagery }) => loadingImagery?.state),
  ]);

/** Two of these are alike, item by item, only if the ground would be drawn the same. */
export const groundState = (scene: Scene): unknown[] =>
  quadtreeOf(scene)._tilesToRender.flatMap((tile) => [
    tile.data?.vertexArray ?? tile,
    ...(tile.data?.imagery ?? []).flatMap(({ readyImagery }) => readyImagery ?? []),
  ]);

/** Cesium's own test of its screen-space error. */
function isFineEnough(scene: Scene, { level, _distance: distance }: Tile): boolean {
  const { camera, pixelRatio } = inside(scene).frameState;
  const error = quadtreeOf(scene).tileProvider.getLevelMaximumGeometricError(level) * scene.drawingBufferHeight;
  return error / (distance * camera.frustum.sseDenominator * pixelRatio) < scene.globe.maximumScreenSpaceError;
}

/** Whether the ground is cut as finely as the view needs. Until then, coarser tiles stand in. */
export function isViewRefined(scene: Scene): boolean {
  const tiles = quadtreeOf(scene)._tilesToRender;
  return tiles.length > 0 && tiles.every((tile) => isFineEnough(scene, tile));
}

export const isViewLoaded = (scene: Scene): boolean =>
  isViewRefined(scene) && !quadtreeOf(scene)._tilesToRender.some((tile) => tile.needsLoading);

/** A picture of a layer that lies in view. */
export interface PictureInView {
  readonly key: TileKey;
  readonly isShown: boolean;
  /** Of what is drawn in its place: itself, or a picture of another level. Missing where there is a hole. */
  readonly shownLevel?: number;
  /** It is on a tile that stands in for finer ones, so the view will not need it for long. */
  readonly isStandIn: boolean;
}

export function picturesInView(scene: Scene, layer: ImageryLayer): PictureInView[] {
  const picturesOn = (tile: Tile, drawn: Tile) =>
    (tile.data?.imagery ?? []).flatMap(({ loadingImagery, readyImagery }): PictureInView[] => {
      const own = loadingImagery ?? readyImagery;
      if (own?.imageryLayer !== layer) return [];
      const shown =
        readyImagery ?? drawn.data?.imagery.find((each) => each.readyImagery?.imageryLayer === layer)?.readyImagery;
      const key = { level: own.level, x: own.x, y: own.y };
      return [{ key, isShown: !loadingImagery, shownLevel: shown?.level, isStandIn: !isFineEnough(scene, tile) }];
    });
  return quadtreeOf(scene)._tilesToRender.flatMap((drawn) => {
    // As the camera draws back, tiles that are finer than needed stay until the right one has loaded.
    let tile = drawn;
    while (tile.parent && isFineEnough(scene, tile.parent)) tile = tile.parent;
    return picturesOn(tile, drawn);
  });
}
