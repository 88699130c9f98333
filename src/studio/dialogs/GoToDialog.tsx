import { MapPin, MapPinOff } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { lonLatToEcef } from '../../earth/wgs84';
import { flyTo, setView, useView } from '../state/view-store';
import { Button } from '../ui/Button';
import { closeDialog, Dialog } from '../ui/Dialog';
import { Note, Row } from '../ui/layout';
import { findPlaces, type Place } from './find-place';

function visit({ name, lon, lat }: Place): void {
  const position = lonLatToEcef([lon, lat]);
  setView({ foundPlace: { label: name, position } });
  flyTo({ kind: 'place', position, width: 250_000 });
  closeDialog();
}

export default function GoToDialog() {
  const [query, setQuery] = useState('');
  const marked = useView(({ foundPlace }) => foundPlace?.label);
  const settled = useDeferredValue(query);
  const found = useMemo(() => findPlaces(settled), [settled]);
  return (
    <Dialog title="Go to a place">
      <input
        className="input"
        aria-label="A town, or a latitude and a longitude"
        placeholder="Lisbon, or 38.72 N, 9.14 W"
        data-autofocus
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={(event) => {
          const [first] = event.key === 'Enter' ? findPlaces(query) : [];
          if (!first) return;
          event.preventDefault();
          visit(first);
        }}
      />
      <Row>
        {found.map((place) => (
          <Button key={`${place.lon} ${place.lat}`} icon={MapPin} onClick={() => visit(place)}>
            {place.name}
          </Button>
        ))}
        {marked && query === '' && (
          <Button icon={MapPinOff} onClick={() => setView({ foundPlace: undefined, dialog: undefined })}>
            Unmark {marked}
          </Button>
        )}
      </Row>
      <Note>
        {settled.trim() !== '' &&
          found.length === 0 &&
          'Nothing matches. Try a larger town nearby, or type a latitude and a longitude. '}
        Towns of over 25,000 people are built in, from GeoNames, so nothing is looked up online.
      </Note>
    </Dialog>
  );
}
