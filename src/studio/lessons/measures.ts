import type { ReflectorQuality } from '../../imagery/quality';
import { planMeasures, type Measure } from '../../planning/measures';

/** Measured in the focused image of the lesson's reflector. */
export const imageMeasures = {
  azimuthWidth: { label: 'Azimuth width', unit: 'm', of: ({ azimuth }) => azimuth.irwM },
  rangeWidth: { label: 'Range width', unit: 'm', of: ({ range }) => range.irwM },
  azimuthPslr: { label: 'Azimuth PSLR', unit: 'dB', of: ({ azimuth }) => azimuth.pslrDb },
  rangePslr: { label: 'Range PSLR', unit: 'dB', of: ({ range }) => range.pslrDb },
} satisfies Record<string, Measure<ReflectorQuality>>;

export const measures = { ...planMeasures, ...imageMeasures };
export type MeasureName = keyof typeof measures;

export const isImageMeasure = (name: MeasureName): name is keyof typeof imageMeasures => name in imageMeasures;
