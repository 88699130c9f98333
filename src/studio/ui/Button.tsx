import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Hint } from './Term';

interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  readonly look?: 'primary' | 'plain' | 'quiet';
}

export function Button({ icon: Icon, look = 'plain', children, className = '', ...rest }: ButtonProps) {
  return (
    <button type="button" className={`button ${look} ${className}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { readonly icon: LucideIcon; readonly label: string }) {
  return (
    <Hint text={label}>
      <Button look="quiet" className="icon-only" aria-label={label} {...rest} />
    </Hint>
  );
}
