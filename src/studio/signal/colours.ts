import type { Palette } from '../ui/palette';

/** The timing diagram's colours, so that its bands can be recognised here. */
export const pulseColours = ({ muted, series, danger }: Palette) => ({
  transmission: muted,
  echo: series[0],
  nadir: series[1],
  window: series[2],
  lost: danger,
});
