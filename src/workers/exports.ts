import { expose } from 'comlink';
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { exporters, type ExportJob, type ExportKind } from '../formats/export';
import type { TextFile } from '../formats/plan-files';
import { mapAt } from '../formats/tiles/vector-map';
import { loadHeightsFor } from '../scenario/heights';

/** One file at a time, since a campaign's tables would not all fit as text. */
function zipped(files: readonly TextFile[]): Blob {
  const chunks: BlobPart[] = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk.slice()));
  for (const { name, text } of files) {
    const entry = new ZipDeflate(name, { level: 3 });
    archive.add(entry);
    entry.push(strToU8(text()), true);
  }
  archive.end();
  return new Blob(chunks);
}

const writer = {
  /** Several files come as one zip. */
  async write(kind: ExportKind, job: ExportJob, mapSource?: string): Promise<{ extension: string; contents: Blob }> {
    await loadHeightsFor(job.scenario);
    const files = await exporters[kind]({ ...job, map: mapSource ? mapAt(mapSource) : undefined });
    if (files.length > 1) return { extension: `${kind}.zip`, contents: zipped(files) };
    return { extension: files[0].name.replace(/.*\./, ''), contents: new Blob([files[0].text()]) };
  },
};

export type ExportWorker = typeof writer;
expose(writer);
