// The HTTP API, a function a route.

import type {
  ArchivedLevel,
  Comparison,
  CreatedRoom,
  Credentials,
  GameId,
  GameInfo,
  Import,
  Imported,
  LevelPage,
  ListedRoom,
  NewRoom,
  Objectives,
  PasswordChange,
  PeerId,
  Problem,
  Profile,
  Publication,
  ReadLevel,
  Region,
  Replay,
  ReplayRequest,
  Role,
  RoomKeys,
  ServerInfo,
  Session,
  Statistics,
  Surroundings,
  Unmade,
  Version,
  VersionContent,
  VersionId,
  ViewedLevel,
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

const post = <T>(path: string, body: unknown) => send<T>("POST", path, body);

function send<T>(method: string, path: string, body: unknown): Promise<T> {
  const headers = { "content-type": "application/json" };
  return request(path, { method, headers, body: JSON.stringify(body) });
}

const remove = <T>(path: string, body?: unknown) => send<T>("DELETE", path, body);

/** A room, and a key to it. */
export interface Door {
  id: string;
  key: string;
}

const inRoom = ({ id, key }: Door, path: string) =>
  `/rooms/${id}${path}?${new URLSearchParams({ key })}`;

export const describeServer = () => request<ServerInfo>("/server");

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

export const getLevel = (id: string) => request<ViewedLevel>(`/levels/${id}`);

export const withdrawLevel = (id: string) => remove<void>(`/levels/${id}`);

/** The parameters of `/api/levels`. */
export type Query = Record<string, string>;

export const listLevels = (query: Query) =>
  request<LevelPage>(`/levels?${new URLSearchParams(query)}`);

export const listLessons = async (game: GameId) =>
  (await listLevels({ game, starters: "true" })).levels;

export const levelFile = async (id: string) => (await succeed(`/levels/${id}/file`)).blob();

export const exportLevels = async (query: Query) =>
  (await succeed(`/export?${new URLSearchParams(query)}`)).blob();

export const importLevel = (level: Import) => post<Imported>("/import", level);

export const getMap = (game: GameId, axes: number[], objectives: Objectives) =>
  request<Region[]>(
    `/archive/${game}/map?${new URLSearchParams({ axes: axes.join(), objectives })}`,
  );

export const getCell = (game: GameId, cell: string) =>
  request<Surroundings>(`/archive/${game}/cells/${encodeURIComponent(cell)}`);

export const listUnmade = (game: GameId) => request<Unmade[]>(`/archive/${game}/unmade`);

export const getStatistics = (game: GameId) => request<Statistics>(`/archive/${game}/statistics`);

export const getPair = (game: GameId) => request<ArchivedLevel[]>(`/archive/${game}/pair`);

export const compare = (comparison: Comparison) => post<void>("/comparisons", comparison);

export const getSession = () => request<Session>("/session");

export const signUp = (credentials: Credentials) => post<Session>("/accounts", credentials);

export const signIn = (credentials: Credentials) => post<Session>("/session", credentials);

export const signOut = () => remove<void>("/session");

export const changePassword = (change: PasswordChange) =>
  post<Session>("/account/password", change);

export const deleteAccount = (password: string) => remove<void>("/account", { password });

export const getProfile = (name: string) => request<Profile>(`/accounts/${name}`);
