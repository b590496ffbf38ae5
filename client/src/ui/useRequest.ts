// Hooks that hold the state of a request.

import { useEffect, useState } from "preact/hooks";

/** Fetches once. The result is undefined while it loads, and null if it failed. */
export function useFetched<T>(fetch: () => Promise<T>): T | null | undefined {
  const [result, setResult] = useState<T | null>();
  useEffect(() => void fetch().then(setResult, () => setResult(null)), []);
  return result;
}

/** For a request that a button starts. `run` does nothing while an earlier one is under way. */
export function useRequest() {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(undefined);
  const run = async (request: () => Promise<unknown>) => {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    await request().catch(setError);
    setBusy(false);
  };
  return { busy, error, run };
}
