import type { ScenarioDraft } from '../scenario';

export interface Example {
  /** Its name on the command line. */
  readonly id: string;
  readonly summary: string;
  readonly scenario: ScenarioDraft;
}
