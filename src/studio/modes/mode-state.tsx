import type { ComponentType } from 'react';
import type { ModeDesign } from '../../planning/modes';
import type { PlannedAcquisition } from '../../planning/plan';
import type { ModeOf, ModeType } from '../../scenario/sections/mode';
import { usePlan, usePlanned } from '../state/plan-store';
import { tryEdit, useScenario } from '../state/scenario-store';
import { Empty } from '../ui/layout';
import { acquisitionPanel, type Panel } from '../ui/Panels';

export type DesignOf<Type extends ModeDesign['type']> = ModeDesign & { readonly type: Type };

export interface DesignProps<Type extends ModeDesign['type']> {
  readonly design: DesignOf<Type>;
  readonly planned: PlannedAcquisition;
}

/** The design of the chosen acquisition, or of a plan that failed to give one. */
export function useShownDesign(): ModeDesign | undefined {
  const planned = usePlanned();
  return usePlan(({ plan }) => planned?.design ?? plan?.design);
}

/** The shown design, unless it still belongs to another mode. */
export function useDesign<Type extends ModeDesign['type']>(type: Type): DesignOf<Type> | undefined {
  const design = useShownDesign();
  return design?.type === type ? (design as DesignOf<Type>) : undefined;
}

/** For controls that are mounted only in their own mode. */
export const useMode = <Type extends ModeType>(): ModeOf<Type> => useScenario(({ mode }) => mode as ModeOf<Type>);

/** Returns why not, if the change is refused. */
export const editMode = <Type extends ModeType>(change: Partial<ModeOf<Type>>): string | undefined =>
  tryEdit(({ mode }) => void Object.assign(mode, change));

export function designPanel<Type extends ModeDesign['type']>(
  type: Type,
  title: string,
  Inner: ComponentType<DesignProps<Type>>,
): Panel {
  function Content({ planned }: { planned: PlannedAcquisition }) {
    const design = useDesign(type);
    return design ? <Inner design={design} planned={planned} /> : <Empty>Planning…</Empty>;
  }
  return acquisitionPanel(title, Content);
}
