import { ZoomIn } from 'lucide-react';
import { useShownRecording } from '../state/recording-store';
import { currentScenario } from '../state/scenario-store';
import { Button } from '../ui/Button';
import { SelectField, SliderField } from '../ui/fields';
import { Note, Section } from '../ui/layout';
import { zoomToReflector } from './actions';
import { setImage, useImage, useReflectorIndex, useReflectors, useShownJob } from './image-store';

const COMPARISONS = { none: 'Nothing', scene: 'The true scene', pinned: 'These settings, pinned' };
/** The least span of the grey scale, in decibels. */
const LEAST_SPAN = 3;

export function DisplayControls() {
  const job = useShownJob();
  const isPlanned = useShownRecording() === undefined;
  const { blackDb, whiteDb, opacity, comparison } = useImage();
  const reflector = useReflectors().at(useReflectorIndex());
  const compare = (choice: keyof typeof COMPARISONS) =>
    setImage({ comparison: choice === 'pinned' ? currentScenario().imaging : choice === 'scene' ? choice : undefined });
  return (
    <Section title="Display">
      <Button
        icon={ZoomIn}
        disabled={!job || !reflector}
        onClick={() => job && reflector && zoomToReflector(job, reflector)}
      >
        Zoom to full resolution
      </Button>
      {isPlanned && reflector && (
        <Note>It goes to the reflector “{reflector.name}”, a bright test point that the simulation adds.</Note>
      )}
      <SliderField
        label="Black"
        help="The level that is drawn black."
        unit="dB"
        min={-60}
        max={20}
        step={1}
        value={blackDb}
        onChange={(value) => setImage({ blackDb: value, whiteDb: Math.max(whiteDb, value + LEAST_SPAN) })}
      />
      <SliderField
        label="White"
        help="The level that is drawn white. The nearer it is to black, the greater the contrast."
        unit="dB"
        min={-30}
        max={50}
        step={1}
        value={whiteDb}
        onChange={(value) => setImage({ whiteDb: value, blackDb: Math.min(blackDb, value - LEAST_SPAN) })}
      />
      <SliderField
        label="Opacity"
        unit="%"
        min={0}
        max={100}
        step={5}
        value={Math.round(100 * opacity)}
        onChange={(value) => setImage({ opacity: value / 100 })}
      />
      {isPlanned && (
        <SelectField
          label="Swipe against"
          help="Splits the globe, with the current image on the right."
          options={COMPARISONS}
          value={typeof comparison === 'object' ? 'pinned' : (comparison ?? 'none')}
          onChange={compare}
        />
      )}
      {isPlanned && typeof comparison === 'object' && (
        <Note>The left side keeps the pinned processing and errors. Change one below to compare.</Note>
      )}
    </Section>
  );
}
