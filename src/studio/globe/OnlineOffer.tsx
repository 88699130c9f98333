import { useState } from 'react';
import { setOnline, useOnline } from '../state/online';
import { useDocument } from '../state/scenario-store';
import { useView } from '../state/view-store';
import { Button } from '../ui/Button';

/** Asks once on the first visit, and again for each scenario that was made with online data. */
export function OnlineOffer() {
  const { isOn, sources } = useOnline();
  const id = useDocument((document) => document.id);
  const restsOnline = useDocument(({ scenario }) => scenario.scene.online);
  const isBusy = useView(
    ({ isPresenting, isInLesson, tool }) => isInLesson || !!tool || (isPresenting && !restsOnline),
  );
  const [declinedFor, setDeclinedFor] = useState<string>();
  if (isOn || isBusy || declinedFor === id || (isOn === false && !restsOnline)) return null;
  const hosts = [...new Set(Object.values(sources).map((address) => new URL(address).host))].join(' and ');
  return (
    <section className="online-offer" aria-label="Online data">
      <p>
        <strong>
          {restsOnline ? 'This scenario rests on online terrain and maps.' : 'Use real terrain and maps?'}
        </strong>{' '}
        {restsOnline && 'Its plan and image differ without them. '}
        <span className="note">This contacts {hosts}.</span>
      </p>
      <Button look="primary" onClick={() => setOnline(true)}>
        Go online
      </Button>
      <Button
        onClick={() => {
          setOnline(false);
          setDeclinedFor(id);
        }}
      >
        Stay offline
      </Button>
    </section>
  );
}
