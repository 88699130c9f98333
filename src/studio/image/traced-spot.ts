import { create } from 'zustand';
import type { Spot } from '../../imagery/closeup';

/** Where a ghost is looked for, and whether the user asked for that or only clicked the image. */
export const useTracedSpot = create<{ spot?: Spot; isAsked: boolean }>(() => ({ isAsked: false }));

export const traceAt = (spot: Spot | undefined, isAsked = false): void => useTracedSpot.setState({ spot, isAsked });
