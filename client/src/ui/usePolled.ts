// Keeps asking the server for something, while the tab is visible.

import { useEffect, useState } from "preact/hooks";

const INTERVAL_MS = 4000;

interface Polled<T> {
  /** The last answer. It stays through a failure, and until the first answer for new `inputs`. */
  value?: T;
  error?: unknown;
}

/** Asks at once whenever one of `inputs` changes. */
export function usePolled<T>(fetch: () => Promise<T>, inputs: unknown[]): Polled<T> {
  const [polled, setPolled] = useState<Polled<T>>({});
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    /** Counted so that an answer that has been overtaken is ignored. */
    let turn = 0;
    const halt = () => {
      clearTimeout(timer);
      return ++turn;
    };
    const ask = async () => {
      const mine = halt();
      if (document.hidden) return;
      const answer = await fetch().then(
        (value) => ({ value, error: undefined }),
        (error: unknown) => ({ error }),
      );
      if (mine !== turn) return;
      setPolled((last) => ({ ...last, ...answer }));
      timer = setTimeout(ask, INTERVAL_MS);
    };
    void ask();
    document.addEventListener("visibilitychange", ask);
    return () => {
      halt();
      document.removeEventListener("visibilitychange", ask);
    };
  }, inputs);
  return polled;
}
