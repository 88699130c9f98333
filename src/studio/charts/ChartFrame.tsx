import { Download } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { download, downloadTable, fileNameOf } from '../ui/download';
import { Menu } from '../ui/Menu';
import { usePalette, type Palette } from '../ui/palette';
import { Term } from '../ui/Term';

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly mark?: 'line' | 'dashed' | 'area';
}

export type Cell = string | number | null | undefined;

interface Props {
  readonly title: string;
  readonly help?: string;
  readonly legend?: readonly LegendEntry[];
  /** The chart's data, header first, for saving as CSV. */
  readonly table: () => readonly (readonly Cell[])[];
  /** Holds the canvases that are saved as the chart's image. */
  readonly children: ReactNode;
}

function saveImage(plot: HTMLElement, title: string, legend: readonly LegendEntry[], palette: Palette): void {
  const bounds = plot.getBoundingClientRect();
  const ratio = 2;
  const margin = 12;
  const heading = legend.length > 0 ? 48 : 30;
  const size = { width: ratio * (bounds.width + 2 * margin), height: ratio * (bounds.height + heading + margin) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const context = canvas.getContext('2d');
  if (!context) return;
  const write = (text: string, colour: string, weight: number, x: number, y: number) => {
    Object.assign(context, { fillStyle: colour, font: `${weight} 12px ${getComputedStyle(plot).fontFamily}` });
    context.fillText(text, x, y);
    return x + context.measureText(text).width + margin;
  };
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, size.width, size.height);
  context.scale(ratio, ratio);
  write(title, palette.text, 600, margin, 20);
  legend.reduce(
    (x, { label, colour, mark }) => write(`${mark === 'dashed' ? '--' : '—'} ${label}`, colour, 500, x, 38),
    margin,
  );
  for (const part of plot.querySelectorAll('canvas')) {
    const { left, top, width, height } = part.getBoundingClientRect();
    context.drawImage(part, margin + left - bounds.left, heading + top - bounds.top, width, height);
  }
  canvas.toBlob((blob) => blob && download(fileNameOf(title, 'png'), blob, 'image/png'));
}

/** The title, the legend and the saving that every chart has. */
export function ChartFrame({ title, help, legend = [], table, children }: Props) {
  const plot = useRef<HTMLDivElement>(null);
  const palette = usePalette();
  const items = [
    { label: 'Save as image', onSelect: () => plot.current && saveImage(plot.current, title, legend, palette) },
    { label: 'Save as CSV', onSelect: () => void downloadTable(title, table()) },
  ];
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>
        <strong>
          <Term help={help}>{title}</Term>
        </strong>
        <span className="legend">
          {legend.map(({ label, colour, mark = 'line' }) => (
            <span key={label}>
              <i className={mark} style={{ color: colour }} />
              {label}
            </span>
          ))}
        </span>
        <Menu items={items}>
          <Button look="quiet" className="icon-only small" icon={Download} aria-label={`Save the chart: ${title}`} />
        </Menu>
      </figcaption>
      <div className="plot" ref={plot}>
        {children}
      </div>
    </figure>
  );
}
