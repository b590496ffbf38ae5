// The account that this browser is signed in to.

import { signal } from "@preact/signals";
import { getSession } from "./api";

/** Its name; null for a guest, and nothing until that is known. */
export const account = signal<string | null | undefined>();

getSession().then(
  (session) => (account.value = session.account),
  () => (account.value = null),
);
