import { useView } from './view-store';

/** The longitude and latitude under the camera, to about 100 m. */
export function placeInView(): [number, number] {
  const [lon, lat] = useView.getState().camera ?? [0, 0];
  return [Number(lon.toFixed(3)), Number(lat.toFixed(3))];
}
