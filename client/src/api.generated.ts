// Generated from /api/openapi.json: cargo build && npm --prefix tests run generate

import type * as T from "./generated";
import { file, json, request, segment } from "./http";

/** Deletes the signed-in account. Its levels stay in the archive, and the ratings that it moved. */
export const deleteAccount = (body: { password: string }) =>
  request("DELETE", `/account`, {}, body);

/** Changes the signed-in account's password, and signs its other browsers out. */
export const changePassword = (body: T.PasswordChange) =>
  json<T.Session>("POST", `/account/password`, {}, body);

/** Makes an account and signs in to it. What the browser made as a guest becomes the account's. */
export const signUp = (body: T.Credentials) =>
  json<T.Session>("POST", `/accounts`, {}, body);

/** An account's public profile. */
export const getProfile = ({ name }: { name: string }) =>
  json<T.Profile>("GET", `/accounts/${segment(name)}`);

/** Lists the archive's packs, newest first, 24 at a time. */
export const listArchivedPacks = (query: { game?: T.GameId; after?: number }) =>
  json<T.ArchivedPackPage>("GET", `/archive/packs`, query);

/** One pack of the archive, with its levels. A game's lessons have the id `lessons-GAME`. */
export const getArchivedPack = ({ id }: { id: string }) =>
  json<T.ArchivedPack>("GET", `/archive/packs/${segment(id)}`);

/** A pack of the archive, as a file of its game's own format. For the full Baba that is a zip. */
export const archivedPackFile = ({ id }: { id: string }) =>
  file("GET", `/archive/packs/${segment(id)}/file`);

/** Makes a room that plays through a pack of the archive. */
export const playArchivedPackTogether = ({ id }: { id: string }, body: T.FirstLevel) =>
  json<T.CreatedRoom>("POST", `/archive/packs/${segment(id)}/together`, {}, body);

/** One archive cell. `/api/levels` lists its levels, given its objectives. */
export const getCell = ({ game, cell }: { game: T.GameId; cell: string }) =>
  json<T.Surroundings>("GET", `/archive/${segment(game)}/cells/${segment(cell)}`);

/** The filled parts of the map, seen along some of its axes. */
export const getMap = ({ game, axes, objectives }: { game: T.GameId; axes: string; objectives?: string }) =>
  json<Array<T.Region>>("GET", `/archive/${segment(game)}/map`, { axes, objectives });

/** Two levels for the signed-in account to compare, or none if it has compared all that it may. */
export const getPair = ({ game }: { game: T.GameId }) =>
  json<Array<T.ArchivedLevel>>("GET", `/archive/${segment(game)}/pair`);

/** A game's archive in numbers. */
export const getStatistics = ({ game }: { game: T.GameId }) =>
  json<T.Statistics>("GET", `/archive/${segment(game)}/statistics`);

/** The 24 simplest archive cells that people have not filled, beside ones that they have. */
export const listUnmade = ({ game }: { game: T.GameId }) =>
  json<Array<T.Unmade>>("GET", `/archive/${segment(game)}/unmade`);

/** Rates two levels against each other. An account rates none of its own, and no pair twice. */
export const compare = (body: T.Comparison) =>
  request("POST", `/comparisons`, {}, body);

/** The levels of a list, oldest first, as one file. There may be at most 10,000. The game is Baba unless another is given. */
export const exportLevels = (query: { game?: T.GameId; starters?: boolean; loose?: boolean; makers?: "people" | "bots"; name?: string; author?: string; account?: string; objectives?: string; remix_of?: string; order?: "new" | "top"; after?: number }) =>
  file("GET", `/export`, query);

/** Lists the games, with their tiles and moves. */
export const listGames = () =>
  json<Array<T.GameInfo>>("GET", `/games`);

/** Has Keke search on from a position. A solution leaves out the moves already made. */
export const giveHint = (body: T.HintRequest) =>
  json<T.Verdict>("POST", `/hint`, {}, body);

/** Adds one level under its own authors' names, and to the pack of its collection. If its solution is missing or wrong, Keke has 10 seconds to find one. A server may ask for an account. */
export const importLevel = (body: T.Import) =>
  json<T.Imported>("POST", `/import`, {}, body);

/** Explains the pieces in a cell: the rules that apply to each, and what the last move did to it. */
export const inspect = (body: T.InspectRequest) =>
  json<Array<T.PieceReport>>("POST", `/inspect`, {}, body);

/** Lists or searches the archive's levels, 48 at a time. */
export const listLevels = (query: { game?: T.GameId; starters?: boolean; loose?: boolean; makers?: "people" | "bots"; name?: string; author?: string; account?: string; objectives?: string; remix_of?: string; order?: "new" | "top"; after?: number }) =>
  json<T.LevelPage>("GET", `/levels`, query);

/** One level of the archive. */
export const getLevel = ({ id }: { id: string }) =>
  json<T.ViewedLevel>("GET", `/levels/${segment(id)}`);

/** Takes a level out of the archive. For its authors, known by their cookie. */
export const withdrawLevel = ({ id }: { id: string }) =>
  request("DELETE", `/levels/${segment(id)}`);

/** One level, as a file of its game's own format. For the full Baba that is a zip. */
export const levelFile = ({ id }: { id: string }) =>
  file("GET", `/levels/${segment(id)}/file`);

/** The 48 levels that are most like one, the most alike first. */
export const likeLevels = ({ id }: { id: string }) =>
  json<Array<T.ArchivedLevel>>("GET", `/levels/${segment(id)}/like`);

/** A picture of a level, for the preview of a link. */
export const levelPreview = ({ id }: { id: string }) =>
  file("GET", `/levels/${segment(id)}/preview.png`);

/** Lists up to 60 of the rooms that their owners have listed, the fullest first. */
export const listRooms = () =>
  json<Array<T.ListedRoom>>("GET", `/lobby`);

/** Gives the positions a few moves ahead, so that a page can show a move without waiting. */
export const lookAhead = (body: T.LookaheadRequest) =>
  json<T.PositionsAhead>("POST", `/lookahead`, {}, body);

/** Makes a pack. No account is needed. */
export const createPack = (body: T.NewPack) =>
  json<T.CreatedPack>("POST", `/packs`, {}, body);

/** Makes a pack of a level file, or of a zipped folder of them in the order of their names. */
export const createPackFromFile = (query: { name?: string; game?: T.GameId }, body: Blob) =>
  json<T.CreatedPack>("POST", `/packs/files`, query, body);

/** A pack with its levels, in order. The play key gets no solutions, verdicts or rooms. */
export const getPack = ({ id, key }: { id: string; key?: string }) =>
  json<T.Pack>("GET", `/packs/${segment(id)}`, { key });

/** Deletes a pack for good, with its rooms and its results. What it published stays in the archive. */
export const deletePack = ({ id, key }: { id: string; key?: string }) =>
  request("DELETE", `/packs/${segment(id)}`, { key });

/** Gives a pack another title. */
export const changePack = ({ id, key }: { id: string; key?: string }, body: T.PackChange) =>
  request("PATCH", `/packs/${segment(id)}`, { key }, body);

/** Replays an attempt at a level, and records it for the pack's results and its leaderboard. */
export const postAttempt = ({ id, key }: { id: string; key?: string }, body: T.NewAttempt) =>
  json<T.JudgedAttempt>("POST", `/packs/${segment(id)}/attempts`, { key }, body);

/** What a tester pressed in one attempt. It takes the edit key. */
export const getAttempt = ({ id, number, key }: { id: string; number: number; key?: string }) =>
  json<T.AttemptReplay>("GET", `/packs/${segment(id)}/attempts/${segment(number)}`, { key });

/** Waits up to 25 seconds for the pack to change, and tells how it has. For editors. */
export const packChanges = ({ id, key, since }: { id: string; key?: string; since?: number }) =>
  json<T.PackChanges>("GET", `/packs/${segment(id)}/changes`, { key, since });

/** Leaves a comment for the pack's team, at a position in a level. */
export const postComment = ({ id, key }: { id: string; key?: string }, body: T.NewComment) =>
  request("POST", `/packs/${segment(id)}/comments`, { key }, body);

/** The pack as one file of its game's own format. For the full Baba that is a zip. */
export const packFile = ({ id, key, format }: { id: string; key?: string; format?: string }) =>
  file("GET", `/packs/${segment(id)}/file`, { key, format });

/** Adds the levels of a file, or of a zipped folder of files, to a pack. */
export const addPackFile = ({ id, key, after }: { id: string; key?: string; after?: string }, body: Blob) =>
  json<T.AddedLevels>("POST", `/packs/${segment(id)}/files`, { key, after }, body);

/** Replaces keys. Those who have the old ones are shut out of the pack and of every level at once. */
export const replacePackKeys = ({ id, key }: { id: string; key?: string }, body: T.PackKeyChange) =>
  json<T.PackKeys>("POST", `/packs/${segment(id)}/keys`, { key }, body);

/** Ranks testers and bots by levels won and then by moves. A win of a level that has since been edited does not count. */
export const getLeaderboard = ({ id, key }: { id: string; key?: string }) =>
  json<T.Leaderboard>("GET", `/packs/${segment(id)}/leaderboard`, { key });

/** Adds levels to a pack. */
export const addPackLevels = ({ id, key }: { id: string; key?: string }, body: T.NewLevels) =>
  json<T.AddedLevels>("POST", `/packs/${segment(id)}/levels`, { key }, body);

/** Renames a level, moves it, removes it or puts it back. */
export const changePackLevel = ({ id, level, key }: { id: string; level: string; key?: string }, body: T.LevelChange) =>
  request("PATCH", `/packs/${segment(id)}/levels/${segment(level)}`, { key }, body);

/** Gives a level's room, which is made when it is first asked for. */
export const openPackLevel = ({ id, level, key }: { id: string; level: string; key?: string }) =>
  json<T.PackRoom>("POST", `/packs/${segment(id)}/levels/${segment(level)}/room`, { key });

/** Suggests an order, and changes nothing. For editors. */
export const suggestPackOrder = ({ id, key }: { id: string; key?: string }) =>
  json<T.SuggestedOrder>("GET", `/packs/${segment(id)}/order`, { key });

/** Puts levels in an order. Any that it does not name, such as those added meanwhile, keep their places. */
export const setPackOrder = ({ id, key }: { id: string; key?: string }, body: T.PackOrder) =>
  request("PUT", `/packs/${segment(id)}/order`, { key }, body);

/** Whether the pack is published. */
export const findPublishedPack = ({ id, key }: { id: string; key?: string }) =>
  json<T.PackInArchive>("GET", `/packs/${segment(id)}/publish`, { key });

/** Publishes the pack with its title, order and names, in place of what it has published before. If a level has no known solution, this answers 409 and publishes nothing, unless `partial` is set. */
export const publishPack = ({ id, key }: { id: string; key?: string }, body: T.PackPublication | null) =>
  json<T.PublishedPack>("POST", `/packs/${segment(id)}/publish`, { key }, body);

/** Takes the pack out of the archive. Its levels stay there, until their authors withdraw them. */
export const withdrawPack = ({ id, key }: { id: string; key?: string }) =>
  request("DELETE", `/packs/${segment(id)}/publish`, { key });

/** How testers did on each level. It takes the edit key. */
export const packResults = ({ id, key }: { id: string; key?: string }) =>
  json<T.PackResults>("GET", `/packs/${segment(id)}/results`, { key });

/** Deletes every attempt and comment, and so empties the leaderboard. It takes the edit key. */
export const clearResults = ({ id, key }: { id: string; key?: string }) =>
  request("DELETE", `/packs/${segment(id)}/results`, { key });

/** The heat map, ways of winning, attempts and comments of one version of a level. It takes the edit key. */
export const levelResults = ({ id, level, key, version, before }: { id: string; level: string; key?: string; version?: string; before?: number }) =>
  json<T.LevelResults>("GET", `/packs/${segment(id)}/results/${segment(level)}`, { key, version, before });

/** Makes a win the level's intended solution, in its room too. It takes the edit key. */
export const intendWay = ({ id, level, key }: { id: string; level: string; key?: string }, body: T.IntendedWay) =>
  request("PUT", `/packs/${segment(id)}/results/${segment(level)}/intended`, { key }, body);

/** Makes a room that plays through a pack. It takes the edit key, and stops when that is replaced. */
export const playPackTogether = ({ id, key }: { id: string; key?: string }, body: T.FirstLevel) =>
  json<T.CreatedRoom>("POST", `/packs/${segment(id)}/together`, { key }, body);

/** Reads the levels of a file, whatever its game, format and encoding. It may be a zip of the full Baba's `.l` and `.ld` files. */
export const readFile = (body: Blob) =>
  json<Array<T.ReadLevel>>("POST", `/read`, {}, body);

/** Plays moves on a level, and gives the frames to draw. */
export const replayMoves = (body: T.ReplayRequest) =>
  json<T.Replay>("POST", `/replay`, {}, body);

/** Makes a room. No account is needed. */
export const createRoom = (body: T.NewRoom) =>
  json<T.CreatedRoom>("POST", `/rooms`, {}, body);

/** Deletes the room, with its history, for good. What it published stays in the archive. */
export const deleteRoom = ({ id, key }: { id: string; key?: string }) =>
  request("DELETE", `/rooms/${segment(id)}`, { key });

/** Makes a new room with the same level and title, a fresh document and keys of its own. It names the same authors, but acts for none of them except the one who asks. */
export const copyRoom = ({ id, key }: { id: string; key?: string }, body: T.CopyRequest) =>
  json<T.CreatedRoom>("POST", `/rooms/${segment(id)}/copy`, { key }, body);

/** The room's level with its title, authors and solution, as a file of its game's own format. For the full Baba that is a zip. */
export const roomFile = ({ id, key }: { id: string; key?: string }) =>
  file("GET", `/rooms/${segment(id)}/file`, { key });

/** Replaces keys. Connections with the old ones end at once. */
export const replaceKeys = ({ id, key }: { id: string; key?: string }, body: T.KeyChange) =>
  json<T.RoomKeys>("POST", `/rooms/${segment(id)}/keys`, { key }, body);

/** The room's level, as a plain text file holds it. */
export const roomLevel = ({ id, key }: { id: string; key?: string }) =>
  file("GET", `/rooms/${segment(id)}/level`, { key });

/** Takes a room that is for solving to another level, with its players, chat and way of sharing control. A win of a pack's last level leads nowhere. */
export const nextLevel = ({ id, key }: { id: string; key?: string }, body: T.NextLevel) =>
  json<T.PlaylistView>("POST", `/rooms/${segment(id)}/next`, { key }, body);

/** Removes a peer, and withdraws its open proposals. */
export const removePeer = ({ id, peer, key }: { id: string; peer: number; key?: string }) =>
  json<T.RoomKeys>("DELETE", `/rooms/${segment(id)}/peers/${segment(peer)}`, { key });

/** The levels of the pack that a room plays, as it now is, or else those that the room has played. */
export const listPlaylist = ({ id, key }: { id: string; key?: string }) =>
  json<Array<T.PlaylistLevel>>("GET", `/rooms/${segment(id)}/playlist`, { key });

/** Publishes the room's level, credited to all who contributed. The server replays the solution and works out the archive cell itself. */
export const publish = ({ id, key }: { id: string; key?: string }, body: T.Publication) =>
  json<T.ArchivedLevel>("POST", `/rooms/${segment(id)}/publish`, { key }, body);

/** Lists the room's versions, oldest first. */
export const listVersions = ({ id, key }: { id: string; key?: string }) =>
  json<Array<T.Version>>("GET", `/rooms/${segment(id)}/versions`, { key });

/** Makes a named version of the level as it stands. */
export const nameVersion = ({ id, key }: { id: string; key?: string }, body: T.NewVersion) =>
  json<T.Version>("POST", `/rooms/${segment(id)}/versions`, { key }, body);

/** A version's level, and who changed what in it. */
export const getVersion = ({ id, version, key }: { id: string; version: number; key?: string }) =>
  json<T.VersionContent>("GET", `/rooms/${segment(id)}/versions/${segment(version)}`, { key });

/** Takes the name off a version, which can then be thinned out like any other. For the owner. */
export const unnameVersion = ({ id, version, key }: { id: string; version: number; key?: string }) =>
  request("DELETE", `/rooms/${segment(id)}/versions/${segment(version)}/name`, { key });

/** Tells the server's release, and where others can reach it. */
export const describeServer = () =>
  json<T.ServerInfo>("GET", `/server`);

/** Who the cookie is signed in as. */
export const getSession = () =>
  json<T.Session>("GET", `/session`);

/** Signs in, by a cookie. What the browser made as a guest becomes the account's. */
export const signIn = (body: T.Credentials) =>
  json<T.Session>("POST", `/session`, {}, body);

/** Signs out. The browser becomes a new guest. */
export const signOut = () =>
  request("DELETE", `/session`);
