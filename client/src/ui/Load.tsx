// Shows something once it has loaded, and until then why not.

import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ApiError, errorMessage } from "../http";
import { Button } from "./buttons";
import { Notice } from "./Notice";

type State<T> = { is: "loading" } | { is: "loaded"; value: T } | { is: "failed"; error: unknown };

interface Props<T> {
  what: string;
  /** Called once. Give the component a new `key` to load something else. */
  from: () => Promise<T>;
  children: (value: T) => ComponentChildren;
}

export function Load<T>({ what, from, children }: Props<T>) {
  const [state, setState] = useState<State<T>>({ is: "loading" });
  const load = () => {
    setState({ is: "loading" });
    from().then(
      (value) => setState({ is: "loaded", value }),
      (error: unknown) => setState({ is: "failed", error }),
    );
  };
  useEffect(load, []);

  if (state.is === "loaded") return <>{children(state.value)}</>;
  if (state.is === "loading") return <Notice busy title={`Loading ${what}…`} />;
  const { error } = state;
  // Anything else is a script that did not load, which browsers do not fetch a second time.
  const retry = error instanceof ApiError ? load : () => location.reload();
  return (
    <Notice title={`Could not load ${what}`} text={errorMessage(error)}>
      {error instanceof ApiError && error.problem?.status === 404 ? (
        <a class="button primary" href="/archive">
          Browse the archive
        </a>
      ) : (
        <Button primary onClick={retry}>
          Try again
        </Button>
      )}
    </Notice>
  );
}
