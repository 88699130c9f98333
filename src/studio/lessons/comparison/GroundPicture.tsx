import { useMemo } from 'react';
import { tabulate } from '../../../math/scalar';
import { ChartFrame } from '../../charts/ChartFrame';
import { Drawing, type Sheet } from '../../charts/Drawing';
import { greyPainter } from '../../image/grey';
import { useImage } from '../../image/image-store';
import { Pending } from '../../image/Pending';
import { useRequest } from '../../image/use-request';
import { formatLength } from '../../ui/format';
import { groundRaster } from './image-charts';
import type { PictureProps } from './pictures';

/** The focused image of some ground. Both sides show the same ground, in the globe's own greys. */
export function GroundPicture({ shown, other, compare: { widthM, centre } }: PictureProps) {
  const blackDb = useImage((image) => image.blackDb);
  const whiteDb = useImage((image) => image.whiteDb);
  const place = centre ?? shown.reflector ?? other.reflector;
  const raster = useMemo(() => place && groundRaster(widthM, place), [widthM, place]);
  const { value: powers, failure } = useRequest(
    shown.job,
    `ground ${JSON.stringify(raster)}`,
    async (worker, ticket) => raster && worker.raster(ticket, raster),
  );
  const picture = useMemo(() => {
    if (!powers || !raster) return undefined;
    const canvas = new OffscreenCanvas(raster.width, raster.height);
    const pixels = greyPainter({ blackDb, whiteDb })(powers);
    canvas.getContext('2d')?.putImageData(new ImageData(pixels, raster.width), 0, 0);
    return canvas;
  }, [powers, raster, blackDb, whiteDb]);
  if (!picture || !powers) return <Pending failure={failure} work="Focusing" />;

  const draw = ({ context, width, height }: Sheet) => {
    const scale = Math.min(width / picture.width, height / picture.height);
    context.drawImage(picture, 4, 0, scale * picture.width, scale * picture.height);
  };
  const rows = () =>
    tabulate(picture.height, (row) => [...powers.subarray(row * picture.width, (row + 1) * picture.width)]);
  return (
    <ChartFrame title={`The image, ${formatLength(widthM)} across`} help="North is up." table={rows}>
      <Drawing label="The focused image" draw={draw} />
    </ChartFrame>
  );
}
