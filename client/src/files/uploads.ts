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

/** A Mac adds a `._` file of its own beside each file that it zips. */
const isLevelFile = (path: string) =>
  /(\.ld?|(^|\/)world_data\.txt)$/i.test(path) && !/(^|\/)\._/.test(path);

const isZip = ({ path }: Chosen) => /^[^/]*\.zip$/i.test(path);

const bytesOf = async ({ file }: Chosen) => new Uint8Array(await file.arrayBuffer());

async function unzip(zip: Chosen): Promise<{ kept: [string, Uint8Array][]; skipped: number }> {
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

export async function uploadsOf(chosen: Chosen[]): Promise<Uploads> {
  const [only] = chosen;
  if (only && chosen.length === 1 && !isZip(only) && !only.path.includes("/"))
    return { bodies: [only.file], skipped: 0 };

  const kept: [string, Uint8Array][] = [];
  const others: Blob[] = [];
  let skipped = 0;
  for (const one of chosen) {
    if (isZip(one)) {
      const inside = await unzip(one);
      // Packs reuse file names, so those of several zips are kept apart.
      const folder = chosen.length > 1 ? `${one.path}/` : "";
      for (const [path, bytes] of inside.kept) kept.push([folder + path, bytes]);
      skipped += inside.skipped;
    } else if (isLevelFile(one.path)) kept.push([one.path, await bytesOf(one)]);
    // The game saves a picture beside each level.
    else if (one.path.includes("/") || /\.png$/i.test(one.path)) skipped += 1;
    else others.push(one.file);
  }
  if (kept.length === 0 && others.length === 0)
    throw new Error("There is no level in that. A folder or a zip needs .l and .ld files.");
  if (kept.length === 0) return { bodies: others, skipped };
  const { zipSync } = await import("./zip");
  return { bodies: [new Blob([zipSync(Object.fromEntries(kept))]), ...others], skipped };
}
