// Turns chosen files into what is sent to be read. Baba Is You's levels are pairs of files, which
// go together in one zip, without the megabytes of sprites and music that packs carry.

import { errorMessage } from "../http";
import type { Chosen } from "./chosen";

/** Of the level files of one zip, which is checked before they are unpacked. */
const MAX_UNPACKED_MB = 64;

export interface Uploads {
  bodies: Blob[];
  /** How many files were left out because they are no part of a level. */
  skipped: number;
}

type Entry = [path: string, bytes: Uint8Array<ArrayBuffer>];

/** A Mac adds a `._` file of its own beside each file that it zips. */
const isHidden = (path: string) => /(^|\/)\._/.test(path);

const isPaired = (path: string) => /(\.ld?|(^|\/)world_data\.txt)$/i.test(path);

const isText = (path: string) => /\.(txt|xsb|sok|slc|json)$/i.test(path);

const isLevelFile = (path: string) => (isPaired(path) || isText(path)) && !isHidden(path);

const isZip = ({ path }: Chosen) => /^[^/]*\.zip$/i.test(path);

const bytesOf = async ({ file }: Chosen) => new Uint8Array(await file.arrayBuffer());

async function unzip(zip: Chosen): Promise<{ kept: Entry[]; skipped: number }> {
  const { unzipSync } = await import("./zip");
  let [skipped, bytes] = [0, 0];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    if (isLevelFile(name)) bytes += originalSize;
    else if (!name.endsWith("/")) skipped += 1;
    if (bytes > MAX_UNPACKED_MB * 2 ** 20)
      throw new Error(`its levels unpack to more than ${MAX_UNPACKED_MB} MB`);
    return isLevelFile(name);
  };
  try {
    const kept = Object.entries(unzipSync(await bytesOf(zip), { filter }));
    return { kept, skipped };
  } catch (error) {
    throw new Error(`${zip.path} cannot be opened: ${errorMessage(error)}.`);
  }
}

function loneFile(chosen: Chosen[]): Chosen | undefined {
  const [only] = chosen;
  return only && chosen.length === 1 && !isZip(only) && !only.path.includes("/") ? only : undefined;
}

/** Sorts out Baba Is You's files, and those that are read each by itself, in order of name. */
async function gather(chosen: Chosen[]) {
  const found: Entry[] = [];
  const loose: Entry[] = [];
  let skipped = 0;
  for (const one of chosen) {
    if (isZip(one)) {
      const inside = await unzip(one);
      // Packs reuse file names, so those of several zips are kept apart.
      const folder = chosen.length > 1 ? `${one.path}/` : "";
      for (const [path, bytes] of inside.kept) found.push([folder + path, bytes]);
      skipped += inside.skipped;
    } else if (one.path.includes("/") ? isLevelFile(one.path) : isPaired(one.path))
      found.push([one.path, await bytesOf(one)]);
    // The game saves a picture beside each level.
    else if (one.path.includes("/") || /\.png$/i.test(one.path)) skipped += 1;
    else loose.push([one.path, await bytesOf(one)]);
  }
  const paired = found.filter(([path]) => isPaired(path));
  // Beside Baba Is You's levels, the text files of a folder are its notes.
  const texts = paired.length > 0 ? loose : [...found, ...loose];
  if (paired.length > 0) skipped += found.length - paired.length;
  else if (texts.length === 0)
    throw new Error(
      "There is no level in that. A folder or a zip needs .l and .ld files, or .txt, .xsb, .sok, .slc or .json files.",
    );
  texts.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  return { paired, texts, skipped };
}

async function zipOf(entries: Entry[]): Promise<Blob> {
  const { zipSync } = await import("./zip");
  return new Blob([zipSync(Object.fromEntries(entries))]);
}

export async function uploadsOf(chosen: Chosen[]): Promise<Uploads> {
  const only = loneFile(chosen);
  if (only) return { bodies: [only.file], skipped: 0 };
  const { paired, texts, skipped } = await gather(chosen);
  const bodies = texts.map(([path, bytes]) => new File([bytes], path));
  return { bodies: paired.length > 0 ? [await zipOf(paired), ...bodies] : bodies, skipped };
}

/** For a pack, whose levels go in together or not at all. */
export async function oneUploadOf(chosen: Chosen[]): Promise<Blob> {
  const only = loneFile(chosen);
  if (only) return only.file;
  const { paired, texts } = await gather(chosen);
  return zipOf([...paired, ...texts]);
}
