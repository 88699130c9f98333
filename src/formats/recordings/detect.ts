import type { ByteSource } from './bytes';
import { startsWith } from './files';
import { filesInZip } from './zip';

/** Only the first is read, but the reader of recordings has the right words for the others. */
const MARKS = ['CPHD/', 'CRSD/', 'NITF0', 'NSIF0', '\x89HDF'];

/** Whether files are meant as a recording, however damaged, and not as a route or an orbit. */
export async function looksLikeRecording(files: readonly ByteSource[]): Promise<boolean> {
  const isOwn = (path: string) => /\.(cphd|crsd)$|(^|\/)(recording\.json|echoes\.npy|pulses\.csv)$/i.test(path);
  for (const file of files.slice(0, 20)) {
    const marks = await Promise.all(MARKS.map((mark) => startsWith(file, mark)));
    if (isOwn(file.name) || marks.includes(true)) return true;
    const inside = (await startsWith(file, 'PK')) ? await filesInZip(file).catch(() => []) : [];
    if (inside.some(({ path }) => isOwn(path))) return true;
  }
  return false;
}
