import { Pause, Play } from 'lucide-react';
import { useState } from 'react';
import { ecefToLonLat } from '../../earth/wgs84';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { levelOf, type TilePyramid } from '../../imagery/pyramid';
import type { BackendInfo } from '../../imagery/resilient-device';
import { decibels } from '../../math/scalar';
import { useGroundPointer } from '../globe/context';
import { IconButton } from '../ui/Button';
import { countOf, formatNumber, formatQuantity } from '../ui/format';
import { Term } from '../ui/Term';
import { setImage, useImage, type ImageState } from './image-store';

const SHORT_NAMES: Record<BackendInfo['name'], string> = {
  webgpu: 'WebGPU',
  wasm: 'CPU (WebAssembly)',
  reference: 'CPU (float64)',
};

function Reading({ pyramid }: { pyramid: TilePyramid }) {
  const [text, setText] = useState('');
  useGroundPointer({
    move({ ground }) {
      const [lon, lat] = ground ? ecefToLonLat(ground) : [NaN, NaN];
      const deepest = Math.min(pyramid.finestLevel, levelOf(1.5 * (useImage.getState().sight?.pixelM ?? 0)));
      const sigmaZero = pyramid.valueAt(lon, lat, deepest)?.sigmaZero ?? NaN;
      setText(
        sigmaZero === 0 ? 'no echo' : sigmaZero > 0 ? `${decibels(sigmaZero).toFixed(1).replace('-', '−')} dB` : '',
      );
    },
    leave: () => setText(''),
  });
  return <strong data-testid="sigma-zero">{text}</strong>;
}

function Quantity({ job }: { job: ImagingJob }) {
  const mapUse = useImage((image) => image.mapUse);
  if (!isSimulation(job)) {
    return (
      <Term help="Focused from the file’s echoes. They are not calibrated, so the median of the image is shown as −10 dB.">
        Recorded echoes, relative power
      </Term>
    );
  }
  const { ground } = job.scenario.scene;
  const isMapped = Boolean(mapUse?.mapped);
  const landscape = !isMapped
    ? 'synthetic scene'
    : mapUse?.invented || mapUse?.failure
      ? 'partly mapped ground'
      : 'mapped ground';
  return (
    <Term help="Backscatter for each square metre of ground. Every pixel is focused from simulated echoes; none is a measurement.">
      {`Simulated σ⁰, ${ground === 'landscape' ? landscape : `${ground} ground`}`}
    </Term>
  );
}

function GroundSources() {
  return (
    useImage(({ mapUse }) => Boolean(mapUse?.mapped)) && (
      <p className="note ground-sources">
        Mapped: water, land cover, roads, railways and buildings. Invented: fields, trees, vehicles, and what the map
        lacks.
      </p>
    )
  );
}

function progressOf({ tilesWaiting, tilesMade, tilesFromStorage, backendInUse }: ImageState): string {
  const backend = backendInUse ? ` on ${SHORT_NAMES[backendInUse.name]}` : '';
  if (tilesWaiting > 0) return `${tilesWaiting} to go${backend}`;
  if (tilesMade === 0) return countOf(tilesFromStorage, 'tile') + (tilesFromStorage > 0 ? ' from storage' : '');
  return countOf(tilesMade, 'tile') + backend + (tilesFromStorage > 0 ? `, ${tilesFromStorage} stored` : '');
}

/** The grey scale, the value under the cursor, and what is computing the tiles. */
export function ImageLegend({ job, pyramid }: { job: ImagingJob; pyramid?: TilePyramid }) {
  const image = useImage();
  const { blackDb, whiteDb, tilesWaiting, isPaused, failure } = image;
  const forcedPrfHz = isSimulation(job) ? job.scenario.imaging.forcedPrfHz : undefined;
  const isStopped = isPaused || failure !== undefined;
  return (
    <div className="image-legend">
      <div className="row">
        <Quantity job={job} />
        <span className="spacer" />
        {pyramid && <Reading pyramid={pyramid} />}
      </div>
      {isSimulation(job) && <GroundSources />}
      {forcedPrfHz && (
        <p className="note">Forced PRF of {formatQuantity(forcedPrfHz, 'Hz', 5)}, not the plan’s pulses.</p>
      )}
      <div className="row">
        {formatNumber(blackDb)}
        <span className="grey-ramp" />
        {formatNumber(whiteDb)} dB
      </div>
      <div className="row">
        <span
          className={failure ? 'refusal' : 'note'}
          role="status"
          aria-live="off"
          aria-label="Radar image"
          aria-busy={tilesWaiting > 0 || !pyramid}
        >
          {failure ?? (isPaused ? 'Paused' : pyramid || tilesWaiting > 0 ? progressOf(image) : 'Preparing…')}
        </span>
        <span className="spacer" />
        {(isStopped || tilesWaiting > 0) && (
          <IconButton
            className="icon-only small"
            icon={isStopped ? Play : Pause}
            label={isStopped ? 'Go on focusing' : 'Stop focusing'}
            onClick={() => setImage({ isPaused: !isStopped, failure: undefined })}
          />
        )}
      </div>
    </div>
  );
}
