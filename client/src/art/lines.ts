// Breaking a name into lines that fit on a word tile.

import { wordsOf } from "./colours";

const MAX_LETTERS = 6;
const MAX_LINES = 3;

/** The first halves of the standard compound words. */
const COMPOUND = /^(nudge|locked|fall|beside|with|next|lone|feel)(?=..)/;

/**
 * Breaks between words where it can, and ends in two dots if the name is still too long.
 * `narrow` is for a plate with room for five letters on a line.
 */
export function breakLines(name: string, narrow = false): string[] {
  const words = wordsOf(name.replace(COMPOUND, "$1 "));
  // M and W are so wide that they leave room for only four more letters.
  const byWord = words.flatMap((word) =>
    divide(word, narrow || /[mw]/.test(word) ? MAX_LETTERS - 1 : MAX_LETTERS),
  );
  const lines = byWord.length > MAX_LINES ? divide(words.join(" "), MAX_LETTERS) : byWord;
  if (lines.length <= MAX_LINES) return lines;
  const last = Array.from(lines[MAX_LINES - 1] ?? "").slice(0, MAX_LETTERS - 1);
  return [...lines.slice(0, MAX_LINES - 1), `${last.join("")}..`];
}

/** Into the fewest lines, of even length. */
function divide(word: string, maxLetters: number): string[] {
  const letters = Array.from(word);
  const count = Math.ceil(letters.length / maxLetters);
  const start = (line: number) => Math.ceil((line * letters.length) / count);
  return Array.from({ length: count }, (_, i) => letters.slice(start(i), start(i + 1)).join(""));
}
