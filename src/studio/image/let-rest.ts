import { Globe, Matrix4, type Scene } from 'cesium';

/** A tile that has arrived reaches the screen within this many frames. */
const FRAMES_TO_SETTLE = 6;

/**
 * Cesium draws frame after frame for as long as any tile is outstanding, and ours take a while or are put off until
 * they are needed. Without a GPU that takes a whole core from the workers. This lets it rest once nothing has
 * happened for a few frames. Returns a function that undoes it.
 */
export function letRest(scene: Scene): () => void {
  const { globe, camera } = scene;
  const requestRender = scene.requestRender.bind(scene);
  const view = new Matrix4();
  let quietFrames = 0;
  scene.requestRender = () => {
    quietFrames = 0;
    requestRender();
  };
  const get = () => quietFrames > FRAMES_TO_SETTLE || Reflect.get(Globe.prototype, 'tilesLoaded', globe);
  Object.defineProperty(globe, 'tilesLoaded', { get, configurable: true });
  const stopCounting = scene.preRender.addEventListener(() => {
    quietFrames = Matrix4.equalsEpsilon(view, camera.viewMatrix, 1e-6) ? quietFrames + 1 : 0;
    Matrix4.clone(camera.viewMatrix, view);
  });
  return () => {
    stopCounting();
    Reflect.deleteProperty(scene, 'requestRender');
    Reflect.deleteProperty(globe, 'tilesLoaded');
  };
}
