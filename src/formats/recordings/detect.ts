import type { ByteSource } from './bytes';
import { startsWith } from './files';
import { filesInZip } from './zip';

/** Whether files are meant as a recording, however damaged, and not as a route or an orbit. */
export async function looksLikeRecording(files: readonly ByteSource[]): Promise<boolean> {
  const isOwn = (path: string) => /\.cphd$|(^|\/)(recording\.json|echoes\.npy)$/i.test(path);
  for (const file of files.slice(0, 20)) {
    if (isOwn(file.name) || (await startsWith(file, 'CPHD/'))) return true;
    const inside = (await startsWith(file, 'PK')) ? await filesInZip(file).catch(() => []) : [];
    if (inside.some(({ path }) => isOwn(path))) return true;
  }
  return false;
}
