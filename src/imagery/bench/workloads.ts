import { imagingWorkloads } from './imaging';
import { modeWorkloads } from './modes';
import type { Workload } from './workload';

export const workloads: readonly Workload[] = [...imagingWorkloads, ...modeWorkloads];
