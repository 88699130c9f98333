import { expose } from 'comlink';
import { swathArea, type BeamPath } from '../../formats/export/shapes';

const swaths = { edges: (path: BeamPath) => swathArea(path).flat() };

export type SwathWorker = typeof swaths;
expose(swaths);
