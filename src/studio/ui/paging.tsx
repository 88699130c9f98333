import { useState, type ReactNode } from 'react';
import { Button } from './Button';

const PAGE = 100;

/** The first few of a long list, and a button for more while any are left. */
export function usePaged<Item>(
  items: readonly Item[],
  plural: string,
  first = PAGE,
): { shown: readonly Item[]; more: ReactNode } {
  const [count, setCount] = useState(first);
  const more = items.length > count && (
    <Button look="quiet" onClick={() => setCount(count + PAGE)}>
      Show more of the {items.length} {plural}
    </Button>
  );
  return { shown: items.slice(0, count), more };
}
