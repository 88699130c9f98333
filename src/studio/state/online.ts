import { create } from 'zustand';
import { USUAL_SOURCES, type OnlineSources } from '../../formats/tiles/sources';
import type { Scenario } from '../../scenario/scenario';
import { dismiss, useNotices } from './notices';
import { currentScenario, useDocument } from './scenario-store';
import { lastingStorage, onOtherTabs } from './storage';

/** These belong to this browser. A link can say that it rests on online data, but can neither turn it on nor name a host. */
export interface OnlineChoice {
  /** Missing until the user has said. */
  readonly isOn?: boolean;
  readonly sources: OnlineSources;
  /** Counts the times that the user asked to try again. */
  readonly retries: number;
}

function storedChoice(): Omit<OnlineChoice, 'retries'> {
  const answer = lastingStorage.read('online-data');
  return {
    isOn: answer === undefined ? undefined : answer === 'true',
    sources: {
      map: lastingStorage.read('map-source') ?? USUAL_SOURCES.map,
      terrain: lastingStorage.read('terrain-source') ?? USUAL_SOURCES.terrain,
    },
  };
}

export const useOnline = create<OnlineChoice>(() => ({ ...storedChoice(), retries: 0 }));
onOtherTabs(['online-data', 'map-source', 'terrain-source'], () => useOnline.setState(storedChoice()));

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

// A service's failure is no news once it is asked again, changed or turned off. If it fails again, that is said again.
useOnline.subscribe(() => {
  for (const notice of useNotices.getState().notices) if (notice.action === retryOnline) dismiss(notice);
});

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
