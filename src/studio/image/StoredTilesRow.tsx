import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { MOST_STORED, STORE_CHANNEL, storedTiles, TILE_BYTES } from '../../workers/stored-tiles';
import { notifyError } from '../state/notices';
import { Button } from '../ui/Button';
import { countOf } from '../ui/format';
import { Term } from '../ui/Term';

const megabytes = (tiles: number) => `${Math.ceil((tiles * TILE_BYTES) / 1e6)} MB`;

/** How many tiles this browser keeps, and the way to be rid of them. */
export function StoredTilesRow() {
  const [count, setCount] = useState<number | undefined>(0);
  useEffect(() => {
    const channel = new BroadcastChannel(STORE_CHANNEL);
    const recount = () => void storedTiles.count().then(setCount);
    channel.addEventListener('message', recount);
    recount();
    return () => channel.close();
  }, []);
  return (
    <div className="row">
      <Term
        help={`Finished tiles stay in this browser, so an image that you have seen comes back at once. Beyond ${megabytes(MOST_STORED)} the longest unused go. Clearing them leaves your scenarios alone.`}
      >
        Stored
      </Term>
      <span className="spacer" />
      <output className="note" aria-label="Stored tiles" aria-live="off">
        {count === undefined
          ? 'Not allowed here'
          : count
            ? `${countOf(count, 'tile')}, ${megabytes(count)}`
            : 'No tiles'}
      </output>
      <Button icon={Trash2} disabled={!count} onClick={() => void storedTiles.clear().catch(notifyError)}>
        Clear
      </Button>
    </div>
  );
}
