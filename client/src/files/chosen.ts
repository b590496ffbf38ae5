// The files that someone drops or chooses, with folders walked.

export interface Chosen {
  /** Has a `/` if the file is in a folder. */
  path: string;
  file: Blob;
}

export const chosenFrom = (files: FileList | null): Chosen[] =>
  [...(files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

async function walk(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[] = [];
  // A folder is listed a batch at a time, and an empty batch ends it.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return found;
    for (const files of await Promise.all(batch.map(walk))) found.push(...files);
  }
}

async function dropped({ items, files }: DataTransfer): Promise<Chosen[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenFrom(files);
  return (await Promise.all(entries.map(walk))).flat();
}

/** The props that make an element take dropped files and folders. Dropped text is left alone. */
export const takingDrops = (take: (files: Promise<Chosen[]>) => unknown) => ({
  onDragOver: (event: DragEvent) => event.preventDefault(),
  onDrop(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The browser empties the transfer once this handler returns.
    take(dropped(event.dataTransfer));
  },
});
