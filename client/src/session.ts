// The account that this browser is signed in to.

import { signal } from "@preact/signals";
import { getSession } from "./api.generated";

/** The account's name: null for a guest, undefined until the server has answered. */
export const account = signal<string | null | undefined>();

getSession().then(
  (session) => (account.value = session.account),
  () => (account.value = null),
);
