import { multipleOfFour, zeroMatrix, type Matrix } from '../compute/spectral/matrix';
import { mixRowsInto } from '../compute/spectral/mix-rows';
import type { FocusTask, StageAxis } from './focuser';

const PULSES = 'Azimuth time';
const DOPPLER = 'Doppler frequency';
const AZIMUTH = 'Azimuth';
const WAVENUMBER = 'Azimuth wavenumber';
const DELAY = 'Delay';
const FREQUENCY = 'Range frequency';
const RANGE = 'Range';

/** For each step that a processor shows: its rows, its columns, and what to see in it. */
const STEPS = {
  Dechirped: [PULSES, DELAY, 'Mixed with the chirp of the window’s centre, each echo is a steady tone.'],
  'Beat frequencies': [PULSES, RANGE, 'Each tone’s frequency gives its range.'],
  'Residual video phase removed': [
    PULSES,
    FREQUENCY,
    'All the tones now start and end together, on a polar grid of wavenumbers.',
  ],
  'Keystone format': [PULSES, FREQUENCY, 'Range interpolation gives each column one wavenumber across the strip.'],
  'Rectangular format': [
    WAVENUMBER,
    FREQUENCY,
    'Azimuth interpolation evens out the pulses, so that two transforms finish the image.',
  ],
  'Doppler centroid removed': [
    DOPPLER,
    FREQUENCY,
    'With the scan’s own sweep taken out, the beam’s band fits within the PRF.',
  ],
  'Filtered to the beam': [DOPPLER, FREQUENCY, 'Keeping the half-power band gives every target its own dwell.'],
  'Upsampled, with its Doppler history restored': [
    DOPPLER,
    DELAY,
    'At a higher rate, the sweep can be put back without aliasing.',
  ],
  'Subaperture on the scaled clock': [
    PULSES,
    DELAY,
    'One subaperture, resampled so that the satellite seems to fly at a steady speed.',
  ],
  'Resampled in azimuth time': [
    PULSES,
    DELAY,
    'On the stretched clock, every target along the middle range has one FM rate.',
  ],
  'Doppler spectrum of the chirps': [DOPPLER, DELAY, 'Targets at one range now share one migration curve.'],
  'After chirp scaling': [DOPPLER, RANGE, 'Range is compressed and the curves are straight, with no interpolation.'],
  'After chirp scaling and phase transition': [
    PULSES,
    RANGE,
    'Each target is now a straight line with a plain quadratic phase.',
  ],
  'Resampled in Doppler': [
    DOPPLER,
    RANGE,
    'Each range has its own slight stretch, which takes out the coupling with azimuth.',
  ],
  'One subaperture’s image': [
    AZIMUTH,
    RANGE,
    'Sharp in range but coarse in azimuth. Its phase is what lets the sum sharpen.',
  ],
} as const;

/** Lets the signal inspector copy the data between steps. */
export type Observer = (step: keyof typeof STEPS, data: Matrix) => void;

const MOST_ROWS = 512;

const axisOf = (label: string, samples: number, count: number): StageAxis => ({
  label: `${label} (samples)`,
  count,
  from: -samples / 2,
  to: samples / 2,
});

/** Runs `work` with an observer if the task is being inspected, and reports the first sight of each step. */
export async function observed<T>(
  { backend, report }: FocusTask,
  work: (observe?: Observer) => Promise<T>,
): Promise<T> {
  if (!report) return work();
  const reports = new Map<string, Promise<void>>();
  const result = await work((title, data) => {
    if (reports.has(title)) return;
    const [across, along, note] = STEPS[title];
    const rows = multipleOfFour(Math.min(data.rows, MOST_ROWS));
    // Thinning an image would miss its points, so its middle is shown instead.
    const stride = across === AZIMUTH ? 1 : data.rows / rows;
    const shown = zeroMatrix(backend, rows, data.columns);
    mixRowsInto(backend, data, shown, { rowAt: (row) => Math.floor(data.rows / 2 + (row - rows / 2) * stride) });
    const axes = { across: axisOf(across, rows * stride, rows), along: axisOf(along, data.columns, data.columns) };
    reports.set(
      title,
      backend.read(shown.data).then((samples) => report({ title, note, samples, ...axes })),
    );
  });
  await Promise.all(reports.values());
  return result;
}
