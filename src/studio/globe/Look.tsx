import { Color, DynamicAtmosphereLightingType, JulianDate, SkyAtmosphere, type CesiumWidget } from 'cesium';
import { useEffect } from 'react';
import { utcToSeconds } from '../../earth/time';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { useCursorTime, usePlanned } from '../state/plan-store';
import { useScenario } from '../state/scenario-store';
import { useView, type GlobeLook } from '../state/view-store';
import { useGlobe } from './context';
import { isSoftwareRendering } from './create-globe';

/** Night falls as the camera rises between these heights, in metres. Lower down it would hide the image, which needs no sun. */
const NIGHTFALL = [400e3, 2000e3];

export const isRich = (look: GlobeLook): boolean => look === 'rich' || (look === 'auto' && !isSoftwareRendering());
export const useIsRich = (): boolean => useView(({ globeLook }) => isRich(globeLook));

function applyLook(widget: CesiumWidget, rich: boolean, isDark: boolean): void {
  const { scene } = widget;
  // Without a GPU, smoothing costs most of a frame.
  Object.assign(widget, { useBrowserRecommendedResolution: !rich, targetFrameRate: rich ? undefined : 15 });
  scene.msaaSamples = rich ? 4 : 1;
  scene.skyAtmosphere ??= rich ? new SkyAtmosphere() : undefined;
  if (scene.skyAtmosphere) scene.skyAtmosphere.show = rich;
  scene.atmosphere.dynamicLighting = DynamicAtmosphereLightingType.NONE;
  Object.assign(scene.globe, {
    enableLighting: rich,
    dynamicAtmosphereLighting: false,
    lightingFadeOutDistance: EQUATORIAL_RADIUS + NIGHTFALL[0],
    lightingFadeInDistance: EQUATORIAL_RADIUS + NIGHTFALL[1],
  });
  scene.backgroundColor = Color.fromCssColorString(isDark || rich ? '#070b10' : '#e9eef3');
  scene.requestRender();
}

function setClock({ clock, scene }: CesiumWidget, seconds: number): void {
  clock.currentTime = JulianDate.fromDate(new Date(1000 * seconds));
  scene.requestRender();
}

/** Puts the Sun where it is at the time cursor. */
function Sunlight() {
  const globe = useGlobe();
  const opening = useScenario(({ window }) => window.startUtc);
  const seconds = utcToSeconds(usePlanned()?.acquisition.startUtc ?? opening) + useCursorTime();
  useEffect(() => setClock(globe, seconds), [globe, seconds]);
  return null;
}

export function Look() {
  const globe = useGlobe();
  const rich = useIsRich();
  const isDark = useView(({ theme }) => theme === 'dark');
  useEffect(() => applyLook(globe, rich, isDark), [globe, rich, isDark]);
  return rich ? <Sunlight /> : null;
}
