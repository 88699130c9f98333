import { secondsToUtc } from '../earth/time';

/** For a sentence, such as `2026-06-18 09:21 UTC`. */
export const utcInWords = (seconds: number): string => `${secondsToUtc(seconds).slice(0, 16).replace('T', ' ')} UTC`;

/** Never rounded up to a whole that it is not. */
export const percentInWords = (share: number): string => `${share > 0.99999 ? 100 : Math.floor(1000 * share) / 10} %`;
