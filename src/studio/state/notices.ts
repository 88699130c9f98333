import { create } from 'zustand';
import { isInputError, messageOf } from '../../math/errors';

export interface Notice {
  readonly text: string;
  readonly tone: 'info' | 'trouble';
  readonly action?: { readonly label: string; readonly run: () => void };
}

const INFO_MILLISECONDS = 6000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export const dismiss = (notice: Notice): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

/** Shows a message over the globe. Trouble, or an offer, stays until it is dismissed. */
export function notify(text: string, tone: Notice['tone'] = 'info', action?: Notice['action']): void {
  const notice = { text, tone, action };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.text !== text).slice(-2), notice],
  }));
  if (tone === 'info' && !action) setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export const explanationOf = (error: unknown): string =>
  isInputError(error)
    ? error.message
    : `Something went wrong in Meander, and your work is unchanged. ${messageOf(error)}`;

export const notifyError = (error: unknown): void => notify(explanationOf(error), 'trouble');
