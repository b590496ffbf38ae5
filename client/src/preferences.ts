// What this browser remembers about its user.

import { type Signal, signal } from "@preact/signals";
import { withStorage } from "./storage";

/** A signal kept in local storage. Where storage is denied or full, it lasts as long as the page. */
function remembered(name: string, initial: string): Signal<string> {
  const key = `tilejam.${name}`;
  const value = signal(withStorage((storage) => storage.getItem(key)) ?? initial);
  value.subscribe((text) => withStorage((storage) => storage.setItem(key, text)));
  return value;
}

function guestName(): string {
  const any = (words: string[]) => words[Math.floor(Math.random() * words.length)];
  const moods = ["Bold", "Brisk", "Calm", "Clever", "Jolly", "Keen", "Lucky", "Nimble", "Sunny"];
  const animals = ["Badger", "Finch", "Gecko", "Heron", "Lynx", "Moth", "Newt", "Otter", "Yak"];
  return `${any(moods)} ${any(animals)}`;
}

export const myName = remembered("name", guestName());

/** `light`, `dark`, or empty to follow the system. */
export const chosenTheme = remembered("theme", "");

/** How far the tour of a room has come: a step's number, or `done`. */
export const tourStep = remembered("tour", "0");

/** The ids of the lessons won before `play/progress.ts` kept wins, with spaces between. */
export const lessonsWon = remembered("lessons", "");
