import { useMemo } from 'react';
import { useView } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { useDots } from './drawing';
import { PlaceLabels } from './PlaceLabels';

/** Marks and names the place that was searched for. */
export function FoundPlace() {
  const palette = usePalette();
  const found = useView((view) => view.foundPlace);
  const places = useMemo(() => (found ? [found] : []), [found]);
  useDots(
    useMemo(
      () => places.map(({ position }) => ({ position, colour: palette.text, outline: palette.surface, size: 9 })),
      [places, palette],
    ),
  );
  return found && <PlaceLabels places={places} />;
}
