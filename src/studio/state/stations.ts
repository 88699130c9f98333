import { freeName } from '../../scenario/platforms/fleet';
import { stationSchema, type Station } from '../../scenario/sections/station';
import { editScenario, tryEdit } from './scenario-store';

export const addStation = (position: Station['position']): void =>
  editScenario(({ stations }) => {
    const taken = stations.map(({ name }) => name);
    stations.push(stationSchema.parse({ name: freeName(`Station ${stations.length + 1}`, taken), position }));
  });

/** Returns why not, if the change is refused. */
export const changeStation = (index: number, change: Partial<Station>): string | undefined =>
  tryEdit(({ stations }) => void Object.assign(stations[index], change));

export const removeStation = (index: number): void => editScenario(({ stations }) => void stations.splice(index, 1));
