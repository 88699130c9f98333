import { BoundingSphere, Cartesian3, HeadingPitchRange, type CesiumWidget } from 'cesium';
import { useEffect } from 'react';
import { placeOnRoute } from '../../earth/route';
import { ecefToGeodetic, localFrame, lonLatToEcef, upAt, type LonLat } from '../../earth/wgs84';
import { degrees, maxOf, radians } from '../../math/scalar';
import { addScaled, dot, norm, subtract, type Vec3 } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { reliefOf, withHeightTiles } from '../../scenario/relief';
import { requestsOf } from '../../scenario/requests';
import type { Target } from '../../scenario/sections/target';
import { acquisitionIndexIn, usePlan } from '../state/plan-store';
import { drawnRoutes } from '../state/routes';
import { currentScenario } from '../state/scenario-store';
import { shownRequest, shownRequestIndex } from '../state/shown-request';
import { chainsOf } from '../state/vertex-edits';
import { setView, useView, type Destination } from '../state/view-store';
import { HALF_VIEW, toCartesian, toVec3, useGlobe } from './context';
import { isRich } from './Look';
import { surfaceHeightAt } from './surface';

/** How far down from the globe's top the image's legend reaches. */
const LEGEND_PIXELS = 76;

/** The plan's terrain is known before the globe's has arrived. */
function groundHeightAt(place: Vec3): number {
  const { longitude, latitude } = ecefToGeodetic(place);
  const planned = usePlan.getState().scenario;
  const relief = reliefOf(withHeightTiles(currentScenario(), planned?.scene.heightTiles));
  return Math.max(relief?.(longitude, latitude) || -Infinity, surfaceHeightAt(place));
}

/** The distance from which the given half width and half height just fill the canvas. */
function distanceToFit({ canvas }: CesiumWidget, halfWidth: number, halfHeight: number): number {
  const width = canvas.clientWidth || 1;
  const height = canvas.clientHeight || 1;
  return (Math.max(halfWidth / width, halfHeight / height) * Math.max(width, height)) / HALF_VIEW;
}

function headingOf(place: Vec3, direction: Vec3): number {
  const { east, north } = localFrame(ecefToGeodetic(place));
  return Math.atan2(dot(direction, east), dot(direction, north));
}

function lookDown(globe: CesiumWidget, centre: Vec3, distance: number, duration: number): void {
  const { longitude, latitude } = ecefToGeodetic(centre);
  const orientation = { heading: 0, pitch: -Math.PI / 2, roll: 0 };
  globe.camera.flyTo({
    destination: Cartesian3.fromRadians(longitude, latitude, groundHeightAt(centre) + distance),
    orientation,
    duration,
  });
}

function showPlaces(globe: CesiumWidget, places: readonly LonLat[], width: number, duration: number): void {
  const points = places.map(lonLatToEcef);
  if (points.length === 0) return;
  const centre = toVec3(BoundingSphere.fromPoints(points.map(toCartesian)).center);
  if (norm(centre) < 1e6) return lookDown(globe, points[0], 2e7, duration);
  const { east, north } = localFrame(ecefToGeodetic(centre));
  const reach = (axis: Vec3) =>
    1.25 * (maxOf(points.map((point) => Math.abs(dot(subtract(point, centre), axis)))) + Math.max(800, width / 2));
  lookDown(globe, centre, distanceToFit(globe, reach(east), reach(north)), duration);
}

function showImage(globe: CesiumWidget, image: Extract<Destination, { kind: 'image' }>, duration: number): void {
  const { position, width, height } = image;
  const { clientWidth, clientHeight } = globe.canvas;
  const metresAPixel = Math.max(
    width / (clientWidth || 1),
    height / Math.max(LEGEND_PIXELS, clientHeight - LEGEND_PIXELS),
  );
  const above = LEGEND_PIXELS * metresAPixel;
  const centre = addScaled(position, localFrame(ecefToGeodetic(position)).north, above / 2);
  lookDown(globe, centre, distanceToFit(globe, width / 2, (height + above) / 2), duration);
}

function showGround(globe: CesiumWidget, requests: readonly Target[], duration: number): void {
  const width = maxOf(
    requests.map(({ points, sceneM, corridorWidthM }) => (points.length > 0 ? 3 * sceneM : corridorWidthM)),
  );
  showPlaces(globe, requests.flatMap(chainsOf).flat(), width, duration);
}

const showTarget = (globe: CesiumWidget, duration: number) =>
  showGround(globe, requestsOf(currentScenario()), duration);
const showRequest = (globe: CesiumWidget, duration: number) => showGround(globe, [shownRequest()], duration);

/** Along the first line from low over its start, so that a thin swath's image shows as well as its course. */
function showSwath(globe: CesiumWidget, duration: number): void {
  const [route] = drawnRoutes(shownRequest().lines, false);
  if (!route?.length) return showTarget(globe, duration);
  const [near, far] = [0.2, 0.6].map((share) => placeOnRoute(route, share * route.length).position);
  const offset = new HeadingPitchRange(
    headingOf(near, subtract(far, near)) - radians(14),
    radians(-17),
    0.24 * route.length,
  );
  globe.camera.flyToBoundingSphere(
    new BoundingSphere(toCartesian(addScaled(near, upAt(near), groundHeightAt(near))), 1),
    { offset, duration },
  );
}

/** The satellite and its swath together, seen from behind and a little to one side. */
function showPass(globe: CesiumWidget, duration: number): void {
  const { plan } = usePlan.getState();
  const planned = plan?.acquisitions[acquisitionIndexIn(plan, shownRequestIndex(), useView.getState().acquisition)];
  if (!planned) return showTarget(globe, duration);
  const { trajectory, duration: end } = planned.acquisition;
  const ground = planned.evaluation.motion.map(({ centre }) => centre);
  const sphere = BoundingSphere.fromPoints(
    [...ground, positionAt(trajectory, 0), positionAt(trajectory, end)].map(toCartesian),
  );
  const heading = headingOf(ground[0], velocityAt(trajectory, 0)) + radians(-55 * planned.evaluation.motion[0].side);
  const offset = new HeadingPitchRange(
    heading,
    radians(-28),
    distanceToFit(globe, sphere.radius, 1.35 * sphere.radius),
  );
  globe.camera.flyToBoundingSphere(sphere, { offset, duration });
}

function go(globe: CesiumWidget, destination: Destination, duration: number): void {
  if (destination.kind === 'pose') {
    const [lon, lat, height, heading, pitch] = destination.pose;
    const orientation = { heading: radians(heading), pitch: radians(pitch), roll: 0 };
    globe.camera.flyTo({ destination: Cartesian3.fromDegrees(lon, lat, height), orientation, duration: 0 });
  } else if (destination.kind === 'place')
    lookDown(globe, destination.position, distanceToFit(globe, destination.width / 2, 0), duration);
  else if (destination.kind === 'image') showImage(globe, destination, duration);
  else if (destination.kind === 'places') showPlaces(globe, destination.places, 0, duration);
  else
    ({ target: showTarget, request: showRequest, swath: showSwath, pass: showPass })[destination.kind](globe, duration);
}

/** Takes the camera where the view asks, and tells the view where it came to rest. */
export function Camera() {
  const globe = useGlobe();

  useEffect(() => {
    const { camera } = globe;
    const record = () => {
      const { longitude, latitude, height } = camera.positionCartographic;
      setView({
        camera: [degrees(longitude), degrees(latitude), height, degrees(camera.heading), degrees(camera.pitch)],
      });
    };
    go(globe, useView.getState().destination, 0);
    record();
    let isUntouched = true;
    const touches = new AbortController();
    for (const type of ['pointerdown', 'wheel', 'keydown'])
      globe.container.parentElement?.addEventListener(type, () => (isUntouched = false), {
        signal: touches.signal,
        capture: true,
      });
    const reframe = () => {
      const { destination, isRiding } = useView.getState();
      if (isUntouched && !isRiding) go(globe, destination, 0);
    };
    // A panel that opens under the globe would cut off the satellite.
    const resizes = new ResizeObserver(() => useView.getState().destination.kind === 'pass' && reframe());
    resizes.observe(globe.canvas);
    const stops = [
      () => touches.abort(),
      () => resizes.disconnect(),
      // A view that was framed before its terrain arrived may lie inside a mountain.
      usePlan.subscribe(({ scenario }, before) => {
        const hasNewTerrain = scenario?.scene.heightTiles && !before.scenario?.scene.heightTiles;
        if (hasNewTerrain) reframe();
      }),
      camera.moveEnd.addEventListener(record),
      useView.subscribe(({ destination, globeLook }, before) => {
        if (destination === before.destination) return;
        isUntouched = true;
        // A flight under software rendering is a slide show that asks for tiles all the way.
        const isStill = !isRich(globeLook) || matchMedia('(prefers-reduced-motion: reduce)').matches;
        go(globe, destination, isStill ? 0 : 1);
        if (isStill) record();
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [globe]);

  return null;
}
