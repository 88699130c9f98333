import { open, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { unreadable } from '../disk-input';
import { blobSource, type ByteSource } from './bytes';
import { isRawPart, type RecordingFile } from './files';

/** The system reads no more than this at once. */
const LONGEST_READ = 2 ** 30;

async function fileSource(path: string): Promise<ByteSource> {
  const { size } = await stat(path);
  const probe = await open(path);
  await probe.read(new Uint8Array(1)).finally(() => probe.close());
  return {
    name: basename(path),
    size,
    async read(offset, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      const file = await open(path);
      try {
        for (let done = 0; done < bytes.length;) {
          const { bytesRead } = await file.read(
            bytes,
            done,
            Math.min(LONGEST_READ, bytes.length - done),
            offset + done,
          );
          if (bytesRead === 0) return bytes.subarray(0, done);
          done += bytesRead;
        }
        return bytes;
      } finally {
        await file.close();
      }
    },
  };
}

const refuse =
  (path: string) =>
  (error: unknown): never => {
    throw unreadable(path, error);
  };

export const fileOnDisk = (path: string): Promise<ByteSource> => fileSource(path).catch(refuse(path));

/** One file of a raw recording stands for its whole folder. */
async function sourcesAt(path: string): Promise<ByteSource[]> {
  const isFolder = (await stat(path).catch(refuse(path))).isDirectory();
  if (!isFolder && !isRawPart(path)) return [await fileOnDisk(path)];
  const folder = isFolder ? path : dirname(path);
  const names = await readdir(folder).catch(refuse(folder));
  return Promise.all(names.filter(isRawPart).map((name) => fileOnDisk(join(folder, name))));
}

/** For Node, where a file may be given by its path. */
export const openOnDisk = async (files: readonly RecordingFile[]): Promise<ByteSource[]> =>
  (
    await Promise.all(files.map(async (file) => (typeof file === 'string' ? sourcesAt(file) : [blobSource(file)])))
  ).flat();
