import { Copy, Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { MAX_LINK_LENGTH, SAFE_LINK_LENGTH } from '../../scenario/link';
import { saveScenarioFile } from '../files/save-scenario';
import { shareLink } from '../state/links';
import { useSourcesInUse } from '../state/online';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { SwitchField } from '../ui/fields';
import { formatNumber } from '../ui/format';
import { Note, Row } from '../ui/layout';

export default function ShareDialog() {
  const [presents, setPresents] = useState(false);
  const [outcome, setOutcome] = useState('');
  const link = useMemo(() => shareLink(presents ? { present: '1' } : {}), [presents]);
  const isOnline = useSourcesInUse() !== undefined;
  const isLong = link.length > SAFE_LINK_LENGTH;
  const isTooLong = link.length > MAX_LINK_LENGTH;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser did not allow copying. Select the link and copy it yourself.');
    }
  };

  return (
    <Dialog title="Share">
      <p>The link holds the whole scenario, the open step and the camera. Nothing is uploaded anywhere.</p>
      {isOnline && (
        <p>
          It rests on online terrain and maps, which it does not hold. Whoever opens it is told so, and asked before any
          are fetched.
        </p>
      )}
      {!isTooLong && (
        <textarea
          className="input code"
          aria-label="Link"
          readOnly
          rows={5}
          value={link}
          onFocus={({ target }) => target.select()}
        />
      )}
      <Note>
        {formatNumber(link.length)} characters.
        {isTooLong && ' That is more than a link can hold, so send the scenario file.'}
        {isLong &&
          !isTooLong &&
          ` Some chat and mail programs cut links over ${SAFE_LINK_LENGTH}, so the scenario file is safer.`}
      </Note>
      <SwitchField
        label="Open in presentation view"
        help="Without the controls, for a projector or an embedded frame."
        value={presents}
        onChange={setPresents}
      />
      <Row>
        <Button look={isLong ? 'plain' : 'primary'} icon={Copy} disabled={isTooLong} onClick={() => void copy()}>
          Copy link
        </Button>
        <Button look={isLong ? 'primary' : 'plain'} icon={Download} onClick={saveScenarioFile}>
          Save scenario file
        </Button>
        <output>{outcome}</output>
      </Row>
    </Dialog>
  );
}
