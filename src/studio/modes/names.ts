import type { ModeType } from '../../scenario/sections/mode';

export { modeNames } from '../../scenario/mode-names';

export const modeSummaries: Readonly<Record<ModeType, string>> = {
  'terrain-matching':
    'The beam follows a curved line or an area’s shape, or stares at a point, in as many passes as it takes.',
  'range-sweep': 'The beam slides along a straight strip that is tilted to the track.',
  'inverse-sliding': 'The beam scans ahead to cover ground fast, and slows where a finer resolution is asked for.',
  'streaming-spotlight': 'The beam stares at one scene, which is focused piece by piece while it is being recorded.',
  meo: 'A fixed beam from thousands of kilometres up images a very wide scene.',
  stripmap: 'A fixed beam images a strip along the track.',
  'sliding-spotlight': 'A steady backward scan slows the footprint, for a finer strip along the track.',
  spotlight: 'The beam stares at one small scene for as long as its resolution needs.',
};
