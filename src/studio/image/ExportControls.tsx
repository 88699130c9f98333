import { Download } from 'lucide-react';
import { COARSEST_SPACING, FINEST_SPACING } from '../../imagery/mosaic';
import { isCancellation } from '../../workers/imaging-pool';
import { clamp } from '../../math/scalar';
import { useExport } from '../state/export-store';
import { notifyError } from '../state/notices';
import { useShownRecording } from '../state/recording-store';
import { Button } from '../ui/Button';
import { NumberField } from '../ui/fields';
import { Note, Row, Section } from '../ui/layout';
import { useImage, useShownJob } from './image-store';

const PRODUCTS = [
  { label: 'GeoTIFF', kind: 'exportGeoTiff', needsPlan: false },
  { label: 'SICD', kind: 'exportSicd', needsPlan: false },
  { label: 'CPHD', kind: 'exportCphd', needsPlan: true },
  { label: 'Raw echoes', kind: 'exportRaw', needsPlan: true },
  { label: 'Complex and echoes', kind: 'exportComplex', needsPlan: true },
] as const;

const setRunning = (running: ReturnType<typeof useExport.getState>['running']) => useExport.setState({ running });

export function ExportControls() {
  const job = useShownJob();
  const isRecording = useShownRecording() !== undefined;
  const sight = useImage((image) => image.sight);
  const { spacing: typed, running } = useExport();
  const onScreen = clamp(Number((sight?.pixelM ?? 1).toPrecision(2)), FINEST_SPACING, COARSEST_SPACING);
  const spacing = typed ?? onScreen;

  const start = async (kind: (typeof PRODUCTS)[number]['kind']) => {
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
      ? useExport.setState({ spacing: value })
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
      {typed !== undefined && (
        <Button look="quiet" onClick={() => useExport.setState({ spacing: undefined })}>
          Follow the zoom again
        </Button>
      )}
      <Row>
        {PRODUCTS.filter(({ needsPlan }) => !needsPlan || !isRecording).map(({ label, kind }) => (
          <Button
            key={kind}
            icon={Download}
            disabled={!job || !sight || running !== undefined}
            onClick={() => void start(kind)}
          >
            {label}
          </Button>
        ))}
      </Row>
      <Note>
        GeoTIFF tiles of power open in GDAL and QGIS, and a SICD holds complex pixels. Each comes with a STAC item.
        {!isRecording && ' CPHD and raw echoes are for your own processor.'}
      </Note>
    </Section>
  );
}
