// The HTTP API, a function a route.

import type {
  ArchivedLevel,
  CreatedRoom,
  GameId,
  GameInfo,
  LevelPage,
  ListedRoom,
  NewRoom,
  PeerId,
  Problem,
  Publication,
  ReadLevel,
  Replay,
  ReplayRequest,
  Role,
  RoomKeys,
  Version,
  VersionContent,
  VersionId,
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
  const response = await succeed(path, init);
  return response.status === 204 ? (undefined as T) : response.json();
}

async function succeed(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api${path}`, init).catch(() => {
    throw new ApiError("The server cannot be reached. Check your connection and try again.");
  });
  if (response.ok) return response;
  // A proxy in between can answer with anything.
  const problem: Problem | undefined = await response.json().catch(() => undefined);
  const fallback = `The server answered with status ${response.status}. Try again in a moment.`;
  throw new ApiError(problem?.detail ?? fallback, problem);
}

function post<T>(path: string, body: unknown): Promise<T> {
  const headers = { "content-type": "application/json" };
  return request(path, { method: "POST", headers, body: JSON.stringify(body) });
}

const remove = <T>(path: string) => request<T>(path, { method: "DELETE" });

/** A room, and a key to it. */
export interface Door {
  id: string;
  key: string;
}

const inRoom = ({ id, key }: Door, path: string) =>
  `/rooms/${id}${path}?${new URLSearchParams({ key })}`;

export const listGames = () => request<GameInfo[]>("/games");

export const createRoom = (room: NewRoom) => post<CreatedRoom>("/rooms", room);

/** A file goes as its bytes, since only the server works out their encoding. */
export const readLevels = (body: Blob | string) =>
  request<ReadLevel[]>("/read", { method: "POST", body });

export const replay = (body: ReplayRequest) => post<Replay>("/replay", body);

export const publish = (door: Door, body: Publication) =>
  post<ArchivedLevel>(inRoom(door, "/publish"), body);

export const roomFile = async (door: Door, kind: "level" | "file") =>
  (await succeed(inRoom(door, `/${kind}`))).blob();

export const listRooms = () => request<ListedRoom[]>("/lobby");

export const listVersions = (door: Door) => request<Version[]>(inRoom(door, "/versions"));

export const getVersion = (door: Door, version: VersionId) =>
  request<VersionContent>(inRoom(door, `/versions/${version}`));

export const nameVersion = (door: Door, name: string) =>
  post<Version>(inRoom(door, "/versions"), { name });

export const unnameVersion = (door: Door, version: VersionId) =>
  remove<void>(inRoom(door, `/versions/${version}/name`));

export const copyRoom = (door: Door, version?: VersionId) =>
  post<CreatedRoom>(inRoom(door, "/copy"), { version });

export const replaceKeys = (door: Door, roles: Role[]) =>
  post<RoomKeys>(inRoom(door, "/keys"), { roles });

export const removePeer = (door: Door, peer: PeerId) =>
  remove<RoomKeys>(inRoom(door, `/peers/${peer}`));

export const deleteRoom = (door: Door) => remove<void>(inRoom(door, ""));

export const getLevel = (id: string) => request<ArchivedLevel>(`/levels/${id}`);

export const listLessons = async (game: GameId) =>
  (await request<LevelPage>(`/levels?starters=true&game=${game}`)).levels;

export function listLevels(starters: boolean, after?: string): Promise<LevelPage> {
  const query = new URLSearchParams({ starters: String(starters) });
  if (after !== undefined) query.set("after", after);
  return request(`/levels?${query}`);
}
