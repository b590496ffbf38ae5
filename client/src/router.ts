// The address as a signal, and moving between pages without a reload.

import { signal } from "@preact/signals";
import { keyFor } from "./ownership";
import { parseRoute, type Route } from "./routes";

function locate(): Route {
  const here = parseRoute(location);
  return "key" in here ? { ...here, key: keyFor(here.id, here.key) } : here;
}

export const route = signal(locate());

/** With `replaceState`, the back button skips the page that is left. */
export function navigate(path: string, how: "pushState" | "replaceState" = "pushState"): void {
  history[how](null, "", path);
  route.value = locate();
  scrollTo(0, 0);
}

/** Makes plain links within the app, and the back button, go through {@link route}. */
export function followLinks(): void {
  addEventListener("popstate", () => {
    route.value = locate();
  });
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    if (!link || modified || link.target || link.origin !== location.origin) return;
    event.preventDefault();
    navigate(link.href);
  });
}
