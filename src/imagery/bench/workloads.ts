import { imagingWorkloads } from './imaging';
import type { Workload } from './workload';

export const workloads: readonly Workload[] = [...imagingWorkloads];
