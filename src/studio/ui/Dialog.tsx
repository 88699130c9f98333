import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { setView } from '../state/view-store';
import { Boundary } from './Boundary';
import { Button } from './Button';

export const closeDialog = (): void => setView({ dialog: undefined });

/** Open for as long as it is rendered. */
export function Dialog({
  title,
  wide = false,
  onClose = closeDialog,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose?: () => void;
  children: ReactNode;
}) {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="veil" />
        <Radix.Content className={wide ? 'dialog wide' : 'dialog'} aria-describedby={undefined}>
          <header>
            <Radix.Title>{title}</Radix.Title>
            <Button look="quiet" className="icon-only" icon={X} aria-label="Close" onClick={onClose} />
          </header>
          <section className="dialog-body stack" aria-label={`${title}, contents`} tabIndex={0}>
            <Boundary name={title}>{children}</Boundary>
          </section>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
