import { isScenarioLink, linkFields, linkToScenario, scenarioToFragment } from '../../scenario/link';
import { notifyError } from './notices';
import { sharedScenario } from './online';
import { openScenario } from './scenario-store';
import { STEPS } from './steps';
import { flyTo, openStep, setView, useView, type CameraPose } from './view-store';

export const studioAddress = (): string => location.origin + location.pathname;

/** A link to the scenario, the open step and the camera, with any further fields. */
export function shareLink(fields: Record<string, string> = {}): string {
  const { step, camera } = useView.getState();
  const pose = camera?.map((value, i) => Number(value.toFixed(i < 2 ? 6 : 1))).join('_');
  return studioAddress() + scenarioToFragment(sharedScenario(), { step, ...(pose && { camera: pose }), ...fields });
}

function poseOf(text: string | null): CameraPose | undefined {
  const [lon, lat, height, heading, pitch] = (text ?? '').split('_').map(Number);
  const isValid =
    Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && height > 0 && height < 1e9 && Number.isFinite(heading + pitch);
  return isValid ? [lon, lat, height, heading, pitch] : undefined;
}

/** Opens a share link beside the user's work. A damaged one is explained, and changes nothing. */
function openLink(link: string): void {
  const fields = linkFields(link);
  try {
    if (fields.has('lesson')) {
      import('../lessons/session').then(({ openLessonLink }) => openLessonLink(link)).catch(notifyError);
    } else if (isScenarioLink(link)) {
      openScenario(linkToScenario(link));
      const pose = poseOf(fields.get('camera'));
      flyTo(pose ? { kind: 'pose', pose } : { kind: 'target' });
    }
    const step = STEPS.find((each) => each === fields.get('step'));
    if (step) openStep(step);
    if (step && !isScenarioLink(link)) flyTo({ kind: 'target' });
    if (fields.has('validation')) setView({ dialog: 'validation' });
    if (fields.has('present')) setView({ isPresenting: true });
  } catch (error) {
    notifyError(error);
  }
}

/** Follows the address now and whenever it changes, then clears it, so that a reload keeps later edits. */
export function followAddress(): void {
  const follow = () => {
    if (location.hash.length <= 1) return;
    openLink(location.hash);
    history.replaceState(null, '', location.pathname + location.search);
  };
  addEventListener('hashchange', follow);
  follow();
}
