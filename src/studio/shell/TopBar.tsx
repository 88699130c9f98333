import {
  BadgeCheck,
  BookA,
  Download,
  Earth,
  Ellipsis,
  FolderOpen,
  GraduationCap,
  Keyboard,
  LayoutGrid,
  Link,
  Minimize2,
  Moon,
  Presentation,
  Redo2,
  Scale,
  Sun,
  Undo2,
} from 'lucide-react';
import { FileActions } from '../files/FileActions';
import { history, tryEdit, useCanRedo, useCanUndo, useScenario } from '../state/scenario-store';
import { setTheme, setView, useView } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { TextInput } from '../ui/inputs';
import { Menu } from '../ui/Menu';

const opens = (dialog: string) => () => setView({ dialog });

const moreItems = [
  { label: 'Presentation view', icon: Presentation, onSelect: () => setView({ isPresenting: true, tool: undefined }) },
  { label: 'Globe and online data', icon: Earth, onSelect: opens('ground') },
  { label: 'Glossary', icon: BookA, onSelect: opens('glossary') },
  { label: 'Validation', icon: BadgeCheck, onSelect: opens('validation') },
  { label: 'Keyboard shortcuts', icon: Keyboard, onSelect: opens('shortcuts') },
  { label: 'Third-party licences', icon: Scale, onSelect: () => window.open('./third-party-notices.txt', '_blank') },
];

function Actions() {
  const canUndo = useCanUndo();
  const canRedo = useCanRedo();
  const isDark = useView((view) => view.theme === 'dark');
  return (
    <>
      <Button look="quiet" icon={FolderOpen} onClick={opens('library')}>
        Library
      </Button>
      <Button look="quiet" icon={LayoutGrid} onClick={opens('examples')}>
        Examples
      </Button>
      <Button look="quiet" className="labelled" icon={GraduationCap} onClick={opens('lessons')}>
        Lessons
      </Button>
      <span className="spacer" />
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => history().undo()} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => history().redo()} />
      <FileActions />
      <Button icon={Download} onClick={opens('export')}>
        Export
      </Button>
      <Button look="primary" icon={Link} onClick={opens('share')}>
        Share
      </Button>
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={() => setTheme(isDark ? 'light' : 'dark')}
      />
      <Menu items={moreItems}>
        <Button look="quiet" className="icon-only" icon={Ellipsis} aria-label="More" />
      </Menu>
    </>
  );
}

export function TopBar() {
  const name = useScenario((scenario) => scenario.name);
  const isPresenting = useView((view) => view.isPresenting);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Meander
      </h1>
      <div className="scenario-name">
        <TextInput
          aria-label="Scenario name"
          value={name}
          onChange={(text) => tryEdit((draft) => void (draft.name = text))}
        />
      </div>
      {isPresenting ? (
        <>
          <span className="spacer" />
          <Button look="quiet" icon={Minimize2} onClick={() => setView({ isPresenting: false })}>
            Leave presentation
          </Button>
        </>
      ) : (
        <Actions />
      )}
    </header>
  );
}
