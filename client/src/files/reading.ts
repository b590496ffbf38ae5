// Has the server read chosen files, and sorts what it found.

import { readFile } from "../api.generated";
import type { ReadLevel } from "../generated";
import { count } from "../wording";
import type { Chosen } from "./chosen";
import { uploadsOf } from "./uploads";

export interface Reading {
  /** Also those that could not be read. */
  levels: ReadLevel[];
  /** A phrase for each file, or group of files, that holds no level. */
  passedOver: string[];
}

export async function readChosen(chosen: Chosen[]): Promise<Reading> {
  const { bodies, skipped } = await uploadsOf(chosen);
  const reading: Reading = { levels: [], passedOver: [] };
  for (const body of bodies) {
    for (const found of await readFile(body)) {
      if ("error" in found && found.passed_over) reading.passedOver.push(found.error);
      else reading.levels.push(found);
    }
  }
  if (skipped > 0)
    reading.passedOver.push(`${count(skipped, "other file")}, such as sprites or music`);
  return reading;
}
