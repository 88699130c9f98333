import { create } from 'zustand';
import { USUAL_SOURCES, type OnlineSources } from '../../formats/tiles/sources';
import type { Scenario } from '../../scenario/scenario';
import { currentScenario, useDocument } from './scenario-store';
import { lastingStorage } from './storage';

/** These belong to this browser. A link can say that it rests on online data, but can neither turn it on nor name a host. */
export interface OnlineChoice {
  /** Missing until the user has said. */
  readonly isOn?: boolean;
  readonly sources: OnlineSources;
  /** Counts the times that the user asked to try again. */
  readonly retries: number;
}

const answer = lastingStorage.read('online-data');

export const useOnline = create<OnlineChoice>(() => ({
  isOn: answer === undefined ? undefined : answer === 'true',
  sources: {
    map: lastingStorage.read('map-source') ?? USUAL_SOURCES.map,
    terrain: lastingStorage.read('terrain-source') ?? USUAL_SOURCES.terrain,
  },
  retries: 0,
}));

export function setOnline(isOn: boolean): void {
  lastingStorage.write('online-data', String(isOn));
  useOnline.setState({ isOn });
}

export function setSource(kind: keyof OnlineSources, address: string): void {
  if (address === USUAL_SOURCES[kind]) lastingStorage.remove(`${kind}-source`);
  else lastingStorage.write(`${kind}-source`, address);
  useOnline.setState(({ sources }) => ({ sources: { ...sources, [kind]: address } }));
}

export const retryOnline = {
  label: 'Try again',
  run: () => useOnline.setState(({ retries }) => ({ retries: retries + 1 })),
};

/** The sources that the open scenario rests on. A lesson rests on none, since its text tells what will be seen. */
export function sourcesInUse(): OnlineSources | undefined {
  const { isOn, sources } = useOnline.getState();
  return isOn && !useDocument.getState().isLesson ? sources : undefined;
}

export function useSourcesInUse(): OnlineSources | undefined {
  const isLesson = useDocument((document) => document.isLesson);
  return useOnline(({ isOn, sources }) => (isOn && !isLesson ? sources : undefined));
}

/** The open scenario as it is handed to someone else. */
export function sharedScenario(): Scenario {
  const scenario = currentScenario();
  return { ...scenario, scene: { ...scenario.scene, online: sourcesInUse() ? true : undefined } };
}
