import { lonLatToEcef } from '../../../earth/wgs84';
import { usePlanned } from '../../state/plan-store';
import { usePreview } from '../../state/preview';
import { shownRequest } from '../../state/shown-request';
import { chainsOf } from '../../state/vertex-edits';
import { flyTo, setView, useView } from '../../state/view-store';
import { SwitchField } from '../../ui/fields';
import { Note } from '../../ui/layout';

/** Metres of ground in view: enough for both bands of a low orbit. */
const VIEW_WIDTH = 2_400_000;

function setReach(showsReach: boolean): void {
  setView({ showsReach });
  const vertex = chainsOf(shownRequest()).at(0)?.at(0);
  if (vertex)
    flyTo(showsReach ? { kind: 'place', position: lonLatToEcef(vertex), width: VIEW_WIDTH } : { kind: 'request' });
}

export function ReachSwitch() {
  const showsReach = useView((view) => view.showsReach);
  const flying = usePlanned()?.acquisition.satellite;
  const satellite = usePreview(({ pass }) => pass?.satellite) ?? flying;
  return (
    <>
      <SwitchField
        label="Show the reach"
        help="The bands of ground on which the beam can be put, along the previewed pass or the chosen acquisition’s."
        value={showsReach}
        onChange={setReach}
      />
      {showsReach && (
        <Note>
          {satellite
            ? `The hatched ground is within the reach of ${satellite} on this pass.`
            : 'Click a pass in the table to see its reach.'}
        </Note>
      )}
    </>
  );
}
