import { patchFocusers } from '../../focus/focusers';
import { algorithmsFor } from '../../imagery/job';
import type { ImagingOptions } from '../../scenario/sections/imaging';
import { useScenario } from '../state/scenario-store';
import { SelectField } from '../ui/fields';
import { Section } from '../ui/layout';
import { changeImaging } from './actions';
import { FocusFields } from './FocusFields';
import { useImage } from './image-store';

export function ProcessingControls() {
  const imaging = useScenario((scenario) => scenario.imaging);
  const job = useImage((image) => image.job);
  const names = algorithmsFor(job?.design);
  const algorithms = Object.fromEntries(names.map((name, i) => [i === 0 ? 'auto' : name, patchFocusers[name].label]));
  return (
    <Section title="Processing">
      <SelectField<ImagingOptions['algorithm']>
        label="Algorithm"
        help="How echoes become pixels. Direct backprojection is exact and slow; the others are held against it."
        options={algorithms}
        value={imaging.algorithm in algorithms ? imaging.algorithm : 'auto'}
        onChange={(algorithm) => changeImaging({ algorithm })}
      />
      <FocusFields settings={imaging} change={changeImaging} hasPattern />
    </Section>
  );
}
