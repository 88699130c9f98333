import { exampleScenario } from '../../scenario/examples';
import { planMode, type ModeDesign } from '.';

/** Plans a mode's example, which has the mode's name. */
export function exampleDesign<Type extends ModeDesign['type']>(type: Type) {
  const { take, design } = planMode(exampleScenario(type));
  if (!take || design?.type !== type) throw new Error(`The ${type} example cannot be planned.`);
  return { ...take, design: design as ModeDesign & { type: Type } };
}
