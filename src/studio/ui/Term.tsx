import { Tooltip } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { glossary } from './glossary';

/** Shows `text` while its one child is hovered or focused. */
export function Hint({ text, children }: { text: ReactNode; children: ReactElement }) {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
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
    <Hint text={help}>
      <span className="term">{children}</span>
    </Hint>
  );
}
