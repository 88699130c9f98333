import { Maximize, X } from 'lucide-react';
import { useMemo } from 'react';
import { lonLatText } from '../../earth/wgs84';
import { nearestTown } from '../dialogs/find-place';
import type { OpenRecording } from '../state/recording-store';
import { Button } from '../ui/Button';
import { formatLength, formatQuantity } from '../ui/format';
import { Figures, Note, Row } from '../ui/layout';
import { closeRecording, showWholeRecording } from './actions';
import './recording.css';

/** Stands where the plan's verdict does. */
export default function RecordingCard({ recording: { job, summary } }: { recording: OpenRecording }) {
  const {
    format,
    collector,
    polarisation,
    startUtc,
    seconds,
    pulses,
    samples,
    carrierHz,
    bandwidthHz,
    lengthM,
    widthM,
    centre,
    notes,
  } = summary;
  const town = useMemo(() => nearestTown(centre), [centre]);
  const figures = [
    { label: 'Format', value: format },
    ...(collector ? [{ label: 'From', value: collector }] : []),
    { label: 'Recorded', value: `${startUtc.slice(0, 16).replace('T', ' ')} UTC` },
    { label: 'Duration', value: formatQuantity(seconds, 's') },
    { label: 'Samples', value: `${pulses} × ${samples}`, help: 'Pulses, and the samples that are stored for each.' },
    { label: 'Carrier', value: formatQuantity(carrierHz / 1e9, 'GHz') },
    { label: 'Bandwidth', value: formatQuantity(bandwidthHz / 1e6, 'MHz') },
    ...(polarisation
      ? [{ label: 'Polarisation', value: polarisation, help: 'Sent, then received: horizontal or vertical.' }]
      : []),
    { label: 'Scene', value: `${formatLength(lengthM)} × ${formatLength(widthM)}` },
    { label: 'Centre', value: lonLatText(centre[0], centre[1], 4) },
  ];
  return (
    <section className="stack recording-card" aria-label="Recording">
      <h2>{job.name}</h2>
      <Figures figures={figures} />
      <Note>
        It lies {formatLength(town.metres)} from {town.name}.
      </Note>
      {notes.map((note) => (
        <Note key={note}>{note}</Note>
      ))}
      <Row>
        <Button icon={Maximize} onClick={showWholeRecording}>
          Show all
        </Button>
        <Button icon={X} onClick={closeRecording}>
          Close the recording
        </Button>
      </Row>
      <Note>
        The file stays on your computer, and is no part of the scenario or its link. Your plan is still in the other
        steps.
      </Note>
    </section>
  );
}
