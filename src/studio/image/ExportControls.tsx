import { Download } from 'lucide-react';
import { useState } from 'react';
import { COARSEST_SPACING, FINEST_SPACING } from '../../imagery/mosaic';
import { isCancellation } from '../../imagery/pool';
import { clamp } from '../../math/scalar';
import { notifyError } from '../state/notices';
import { Button } from '../ui/Button';
import { NumberField } from '../ui/fields';
import { Note, ProgressBar, Row, Section } from '../ui/layout';
import { useImage, type Sight } from './image-store';

export function ExportControls() {
  const job = useImage((image) => image.job);
  const sight = useImage((image) => image.sight);
  const [typed, setTyped] = useState<{ spacing: number; sight?: Sight }>();
  const [running, setRunning] = useState<{ stop: AbortController; share?: number }>();
  const onScreen = clamp(Number((sight?.pixelM ?? 1).toPrecision(2)), FINEST_SPACING, COARSEST_SPACING);
  const spacing = typed && typed.sight === sight ? typed.spacing : onScreen;

  const start = async (kind: 'exportGeoTiff' | 'exportComplex') => {
    if (!job || !sight) return;
    const stop = new AbortController();
    setRunning({ stop });
    try {
      const onProgress = (share: number) => stop.signal.aborted || setRunning({ stop, share });
      await (await import('./exports'))[kind]({ job, view: sight.box, spacing, signal: stop.signal, onProgress });
    } catch (error) {
      if (!isCancellation(error)) notifyError(error);
    }
    stop.abort();
    setRunning(undefined);
  };
  const setSpacing = (value: number) =>
    value >= FINEST_SPACING && value <= COARSEST_SPACING
      ? setTyped({ spacing: value, sight })
      : `This must be between ${FINEST_SPACING} and ${COARSEST_SPACING} m.`;

  return (
    <Section title="Export this view" folded>
      <NumberField
        label="Pixel size"
        help="It follows the zoom until you type one."
        unit="m"
        value={spacing}
        onChange={setSpacing}
      />
      {running ? (
        <>
          <ProgressBar label="Exporting" share={running.share} />
          <Button onClick={() => running.stop.abort()}>Cancel the export</Button>
        </>
      ) : (
        <Row>
          <Button icon={Download} disabled={!job || !sight} onClick={() => void start('exportGeoTiff')}>
            GeoTIFF
          </Button>
          <Button icon={Download} disabled={!job || !sight} onClick={() => void start('exportComplex')}>
            Complex and echoes
          </Button>
        </Row>
      )}
      <Note>
        GeoTIFF tiles of sigma zero come with an index for GDAL and QGIS. Complex pixels and echoes come as NumPy files
        with their geometry.
      </Note>
    </Section>
  );
}
