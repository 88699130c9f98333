import { startNewDrawing } from '../state/drawing';
import { deleteVertex } from '../state/vertex-edits';
import { history } from '../state/scenario-store';
import { STEPS } from '../state/steps';
import { flyTo, openStep, setView, togglePlay, useView } from '../state/view-store';

interface Shortcut {
  /** As shown, and as `nameOf` gives them. */
  readonly keys: readonly string[];
  readonly does: string;
  readonly run: (key: string) => void;
}

function deleteChosenVertex(): void {
  const { vertex } = useView.getState();
  if (vertex) deleteVertex(vertex);
}

export const shortcuts: readonly Shortcut[] = [
  { keys: STEPS.map((_, i) => String(i + 1)), does: 'Open a step', run: (key) => openStep(STEPS[Number(key) - 1]) },
  { keys: ['D'], does: 'Draw a new line', run: () => startNewDrawing('line') },
  { keys: ['A'], does: 'Draw a new area', run: () => startNewDrawing('area') },
  { keys: ['N'], does: 'Drop a new pin', run: () => startNewDrawing('point') },
  { keys: ['Enter'], does: 'Finish the drawing', run: () => setView({ tool: undefined }) },
  { keys: ['Delete', 'Backspace'], does: 'Delete the chosen vertex', run: deleteChosenVertex },
  { keys: ['Ctrl+Z'], does: 'Undo', run: () => history().undo() },
  { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], does: 'Redo', run: () => history().redo() },
  { keys: ['Space', 'K'], does: 'Play or pause the pass', run: togglePlay },
  { keys: ['T'], does: 'Show the whole target', run: () => flyTo({ kind: 'target' }) },
  { keys: ['S'], does: 'Show the satellite and its beam', run: () => flyTo({ kind: 'pass' }) },
  { keys: ['G'], does: 'Go to a place', run: () => setView({ dialog: 'go-to' }) },
  { keys: ['P'], does: 'Presentation view', run: () => setView({ isPresenting: !useView.getState().isPresenting }) },
  {
    keys: ['Escape'],
    does: 'Put down the tool, or leave the presentation',
    run: () => setView({ tool: undefined, vertex: undefined, dialog: undefined, isPresenting: false }),
  },
  { keys: ['?'], does: 'List the shortcuts', run: () => setView({ dialog: 'shortcuts' }) },
];

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

/** Whether a dialog or the focused element has its own use for the key. */
function isTaken({ target }: KeyboardEvent, name: string): boolean {
  // A dialog's code may still be loading when its first letters are typed.
  if (useView.getState().dialog !== undefined && name !== 'Escape') return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('input:not([type=range], [type=checkbox], [type=radio]), textarea, [role=dialog], [role=menu]'))
    return true;
  if (target.closest('select')) return !name.startsWith('Ctrl+');
  const presses = name === 'Space' || (name === 'Enter' && useView.getState().tool === undefined);
  return presses && target.closest('button, summary, a, input') !== null;
}

export function listenForShortcuts(): () => void {
  const onKey = (event: KeyboardEvent) => {
    const name = nameOf(event);
    const shortcut = shortcuts.find(({ keys }) => keys.includes(name));
    if (!shortcut || event.altKey || event.defaultPrevented || isTaken(event, name)) return;
    event.preventDefault();
    shortcut.run(name);
  };
  addEventListener('keydown', onKey);
  return () => removeEventListener('keydown', onKey);
}
