import { Tooltip } from 'radix-ui';
import { useRef, useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { glossary } from './glossary';

interface HintProps {
  readonly text: ReactNode;
  /** A finger cannot hover, so a definition opens on a tap, and closes on the next one anywhere. */
  readonly isDefinition?: boolean;
  readonly children: ReactElement;
}

/** Shows `text` while its one child is hovered or focused. */
export function Hint({ text, isDefinition = false, children }: HintProps) {
  const [isOpen, setIsOpen] = useState(false);
  const isOpeningTap = useRef(false);
  const openOnTap = (event: MouseEvent) => {
    if (!isOpeningTap.current) return;
    isOpeningTap.current = false;
    // Neither the hint's own closing follows, nor the action of a label round the term.
    event.preventDefault();
    setIsOpen(true);
  };
  return (
    <Tooltip.Root open={isOpen} onOpenChange={setIsOpen}>
      <Tooltip.Trigger
        asChild
        onPointerDown={({ pointerType }) => (isOpeningTap.current = isDefinition && pointerType !== 'mouse' && !isOpen)}
        onClick={openOnTap}
      >
        {children}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="hint" sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

export const meaningOf = (label: string): string | undefined =>
  Object.hasOwn(glossary, label) ? glossary[label] : undefined;

/** A label that explains itself, with `help` or else from the glossary. */
export function Term({ children, help = meaningOf(children) }: { children: string; help?: string }) {
  if (!help) return children;
  return (
    <Hint text={help} isDefinition>
      <span className="term">{children}</span>
    </Hint>
  );
}
