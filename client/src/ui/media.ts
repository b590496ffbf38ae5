// CSS media queries as signals.

import { signal } from "@preact/signals";

export function mediaSignal(query: string) {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => (matches.value = media.matches));
  return matches;
}

/** Whether the window is as narrow as a phone's. The style sheets use the same width. */
export const narrow = mediaSignal("(width < 900px)");
