/** A file name made from a title, such as the user's name for the scenario. */
export const fileNameOf = (title: string, extension: string): string =>
  `${
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'meander'
  }.${extension}`;

export function download(name: string, contents: BlobPart, type = 'application/octet-stream'): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([contents], { type })),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** As CSV, in which no text can be taken for a formula. */
export async function downloadTable(title: string, rows: readonly (readonly unknown[])[], prefix = ''): Promise<void> {
  const { default: papa } = await import('papaparse');
  const text = papa.unparse([...rows], { escapeFormulae: true });
  download(fileNameOf(title, 'csv'), prefix + text, 'text/csv');
}
