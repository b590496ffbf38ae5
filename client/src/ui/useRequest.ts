// The state of a request that a button sets off.

import { useState } from "preact/hooks";

export function useRequest() {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(undefined);
  const run = async (request: () => Promise<void>) => {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    await request().catch(setError);
    setBusy(false);
  };
  return { busy, error, run };
}
