import { useEffect, type ReactNode } from 'react';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { setCursor, useGlobe } from './context';

/** Says what a click on the globe will do, under a crosshair, with a button that puts the tool down. */
export function Callout({ exit, children }: { exit: string; children: ReactNode }) {
  const globe = useGlobe();
  useEffect(() => {
    setCursor(globe, 'crosshair');
    return () => setCursor(globe, '');
  }, [globe]);
  return (
    <div className="globe-callout">
      {children}
      <Button look="primary" onClick={() => setView({ tool: undefined })}>
        {exit}
      </Button>
    </div>
  );
}
