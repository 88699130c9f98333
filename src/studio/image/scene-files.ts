import { bytesToBase64 } from '../../math/base64';
import { InputError } from '../../math/errors';
import { clamp } from '../../math/scalar';
import { MAX_PICTURE_SIDE } from '../../scenario/sections/scene';
import { editScenario } from '../state/scenario-store';
import { shownRequest } from '../state/shown-request';
import { chainsOf } from '../state/vertex-edits';
import { placeOf } from './actions';
import { useImage } from './image-store';

const MAX_PICTURE_BYTES = 50e6;

/** Lays a picture in the middle of the view, no wider than a few thousand resolution cells. */
export async function loadPicture(file: File): Promise<void> {
  if (file.size > MAX_PICTURE_BYTES)
    throw new InputError(`${file.name} is larger than the limit of ${MAX_PICTURE_BYTES / 1e6} MB. Save a smaller one.`);
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new InputError(`${file.name} cannot be read as a picture. Choose a PNG, JPEG or WebP file.`);
  });
  const shrink = Math.min(1, MAX_PICTURE_SIDE / Math.max(bitmap.width, bitmap.height));
  const [columns, rows] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * shrink)));
  const context = new OffscreenCanvas(columns, rows).getContext('2d');
  if (!context) throw new Error('The browser gave no canvas.');
  // Whatever is clear in the picture lies on a middling grey.
  Object.assign(context, { fillStyle: '#888', imageSmoothingQuality: 'high' }).fillRect(0, 0, columns, rows);
  context.drawImage(bitmap, 0, 0, columns, rows);
  const { data } = context.getImageData(0, 0, columns, rows);
  const grey = new Uint8Array(columns * rows).map((_, i) =>
    Math.round(0.299 * data[4 * i] + 0.587 * data[4 * i + 1] + 0.114 * data[4 * i + 2]),
  );

  const { sight } = useImage.getState();
  const request = shownRequest();
  editScenario(({ scene }) => {
    const [lon, lat] = sight ? placeOf(sight) : (chainsOf(request)[0]?.[0] ?? [0, 0]);
    const widthM = clamp(
      Number(Math.min(300 * (sight?.pixelM ?? Infinity), 4000 * request.resolutionM).toPrecision(2)),
      10,
      200_000,
    );
    scene.picture = {
      name: file.name.slice(0, 200),
      centre: [lon, lat],
      widthM,
      columns,
      rows,
      grey: bytesToBase64(grey),
    };
  });
}
