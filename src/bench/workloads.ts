import { hostShareWorkloads } from './host-share';
import { imagingWorkloads } from './imaging';
import { modeWorkloads } from './modes';
import { planningWorkloads } from './planning';
import type { Workload } from './workload';

export const workloads: readonly Workload[] = [
  ...imagingWorkloads,
  ...hostShareWorkloads,
  ...modeWorkloads,
  ...planningWorkloads,
];
