import { useView, type View } from '../state/view-store';

/** What canvases need of the theme. The series are Okabe and Ito's colour-blind-safe set, adjusted for contrast. */
export const palettes = {
  light: {
    series: ['#0072b2', '#d55e00', '#009e73', '#b5579a', '#b98000', '#3d9fd6'],
    text: '#1b2530',
    muted: '#566372',
    grid: '#e6eaee',
    surface: '#ffffff',
    danger: '#c0262d',
    map: {
      sea: '#c9dde9',
      land: '#f1efe7',
      shore: '#93b1c4',
      river: '#8ab8d8',
      border: '#b9b2a6',
      town: '#e8e3d9',
      green: '#e0e8d2',
      wood: '#cfdfc3',
      building: '#d6cfc3',
      road: '#ffffff',
      railway: '#7d7f86',
    },
  },
  dark: {
    series: ['#56b4e9', '#f2934a', '#35c79c', '#dd92c4', '#e9cf4f', '#9aa8ff'],
    text: '#e6ebf0',
    muted: '#9aa7b5',
    grid: '#27313c',
    surface: '#161d25',
    danger: '#ff7b7f',
    map: {
      sea: '#0e1c2a',
      land: '#28323a',
      shore: '#46617a',
      river: '#3a5f7f',
      border: '#5a646d',
      town: '#2f3840',
      green: '#293a37',
      wood: '#264036',
      building: '#3e464f',
      road: '#4f5963',
      railway: '#9199a3',
    },
  },
} satisfies Record<View['theme'], unknown>;

export type Palette = (typeof palettes)[View['theme']];

export const usePalette = (): Palette => palettes[useView((view) => view.theme)];
export const seriesColour = ({ series }: Palette, index: number): string => series[index % series.length];
/** The place among the series of the colour for ground in shadow or layover. */
export const HIDDEN_COLOUR = 3;
