import { useEffect, useState } from 'react';
import { isCancellation } from '../../workers/imaging-pool';
import { Awaited, closeImport } from '../files/import-work';
import { explanationOf } from '../state/notices';
import { openRecording } from './actions';

/** In the import dialog, until the recording is open or refused. */
export default function RecordingOpener({ files }: { files: readonly File[] }) {
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const stop = new AbortController();
    openRecording(files, stop.signal).then(
      closeImport,
      (error: unknown) => isCancellation(error) || setFailure(explanationOf(error)),
    );
    return () => stop.abort();
  }, [files]);
  return <Awaited failure={failure} />;
}
