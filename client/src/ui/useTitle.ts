// Names the browser's tab after the page.

import { useEffect } from "preact/hooks";

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    if (title !== undefined) document.title = `${title} · Tilejam`;
  }, [title]);
}
