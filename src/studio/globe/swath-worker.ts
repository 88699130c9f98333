import { expose } from 'comlink';
import type { BeamPath } from '../../formats/export/beam-path';
import { swathArea } from '../../formats/export/shapes';

const swaths = { edges: (path: BeamPath) => swathArea(path).flat() };

export type SwathWorker = typeof swaths;
expose(swaths);
