import type { ImagerOptions } from '../../imagery/imager';
import { setView } from '../state/view-store';
import { SelectField, SwitchField } from '../ui/fields';
import { Note } from '../ui/layout';
import { PANELS } from './actions';
import { BACKEND_NAMES, chooseBackend, useImage } from './image-store';
import { StoredTilesRow } from './StoredTilesRow';

const WINDOWS = { none: 'None', light: 'Light (Hamming 0.75)', hamming: 'Hamming', hann: 'Hann' };
const LOOKS = { 1: 'Single', 2: '2 × 2', 3: '3 × 3', 4: '4 × 4' };

type Settings = Pick<ImagerOptions, 'window' | 'looks' | 'compensatePattern' | 'autofocus'>;

/** What a plan's image and a recording's have in common. */
export function FocusFields({
  settings,
  change,
  hasPattern,
}: {
  settings: Settings;
  change: (change: Partial<Settings>) => void;
  hasPattern: boolean;
}) {
  const { backend, backendInUse } = useImage();
  return (
    <>
      <SelectField
        label="Weighting"
        help="A window over the band and the aperture lowers sidelobes and widens the response."
        options={WINDOWS}
        value={settings.window}
        onChange={(window) => change({ window })}
      />
      <SelectField<string>
        label="Looks"
        help="Averages resolution cells to smooth speckle. Zoomed-out tiles average more by themselves."
        options={LOOKS}
        value={String(settings.looks)}
        onChange={(looks) => change({ looks: Number(looks) })}
      />
      <SwitchField
        label="Compensate the pattern"
        help="Divides out the two-way antenna pattern. Without it the swath darkens towards its edges and is not calibrated."
        value={hasPattern && settings.compensatePattern}
        disabled={!hasPattern}
        onChange={(compensatePattern) => change({ compensatePattern })}
      />
      <SwitchField
        label="Autofocus"
        help="Finds from the echoes themselves a phase error that blurs azimuth, and takes it out. It leaves a sharp image as it is."
        value={settings.autofocus ?? false}
        onChange={(autofocus) => {
          change({ autofocus });
          if (autofocus) setView({ panel: PANELS.autofocus });
        }}
      />
      <SelectField
        label="Compute on"
        help="Automatic times a real GPU against WebAssembly once, and keeps the faster. Without a GPU it takes WebAssembly."
        options={BACKEND_NAMES}
        value={backend}
        onChange={chooseBackend}
      />
      {backendInUse && (
        <Note>
          In use: {backendInUse.description}. {backendInUse.mishap}
        </Note>
      )}
      <StoredTilesRow />
    </>
  );
}
