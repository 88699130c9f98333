import { lazy, type ComponentType } from 'react';
import { useView } from '../state/view-store';
import { Boundary } from '../ui/Boundary';

/** By the name that `View.dialog` holds. */
const dialogs: Readonly<Record<string, ComponentType | undefined>> = {
  share: lazy(() => import('../dialogs/ShareDialog')),
  library: lazy(() => import('../dialogs/LibraryDialog')),
  'go-to': lazy(() => import('../dialogs/GoToDialog')),
  ground: lazy(() => import('../dialogs/GroundDialog')),
  glossary: lazy(() => import('../dialogs/GlossaryDialog')),
  shortcuts: lazy(() => import('../dialogs/ShortcutsDialog')),
  lessons: lazy(() => import('../lessons/LessonsDialog')),
  validation: lazy(() => import('../validation/ValidationDialog')),
  import: lazy(() => import('../files/ImportDialog')),
  export: lazy(() => import('../files/ExportDialog')),
  examples: lazy(() => import('../dialogs/ExamplesDialog')),
};

export function Dialogs() {
  const name = useView((view) => view.dialog) ?? '';
  const Open = dialogs[name];
  return (
    <Boundary key={name} name="Dialog" quiet>
      {Open && <Open />}
    </Boundary>
  );
}
