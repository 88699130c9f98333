import { useEffect, useEffectEvent, useRef } from 'react';
import { usePalette, type Palette } from '../ui/palette';

/** A canvas ready to draw on, measured in CSS pixels. */
export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
}

interface Props {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly draw: (sheet: Sheet) => void;
}

/** Writes a line of text whose middle is level with `y`. */
export function write(
  { context }: Sheet,
  text: string,
  [x, y]: readonly [number, number],
  colour: string,
  textAlign: CanvasTextAlign = 'left',
): void {
  Object.assign(context, { fillStyle: colour, textAlign, textBaseline: 'middle' }).fillText(text, x, y);
}

/** A figure that is no plot. It fills its parent, and is drawn again at every render and change of size. */
export function Drawing({ label, draw }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const repaint = useEffectEvent(() => {
    const element = canvas.current;
    const context = element?.getContext('2d');
    if (!element || !context || element.clientWidth * element.clientHeight === 0) return;
    const { clientWidth: width, clientHeight: height } = element;
    // Setting the size also clears the canvas and its state.
    Object.assign(element, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = `11px ${getComputedStyle(element).fontFamily}`;
    draw({ context, width, height, palette });
  });
  useEffect(() => repaint());
  useEffect(() => {
    const observer = new ResizeObserver(() => repaint());
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  return <canvas ref={canvas} className="drawing" role="img" aria-label={label} />;
}
