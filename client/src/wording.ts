// Numbers and names as they read in a sentence.

import type { Author } from "./generated";

export const count = (n: number, noun: string, plural = `${noun}s`) =>
  `${n} ${n === 1 ? noun : plural}`;

export const list = (items: string[]) => new Intl.ListFormat("en-GB").format(items);

export const byline = (authors: Author[]) =>
  list(authors.map(({ name, bot }) => (bot ? `${name} (bot)` : name)));

export const moment = (millis: number) =>
  new Date(millis).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

export const day = (millis: number) =>
  new Date(millis).toLocaleDateString(undefined, { dateStyle: "medium" });

/** A length of time, as "40 s" or "2 min". */
export const roughly = (millis: number) =>
  millis < 90_000
    ? `${Math.max(Math.round(millis / 1000), 1)} s`
    : `${Math.round(millis / 60_000)} min`;

export const sentence = (phrases: string[]) =>
  phrases.join(", ").replace(/^./, (first) => first.toUpperCase());

const MAX_NAME_CHARACTERS = 28;

/** A name or title, short enough to leave room for the rest of a sentence. */
export function truncate(name: string): string {
  const characters = [...name];
  if (characters.length <= MAX_NAME_CHARACTERS) return name;
  return `${characters.slice(0, MAX_NAME_CHARACTERS - 1).join("")}…`;
}

export const shortByline = (authors: Author[]) =>
  byline(authors.map((author) => ({ ...author, name: truncate(author.name) })));
