import { CesiumWidget, CreditDisplay, Credit, Ion, Transforms } from 'cesium';

/** The name of the WebGL renderer, or nothing without WebGL. */
function rendererName(): string | undefined {
  const context =
    document.createElement('canvas').getContext('webgl2') ?? document.createElement('canvas').getContext('webgl');
  if (!context) return undefined;
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return name;
}

/** Nothing if the browser has no WebGL. */
export function createGlobe(container: HTMLElement): CesiumWidget | undefined {
  const renderer = rendererName();
  if (renderer === undefined) return undefined;
  // Without a GPU, smoothing costs most of a frame.
  const isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(renderer);
  Ion.defaultAccessToken = '';
  CreditDisplay.cesiumCredit = new Credit('CesiumJS', true);
  // Only the Sun's place, which is not shown, would need the precise Earth orientation and its tables.
  Transforms.computeIcrfToCentralBodyFixedMatrix = (date, result) =>
    Transforms.computeTemeToPseudoFixedMatrix(date, result);
  const globe = new CesiumWidget(container, {
    baseLayer: false,
    skyBox: false,
    skyAtmosphere: false,
    scene3DOnly: true,
    requestRenderMode: true,
    maximumRenderTimeChange: Infinity,
    orderIndependentTranslucency: false,
    useBrowserRecommendedResolution: isSoftware,
    msaaSamples: isSoftware ? 1 : 4,
    targetFrameRate: isSoftware ? 15 : undefined,
    showRenderLoopErrors: false,
  });
  const { scene } = globe;
  scene.fog.enabled = false;
  scene.globe.showGroundAtmosphere = false;
  scene.globe.maximumScreenSpaceError = 1.5;
  scene.screenSpaceCameraController.minimumZoomDistance = 30;
  return globe;
}
