import { FileInput, ListPlus, MapPin, MoveUpRight, PenLine, Pentagon, Plus, Route, SquareDot } from 'lucide-react';
import { shapeOf } from '../../../scenario/sections/target';
import { finishDrawing, startDrawing, startFollowing, startNewDrawing } from '../../state/drawing';
import { useHasManyRequests, useShownRequest } from '../../state/shown-request';
import { setView, useView } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { Row } from '../../ui/layout';
import { Menu } from '../../ui/Menu';

const useIsDrawing = () => useView(({ tool }) => tool === 'draw');

const freshLabels = { line: 'Draw a new line', area: 'Draw a new area', point: 'Drop a new pin' };
const addingLabels = { line: 'Add a line', area: 'Add an area', point: 'Add a pin' };
const icons = { line: PenLine, area: Pentagon, point: MapPin };

/** They begin afresh where there is one request, and add to the list where there are several. */
export function NewRequestButtons() {
  const isDrawing = useIsDrawing();
  const labels = useHasManyRequests() ? addingLabels : freshLabels;
  return (
    <>
      <Row>
        <Button look="primary" icon={PenLine} onClick={() => (isDrawing ? finishDrawing() : startNewDrawing('line'))}>
          {isDrawing ? 'Stop drawing' : labels.line}
        </Button>
        {(['area', 'point'] as const).map((shape) => (
          <IconButton
            key={shape}
            look="plain"
            icon={icons[shape]}
            label={labels[shape]}
            disabled={isDrawing}
            onClick={() => startNewDrawing(shape)}
          />
        ))}
        <IconButton
          look="plain"
          icon={FileInput}
          label="Import a route"
          onClick={() => setView({ dialog: 'import' })}
        />
      </Row>
      <Button icon={Route} disabled={isDrawing} onClick={() => startFollowing()}>
        Follow a coast, river or railway
      </Button>
    </>
  );
}

const additions = (['line', 'area', 'point'] as const).map((shape) => ({
  label: addingLabels[shape],
  icon: icons[shape],
  onSelect: () => startDrawing('request', shape),
}));

const extensions = {
  line: [
    { label: 'Extend the last line', icon: MoveUpRight, intent: 'extend' },
    { label: 'Draw a further line', icon: Plus, intent: 'part' },
  ],
  area: [
    { label: 'Cut a hole', icon: SquareDot, intent: 'hole' },
    { label: 'Draw a further part', icon: Plus, intent: 'part' },
  ],
  point: [{ label: 'Drop a further pin', icon: Plus, intent: 'part' }],
} as const;

/** They add to the shown request's ground. Beside a lone request is the way to a second, which leaves no room for their labels. */
export function ExtendButtons() {
  const shared = { look: 'plain', disabled: useIsDrawing() } as const;
  const shape = shapeOf(useShownRequest());
  const isAlone = !useHasManyRequests();
  return (
    <Row>
      {isAlone && (
        <Menu items={additions}>
          <Button {...shared} icon={ListPlus}>
            Add a request
          </Button>
        </Menu>
      )}
      {extensions[shape].map(({ label, icon, intent }) => {
        const props = { ...shared, icon, onClick: () => startDrawing(intent, shape) };
        return isAlone ? (
          <IconButton key={label} label={label} {...props} />
        ) : (
          <Button key={label} {...props}>
            {label}
          </Button>
        );
      })}
    </Row>
  );
}
