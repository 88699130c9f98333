import { create } from 'zustand';
import { setView } from '../state/view-store';

/** What the import dialog is to show. Each request has its own key. */
export type Source = { readonly key: string } & (
  | { readonly kind: 'files'; readonly files: readonly File[] }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'celestrak'; readonly words: string }
  | { readonly kind: 'terrain' }
  | { readonly kind: 'target' }
);

export const useSource = create<{ source?: Source }>(() => ({}));

let requests = 0;
const nextKey = () => String(++requests);

function show(source: Source): void {
  useSource.setState({ source });
  setView({ dialog: 'import' });
}

export const importFiles = (files: readonly File[]): void => show({ key: nextKey(), kind: 'files', files });
export const importText = (text: string): void => show({ key: nextKey(), kind: 'text', text });
export const importFromCelestrak = (words: string): void => show({ key: nextKey(), kind: 'celestrak', words });
export const importOnlineHeights = (): void => show({ key: nextKey(), kind: 'terrain' });
export const importOwnTarget = (): void => show({ key: nextKey(), kind: 'target' });
export const forgetSource = (): void => useSource.setState({ source: undefined });
