import { Upload } from 'lucide-react';
import { useEffect } from 'react';
import { notifyError } from '../state/notices';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { importFiles, importText } from './import-source';

/** The files that lie directly in a folder, such as a raw recording's or a shapefile's. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
    folder.createReader().readEntries(resolve, reject),
  );
  const files = entries.filter((entry): entry is FileSystemFileEntry => entry.isFile && !entry.name.startsWith('.'));
  return Promise.all(files.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))));
}

const isFolder = (entry: FileSystemEntry | null): entry is FileSystemDirectoryEntry => entry?.isDirectory === true;

/** Text that goes into a field is the field's own. Files are ours wherever they land. */
function receive(event: Event, data: DataTransfer | null): void {
  if (!data || event.defaultPrevented) return;
  const isInField = event.target instanceof Element && event.target.closest('input:not([type=checkbox]), textarea');
  const text = data.getData('text/plain');
  // A spreadsheet puts a picture of the copied cells beside their text.
  const files = [...data.files].filter(({ type }) => !(text && type === 'image/png'));
  const folder = [...data.items].map((item) => item.webkitGetAsEntry()).find(isFolder);
  if (folder) filesIn(folder).then((inside) => importFiles(inside.length > 0 ? inside : files), notifyError);
  else if (files.length > 0) importFiles(files);
  else if (text.trim() && !isInField) importText(text);
  else return;
  event.preventDefault();
}

/** Part of the shell, since a drop that comes before it listens would take the browser away to the file. */
export function FileActions() {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    let isOwnDrag = false;
    addEventListener('dragstart', () => (isOwnDrag = true), options);
    addEventListener('dragend', () => (isOwnDrag = false), options);
    addEventListener('dragover', (event) => isOwnDrag || event.preventDefault(), options);
    addEventListener('drop', (event) => isOwnDrag || receive(event, event.dataTransfer), options);
    addEventListener('paste', (event) => receive(event, event.clipboardData), options);
    return () => listening.abort();
  }, []);
  return (
    <Button icon={Upload} onClick={() => setView({ dialog: 'import' })}>
      Import
    </Button>
  );
}
