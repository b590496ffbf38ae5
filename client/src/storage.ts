// `localStorage` that never throws. A browser can deny it to a page, and it can be full.

/** Returns nothing if storage is denied or full, or holds something unreadable. */
export function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
