import { useView } from './view-store';

/** To about 100 m, which fits a field. */
export const roughPlace = ([lon, lat]: readonly number[]): [number, number] => [
  Number(lon.toFixed(3)),
  Number(lat.toFixed(3)),
];

/** The longitude and latitude under the camera. */
export const placeInView = (): [number, number] => roughPlace(useView.getState().camera ?? [0, 0]);
