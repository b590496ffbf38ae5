// The HTTP API, a function a route.

import type {
  ArchivedLevel,
  CreatedRoom,
  GameInfo,
  LevelPage,
  NewRoom,
  Problem,
  Publication,
  ReadLevel,
  Replay,
  ReplayRequest,
} from "./generated";

/** A request that failed. Its message is a sentence for people. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly problem?: Problem,
  ) {
    super(message);
  }
}

export const explain = (error: unknown) => (error instanceof Error ? error.message : String(error));

async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`/api${path}`, init).catch(() => {
    throw new ApiError("The server cannot be reached. Check your connection and try again.");
  });
  if (response.ok) return response.json();
  // A proxy in between can answer with anything.
  const problem: Problem | undefined = await response.json().catch(() => undefined);
  const fallback = `The server answered with status ${response.status}. Try again in a moment.`;
  throw new ApiError(problem?.detail ?? fallback, problem);
}

function post<T>(path: string, body: unknown): Promise<T> {
  const headers = { "content-type": "application/json" };
  return request(path, { method: "POST", headers, body: JSON.stringify(body) });
}

export const listGames = () => request<GameInfo[]>("/games");

export const createRoom = (room: NewRoom) => post<CreatedRoom>("/rooms", room);

/** A file goes as its bytes, since only the server works out their encoding. */
export const readLevels = (body: Blob | string) =>
  request<ReadLevel[]>("/read", { method: "POST", body });

export const replay = (body: ReplayRequest) => post<Replay>("/replay", body);

export const publish = (room: string, key: string, body: Publication) =>
  post<ArchivedLevel>(`/rooms/${room}/publish?${new URLSearchParams({ key })}`, body);

export const getLevel = (id: string) => request<ArchivedLevel>(`/levels/${id}`);

export function listLevels(starters: boolean, after?: string): Promise<LevelPage> {
  const query = new URLSearchParams({ starters: String(starters) });
  if (after !== undefined) query.set("after", after);
  return request(`/levels?${query}`);
}
