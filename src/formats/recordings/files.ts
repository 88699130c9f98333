import { blobSource, type ByteSource } from './bytes';

/** A path, or a file that a browser holds. Either can be sent to a worker. */
export type RecordingFile = string | Blob;
export type FileOpener = (files: readonly RecordingFile[]) => Promise<ByteSource[]>;

export const RAW_PARTS = ['recording.json', 'echoes.npy', 'pulses.csv'] as const;

export const partName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
export const isRawPart = (path: string): boolean => RAW_PARTS.some((part) => part === partName(path));

export const openBlobs: FileOpener = async (files) =>
  files.flatMap((file) => (typeof file === 'string' ? [] : blobSource(file)));

export const startsWith = async (source: ByteSource, magic: string): Promise<boolean> =>
  String.fromCharCode(...(await source.read(0, magic.length))) === magic;
