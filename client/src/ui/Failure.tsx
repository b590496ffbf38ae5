// Why a request failed, beside the button that made it.

import { ApiError, errorMessage } from "../http";
import { levelPath } from "../routes";

export function Failure({ error }: { error: unknown }) {
  if (error === undefined) return null;
  const existing = error instanceof ApiError ? error.problem?.existing : undefined;
  return (
    <p class="failure" role="alert">
      {errorMessage(error)}{" "}
      {existing && (
        <a href={levelPath(existing)} target="_blank" rel="noreferrer">
          See it in the archive
        </a>
      )}
    </p>
  );
}
