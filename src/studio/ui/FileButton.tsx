import type { LucideIcon } from 'lucide-react';
import { useRef } from 'react';
import { Button } from './Button';

export function FileButton({
  label,
  icon,
  accept,
  load,
}: {
  label: string;
  icon: LucideIcon;
  accept: string;
  load: (file: File) => void;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={icon} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        aria-label={label}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) load(file);
          target.value = '';
        }}
      />
    </>
  );
}
