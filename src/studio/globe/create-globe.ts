import { CesiumWidget, CreditDisplay, Credit, Ion, Transforms } from 'cesium';
import { LOWEST_TERRAIN } from './context';
import { pacerOf } from './pacer';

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

/** Keeps lines in sight where the sea lies below the ellipsoid. Cesium takes this option, though its types do not say so. */
const LOW_DEPTH_PLANE = { depthPlaneEllipsoidOffset: -LOWEST_TERRAIN };

let renderer: string | undefined;

export const isSoftwareRendering = (): boolean => /swiftshader|llvmpipe|software|basic render/i.test(renderer ?? '');

/** Nothing if the browser has no WebGL. It starts with the quick look. */
export function createGlobe(container: HTMLElement): CesiumWidget | undefined {
  renderer = rendererName();
  if (renderer === undefined) return undefined;
  Ion.defaultAccessToken = '';
  CreditDisplay.cesiumCredit = new Credit('CesiumJS', true);
  // The Sun's place needs no precise Earth orientation, whose tables would have to be fetched.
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
    msaaSamples: 1,
    ...LOW_DEPTH_PLANE,
    showRenderLoopErrors: false,
  });
  const { scene } = globe;
  scene.fog.enabled = false;
  scene.globe.showGroundAtmosphere = false;
  scene.globe.maximumScreenSpaceError = 1.5;
  scene.screenSpaceCameraController.minimumZoomDistance = 30;
  pacerOf(scene).load();
  return globe;
}
