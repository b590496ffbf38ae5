// Whether the window is as narrow as a phone's. The style sheets have the same width.

import { signal } from "@preact/signals";

const query = matchMedia("(width < 900px)");

export const narrow = signal(query.matches);
query.addEventListener("change", () => {
  narrow.value = query.matches;
});
