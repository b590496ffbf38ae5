// Has the server read chosen files, and sorts what it found.

import { readFile } from "../api.generated";
import type { ReadLevel } from "../generated";
import { ApiError } from "../http";
import { count } from "../wording";
import type { Chosen } from "./chosen";
import { type Uploads, uploadsOf } from "./uploads";

export interface Reading {
  /** Also those that could not be read. */
  levels: ReadLevel[];
  /** A phrase for each file, or group of files, that holds no level. */
  passedOver: string[];
}

export const readChosen = async (chosen: Chosen[]) => readUploads(await uploadsOf(chosen));

export async function readUploads({ bodies, skipped }: Uploads): Promise<Reading> {
  const reading: Reading = { levels: [], passedOver: [] };
  for (const body of bodies) {
    const inFile = await readFile(body).catch((error: unknown) => {
      // One of several files, such as a folder's README, does not stop the others.
      const isUnreadable = error instanceof ApiError && error.problem?.status === 422;
      if (!isUnreadable || bodies.length === 1 || !(body instanceof File)) throw error;
      reading.passedOver.push(`${body.name} holds no level that can be read`);
      return [];
    });
    for (const found of inFile) {
      if ("error" in found && found.passed_over) reading.passedOver.push(found.error);
      else reading.levels.push(found);
    }
  }
  if (skipped > 0)
    reading.passedOver.push(`${count(skipped, "other file")}, such as sprites or music`);
  return reading;
}
