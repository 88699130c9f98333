import type { ModeType } from './sections/mode';

export const modeNames: Readonly<Record<ModeType, string>> = {
  'terrain-matching': 'Terrain matching',
  'range-sweep': 'Range sweep',
  'inverse-sliding': 'Inverse sliding spotlight',
  'streaming-spotlight': 'Streaming spotlight',
  meo: 'Medium Earth orbit',
  stripmap: 'Stripmap',
  'sliding-spotlight': 'Sliding spotlight',
  spotlight: 'Spotlight',
};
