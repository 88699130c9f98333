import { create } from 'zustand';

interface ExportState {
  /** The pixel size that the user typed, in metres. Without one it follows the zoom. */
  readonly spacing?: number;
  readonly running?: { readonly stop: AbortController; readonly share?: number };
}

/** An image's export goes on while the user looks at another step, so it is kept apart from its controls. */
export const useExport = create<ExportState>(() => ({}));
