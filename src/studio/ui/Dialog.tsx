import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { setView } from '../state/view-store';
import { Boundary } from './Boundary';
import { Button } from './Button';

export const closeDialog = (): void => setView({ dialog: undefined });

/** The field marked `data-autofocus` takes the focus, rather than the Close button. */
function focusFirstField(event: Event): void {
  const field = event.target instanceof Element ? event.target.querySelector<HTMLElement>('[data-autofocus]') : null;
  if (field) event.preventDefault();
  field?.focus();
}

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
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="veil" />
        <Radix.Content
          className={wide ? 'dialog wide' : 'dialog'}
          aria-describedby={undefined}
          onOpenAutoFocus={focusFirstField}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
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
