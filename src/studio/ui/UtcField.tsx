import type { ComponentProps } from 'react';
import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { TextField } from './fields';
import { formatUtc } from './format';

export function UtcField({ value, onChange, ...rest }: ComponentProps<typeof TextField>) {
  const commit = (text: string) => {
    const seconds = utcToSeconds(text.replace(/\s*UTC\s*$/i, ''));
    return Number.isNaN(seconds)
      ? 'Type a date and time in UTC, such as 2026-06-18 09:30.'
      : onChange(secondsToUtc(seconds));
  };
  return <TextField value={formatUtc(utcToSeconds(value))} onChange={commit} {...rest} />;
}
