import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { lonLatToEcef } from '../../earth/wgs84';
import { zoomToReflector } from '../image/actions';
import { setImage, useImage } from '../image/image-store';
import { useQuality } from '../image/use-request';
import { usePlan } from '../state/plan-store';
import { flyTo } from '../state/view-store';
import type { Snapshot } from './comparison/snapshots';
import type { Lesson, Page } from './lesson';
import { imageMeasures, isImageMeasure, lessonPlanMeasures } from './measures';

/** The studio as it now stands, with the page's measure; nothing while that is being worked out. */
export function useSnapshot(lesson: Lesson, { check: { measure }, view, compare }: Page): Snapshot | undefined {
  const plan = usePlan((state) => (state.status === 'current' ? state.plan : undefined));
  const scenario = usePlan((state) => state.scenario);
  const job = useImage((image) => (plan ? image.job : undefined));
  const wanted = lesson.reflector?.toLowerCase();
  const index = Math.max(0, job?.reflectors.findIndex(({ name }) => name.toLowerCase() === wanted) ?? 0);
  const reflector = job?.reflectors.at(index);
  const { isCurrent, value: quality } = useQuality(isImageMeasure(measure) ? job : undefined, reflector);

  // The pass and the reflector are known only once the page's own scenario is planned.
  const showSubject = useEffectEvent(() => {
    if (wanted) setImage({ reflector: index });
    if (view.camera === 'pass') flyTo({ kind: 'pass' });
    if (view.camera !== 'reflector') return;
    if (compare.centre) flyTo({ kind: 'place', position: lonLatToEcef(compare.centre), width: 1.5 * compare.widthM });
    else if (job && reflector) zoomToReflector(job, reflector);
  });
  const [hasPlanned, setHasPlanned] = useState(false);
  if (job && !hasPlanned) setHasPlanned(true);
  useEffect(() => (hasPlanned ? showSubject() : undefined), [hasPlanned]);

  return useMemo(() => {
    if (!plan || !scenario) return undefined;
    const taken = { plan, scenario, job, reflector };
    if (!isImageMeasure(measure)) return { ...taken, value: lessonPlanMeasures[measure].of(plan) };
    if (reflector && !isCurrent) return undefined;
    return { ...taken, value: reflector && quality ? imageMeasures[measure].of(quality) : NaN };
  }, [plan, scenario, job, reflector, measure, isCurrent, quality]);
}
