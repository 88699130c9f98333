import { create } from 'zustand';
import { usePlan } from '../../state/plan-store';
import { useView } from '../../state/view-store';

/** Whether the image of a streaming spotlight shows only what has been recorded by the time cursor. */
export const useStreaming = create(() => ({ followsCursor: false }));

useView.subscribe((now, before) => {
  const isStreaming = usePlan.getState().plan?.design?.type === 'streaming-spotlight';
  if (isStreaming && now.isPlaying && !before.isPlaying) useStreaming.setState({ followsCursor: true });
});

/** How many subapertures the image holds, if it is a streaming spotlight's. */
export function useStreamedCount(): number | undefined {
  const total = usePlan(({ plan }) =>
    plan?.design?.type === 'streaming-spotlight' ? plan.design.subapertures : undefined,
  );
  const follows = useStreaming(({ followsCursor }) => followsCursor);
  return useView(({ cursor }) => (total && follows ? Math.max(1, Math.floor(cursor * total + 1e-6)) : total));
}

/** The time up to which pulses have arrived, or nothing for the finished image. */
export function useStreamedUntil(): number | undefined {
  const count = useStreamedCount();
  const follows = useStreaming(({ followsCursor }) => followsCursor);
  return usePlan(({ plan }) =>
    follows && count && plan?.design?.type === 'streaming-spotlight'
      ? (count * plan.design.subaperturePulses) / plan.design.prf
      : undefined,
  );
}
