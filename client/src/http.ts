// Makes the requests of the generated HTTP client, and turns failures into errors for people.

import type { Problem } from "./generated";

/** A request that failed. Its message can be shown to the user. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly problem?: Problem,
  ) {
    super(message);
  }
}

export const errorMessage = (error: unknown) =>
  error instanceof Error ? error.message : String(error);

export const segment = encodeURIComponent;

/** Sends `body` as JSON, unless it is a file. Throws unless the answer is a success. */
export async function request(
  method: string,
  path: string,
  query = {},
  body?: object | null,
  options?: Pick<RequestInit, "signal" | "keepalive">,
) {
  const given = Object.entries<string>(query).filter(([, value]) => value != null);
  const search = given.length > 0 ? `?${new URLSearchParams(given)}` : "";
  const init =
    !body || body instanceof Blob
      ? { body }
      : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const response = await fetch(`/api${path}${search}`, { method, ...init, ...options }).catch(
    () => {
      throw new ApiError("The server cannot be reached. Check your connection and try again.");
    },
  );
  if (response.ok) return response;
  // A proxy in between can answer with anything.
  const problem: Problem | undefined = await response.json().catch(() => undefined);
  const fallback = `The server answered with status ${response.status}. Try again in a moment.`;
  throw new ApiError(problem?.detail ?? fallback, problem);
}

export const json = <T>(...args: Parameters<typeof request>): Promise<T> =>
  request(...args).then((response) => response.json());

export const file = (...args: Parameters<typeof request>) =>
  request(...args).then((response) => response.blob());
