import { ImageryLayer, type ImageryProvider, type Scene } from 'cesium';

/** The maps, from the bottom up. The radar's image lies over them all. */
const ORDER = ['outlines', 'streets', 'relief', 'hills'] as const;
const ranks = new WeakMap<ImageryLayer, number>();

/** Returns a function that takes it away again. `adjust` is called before each frame. */
export function addMapLayer(
  scene: Scene,
  name: (typeof ORDER)[number],
  provider: ImageryProvider,
  options: ImageryLayer.ConstructorOptions = {},
  adjust: (layer: ImageryLayer) => void = () => {},
): () => void {
  const { imageryLayers } = scene;
  const layer = new ImageryLayer(provider, options);
  const rank = ORDER.indexOf(name);
  let index = 0;
  while (index < imageryLayers.length && (ranks.get(imageryLayers.get(index)) ?? Infinity) < rank) index++;
  ranks.set(layer, rank);
  imageryLayers.add(layer, index);
  scene.requestRender();
  const stopAdjusting = scene.preUpdate.addEventListener(() => adjust(layer));
  return () => {
    stopAdjusting();
    imageryLayers.remove(layer);
    scene.requestRender();
  };
}

/** Stands in for a tile that failed, so that the layers below it show. */
export const clearTile = (): Promise<ImageBitmap> => createImageBitmap(new ImageData(1, 1));

export function squareOf(x: number, y: number, level: number) {
  const span = 180 / 2 ** level;
  return { west: x * span - 180, north: 90 - y * span, span, level };
}
