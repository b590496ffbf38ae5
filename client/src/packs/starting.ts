// Makes a pack and goes there as its owner.

import { createPack, createPackFromFile } from "../api.generated";
import type { Chosen } from "../files/chosen";
import { oneUploadOf } from "../files/uploads";
import type { AddedLevels, CreatedPack, NewPack } from "../generated";
import { own } from "../ownership";
import { navigate } from "../router";
import { packPath } from "../routes";
import { toast } from "../ui/toast";

const MAX_PHRASES = 3;

/** The name of the folder or file. Several loose files have none. */
function nameOfFiles(chosen: Chosen[]): string | undefined {
  const names = new Set(chosen.map(({ path }) => path.split("/")[0]));
  return (names.size === 1 && [...names][0]) || undefined;
}

/** Says what did not go in, and what went in changed. */
export function tellLosses({ passed_over, remarks }: Omit<AddedLevels, "levels">): void {
  const tell = (lead: string, phrases: string[]) => {
    // Each phrase is a level's name, a colon and a reason, which many levels can share.
    const reasons = phrases.map((phrase) => phrase.slice(phrase.indexOf(":")));
    const shown = phrases
      .filter((_, n) => reasons.indexOf(reasons[n] ?? "") === n)
      .slice(0, MAX_PHRASES);
    const more = phrases.length > shown.length ? `; and ${phrases.length - shown.length} more` : "";
    const text = `${lead}: ${shown.join("; ")}${more}.`;
    if (phrases.length > 0) toast({ text, sticky: true });
  };
  tell("Passed over", passed_over);
  tell("Note", remarks);
}

function enter(created: CreatedPack): void {
  navigate(own(created.id, created.keys, packPath));
  tellLosses(created);
}

export const startPack = async (pack: NewPack) => enter(await createPack(pack));

export const startPackFrom = async (chosen: Chosen[]) =>
  enter(await createPackFromFile({ name: nameOfFiles(chosen) }, await oneUploadOf(chosen)));
