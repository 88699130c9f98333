import { expose } from 'comlink';
import { swathArea } from '../../formats/export/shapes';
import type { PlannedAcquisition } from '../../planning/plan';

const swaths = { edges: (planned: PlannedAcquisition) => swathArea(planned).flat() };

export type SwathWorker = typeof swaths;
expose(swaths);
