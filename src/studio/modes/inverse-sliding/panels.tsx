import { useMemo } from 'react';
import { piecewiseAt } from '../../../math/polynomial';
import { degrees, linspace, maxOf, minOf } from '../../../math/scalar';
import { dopplerCentroid, pulsesPerStep } from '../../../planning/modes/inverse-sliding/design';
import { requestsFor } from '../../../planning/modes/inverse-sliding/places';
import type { Chart } from '../../charts/chart';
import { TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { useShownRequest } from '../../state/shown-request';
import { NumberField, SelectField } from '../../ui/fields';
import { formatQuantity } from '../../ui/format';
import { Note, Section } from '../../ui/layout';
import { usePalette } from '../../ui/palette';
import { fillBand } from '../bands';
import { SceneSummary } from '../common';
import { designPanel, editMode, useDesign, useMode, type DesignProps } from '../mode-state';

type Props = DesignProps<'inverse-sliding'>;
const edit = editMode<'inverse-sliding'>;

export function Places() {
  const mode = useMode<'inverse-sliding'>();
  const { lines, resolutionM } = useShownRequest();
  const requests = requestsFor(lines.find((line) => line.length > 1) ?? [], mode.requests, resolutionM);
  return (
    <Section title="Places">
      <SceneSummary />
      <Note>
        On a line, each vertex is a place with its own resolution, in place of the one above. Drag the line to mark
        another.
      </Note>
      {requests.map((request, i) => (
        <NumberField
          key={i}
          label={`P${i + 1}`}
          help={`The azimuth resolution asked for ${formatQuantity(100 * request.share, '%', 2)} of the way along the line.`}
          unit="m"
          value={Number(request.resolutionM.toPrecision(4))}
          onChange={(value) => edit({ requests: requests.with(i, { ...request, resolutionM: value }) })}
        />
      ))}
    </Section>
  );
}

const laws = { auto: 'Cubic, else spline', cubic: 'Cubic', spline: 'Spline' };

export function RateLaw() {
  const { rateLaw } = useMode<'inverse-sliding'>();
  const used = useDesign('inverse-sliding')?.rateLaw;
  return (
    <Section title="Steering">
      <SelectField
        label="Steering rate"
        help="One cubic in time is the paper’s law. A spline meets requests that no cubic can."
        options={laws}
        value={rateLaw}
        onChange={(value) => edit({ rateLaw: value })}
      />
      {rateLaw === 'auto' && used && (
        <Note>
          {used === 'cubic' ? 'A cubic meets every request.' : 'No cubic meets these requests, so a spline is flown.'}
        </Note>
      )}
    </Section>
  );
}

const deramps = { centroid: 'The true centroid', linear: 'A straight ramp' };

export function Deramp() {
  const { deramp } = useMode<'inverse-sliding'>();
  return (
    <Section title="Processor">
      <SelectField
        label="Deramp"
        help="What is taken out of the Doppler history before upsampling. A straight ramp leaves more than the PRF, which aliases."
        options={deramps}
        value={deramp}
        onChange={(value) => edit({ deramp: value })}
      />
    </Section>
  );
}

function SteeringRate({ design: { places, prf, rateLaw }, planned }: Props) {
  const charts = useMemo((): Chart[] => {
    const { duration, design: law, flown } = planned.acquisition;
    const times = linspace(0, duration, 301);
    const rates = times.map((time) => piecewiseAt(law.scan, time, 1));
    const marked = places.toSorted((a, b) => a.time - b.time);
    const rate: Chart = {
      title: 'Steering rate',
      help: 'A faster scan shortens the dwell, and so coarsens the resolution.',
      x: TIME_AXIS,
      y: { label: 'Rate', unit: '°/s' },
      series: [
        { label: rateLaw === 'cubic' ? 'Cubic' : 'Spline', x: times, y: rates.map(degrees) },
        {
          label: 'Places',
          x: marked.map(({ time }) => time),
          y: marked.map((place) => degrees(place.rate)),
          style: 'points',
        },
      ],
    };
    const steps: Chart = {
      title: 'Pulses for each beam step',
      help: `How many pulses the array holds each of its steps of ${formatQuantity(degrees(flown.scanStep), '°')} for.`,
      x: TIME_AXIS,
      y: { label: 'Pulses', unit: '', leastSpan: 4 },
      series: [{ label: 'Pulses', x: times, y: rates.map((value) => pulsesPerStep(flown.scanStep, value, prf)) }],
    };
    return flown.scanStep > 0 ? [rate, steps] : [rate];
  }, [places, prf, rateLaw, planned]);
  return <TimeCharts planned={planned} charts={charts} />;
}

function TimeFrequency({ design: { beamBand, prf, ramp }, planned }: Props) {
  const palette = usePalette();
  const charts = useMemo(() => {
    const times = linspace(0, planned.acquisition.duration, 201);
    const centroids = times.map((time) => dopplerCentroid(planned.acquisition, time));
    const afterRamp = centroids.map((centroid, i) => centroid - ramp.atStart - ramp.slope * times[i]);
    const half = beamBand / 2000;
    const nyquist = prf / 2000;
    const reach = 1.1 * Math.max(nyquist, maxOf(afterRamp.map(Math.abs)) / 1000 + half);
    const chartOf = (title: string, help: string, hertz: number[], isRaw = false): Chart => {
      const middles = hertz.map((value) => value / 1000);
      const [lows, highs] = [-half, half].map((offset) => middles.map((value) => value + offset));
      const aliases = !isRaw && (maxOf(highs) > nyquist || minOf(lows) < -nyquist);
      return {
        title,
        help,
        x: TIME_AXIS,
        y: { label: 'Doppler', unit: 'kHz', range: isRaw ? [minOf(lows), maxOf(highs)] : [-reach, reach] },
        series: [{ label: 'Beam', x: times, y: middles }],
        limits: { label: '±PRF/2', values: [-nyquist, nyquist] },
        backdrop: {
          legend: aliases ? [{ label: 'Aliased', colour: palette.series[1], mark: 'area' }] : [],
          paint(painter) {
            fillBand(painter, times, [lows, highs], palette.series[0], 0.3);
            // What lies beyond one limit comes back in from the other.
            for (const side of aliases ? [-1, 1] : []) {
              const folded = (side > 0 ? highs : lows).map(
                (edge) => side * (Math.max(side * edge, nyquist) - 2 * nyquist),
              );
              fillBand(painter, times, [times.map(() => -side * nyquist), folded], palette.series[1], 0.75);
            }
          },
        },
      };
    };
    return [
      chartOf('As recorded', 'The scan carries the beam’s Doppler band over many times the PRF.', centroids, true),
      chartOf(
        'Linear deramp',
        'A straight ramp leaves the bend of the centroid, and what passes half the PRF aliases.',
        afterRamp,
      ),
      chartOf(
        'Centroid removed',
        'With the whole centroid taken out, only the beam’s own band is left.',
        times.map(() => 0),
      ),
    ];
  }, [beamBand, prf, ramp, planned, palette]);
  return <TimeCharts planned={planned} charts={charts} />;
}

export const steeringRatePanel = designPanel('inverse-sliding', 'Steering rate', SteeringRate);
export const timeFrequencyPanel = designPanel('inverse-sliding', 'Time and Doppler', TimeFrequency);
