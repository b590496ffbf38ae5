// Generated from the Rust types: TILEJAM_GENERATE=1 cargo test -p tilejam typescript

/**
 * What a player does in one turn.
 */
export type Action = "u" | "d" | "l" | "r" | "s";

/**
 * The levels that have joined a pack.
 */
export type AddedLevels = { 
/**
 * Their ids, in order.
 */
levels: Array<string>, 
/**
 * The levels and files that were left out, each with the reason.
 */
passed_over: Array<string>, 
/**
 * What could not be kept of the levels that went in.
 */
remarks: Array<string>, };

/**
 * A bot's verdict on a position of the play. Its solution goes on from there.
 */
export type Advice = { 
/**
 * The name of the bot.
 */
by: string, 
/**
 * The judgement.
 */
verdict: Verdict, };

/**
 * Where a won level belongs on its game's archive map.
 */
export type ArchiveCell = string;

/**
 * A level of the archive.
 */
export type ArchivedLevel = { id: string, name: string, level: Level, solution: Moves, 
/**
 * The fewest moves that it is known to be won in.
 */
moves: number, cell: ArchiveCell, 
/**
 * The archive cell in words, such as "starts with PUSH".
 */
traits: Array<string>, authors: Array<Credit>, made_by: MadeBy, 
/**
 * The name of the collection or pack that it came in with.
 */
collection: string | null, 
/**
 * For a starter level, what it teaches.
 */
lesson: string | null, 
/**
 * The id of the level that it is a remix of, which may have been withdrawn.
 */
remix_of: string | null, ratings: Ratings, 
/**
 * In milliseconds since 1970.
 */
published_at: number, };

/**
 * A pack of the archive.
 */
export type ArchivedPack = { 
/**
 * In order, each under its name in the pack.
 */
levels: Array<ArchivedLevel>, id: string, title: string, game: GameId, 
/**
 * Those of its levels, in order, up to 50.
 */
authors: Array<Credit>, 
/**
 * In milliseconds since 1970.
 */
published_at: number, };

/**
 * Some of the archive's packs.
 */
export type ArchivedPackPage = { packs: Array<ListedPack>, 
/**
 * What to pass as `after` for the next page, if there is one.
 */
next: number | null, };

/**
 * What became of a level that was imported.
 */
export type Arrival = "added" | "solved" | "known" | "unsolvable" | "unsolved" | "removed";

/**
 * What is needed to watch an attempt.
 */
export type AttemptReplay = { version: string, 
/**
 * The moves that stood at the end.
 */
moves: Moves, 
/**
 * All that was pressed: the moves that the game allowed, `z` for undo and `x` for restart.
 */
inputs: string, };

/**
 * How an attempt stands.
 */
export type AttemptStatus = "playing" | "won" | "gave_up";

/**
 * One attempt, without its moves.
 */
export type AttemptSummary = { 
/**
 * Names it in `/api/packs/{id}/attempts/{number}`.
 */
number: number, player: string, bot: boolean, status: AttemptStatus, 
/**
 * The key of the way that it won.
 */
way: string | null, moves: number, undos: number, restarts: number, millis: number | null, 
/**
 * When it was last posted, in milliseconds since 1970.
 */
posted_at: number, };

/**
 * The person or bot behind something that outlasts their connection.
 */
export type Author = { 
/**
 * The name that they gave.
 */
name: string, 
/**
 * Whether they joined as a bot.
 */
bot: boolean, };

/**
 * One dimension of the archive: a behaviour descriptor, in the terms of MAP-Elites.
 */
export type Axis = { 
/**
 * Such as "PUSH" or "Boxes".
 */
name: string, 
/**
 * What its values mean.
 */
sort: AxisSort, 
/**
 * Each of at most eight values in words, such as "starts with PUSH".
 */
values: Array<string>, };

/**
 * What the values of an axis mean.
 */
export type AxisSort = "mechanic" | "bands";

/**
 * How a bot introduces itself. The web app makes its buttons from this.
 */
export type BotCard = { 
/**
 * One line on what it is for.
 */
about: string, 
/**
 * What it can be asked to do.
 */
tasks: Array<Task>, 
/**
 * Choices that go with every task.
 */
options: Array<TaskOption>, 
/**
 * Whether it learns from levels that come with a request.
 */
learns: boolean, 
/**
 * Whether it gives verdicts and advice, so that people wait for them.
 */
judges: boolean, 
/**
 * Whether the web app asks for its first task after each stroke, with the last cell.
 */
follows: boolean, };

/**
 * One cell of a heat map.
 */
export type CellHeat = { at: Pos, 
/**
 * How often a player came here, even by a move that was undone.
 */
visits: number, 
/**
 * How many attempts ended here without a win.
 */
gave_up: number, };

/**
 * One cell going from one tile to another.
 */
export type Change = { 
/**
 * The cell.
 */
at: Pos, 
/**
 * What it holds now.
 */
before: Tile, 
/**
 * What it is to hold.
 */
after: Tile, };

/**
 * One thing that someone said.
 */
export type ChatLine = { 
/**
 * The connection that said it, which may have ended since.
 */
peer: PeerId, 
/**
 * Who said it.
 */
author: Author, 
/**
 * Plain text.
 */
text: string, 
/**
 * When, in milliseconds since 1970.
 */
at: number, };

/**
 * What a vote is for.
 */
export type Choice = "undo" | Action;

/**
 * A control message from a peer. One that cannot be carried out is answered with `refused`.
 */
export type ClientMessage = { "type": "hello", 
/**
 * What to call this peer.
 */
name: string, 
/**
 * Set by a bot, which then has at most the `suggest` role.
 */
bot?: BotCard, } | { "type": "chat", 
/**
 * Plain text.
 */
text: string, } | { "type": "status", 
/**
 * A few words, or nothing when it is idle.
 */
text: string | null, } | { "type": "propose", 
/**
 * Each `before` must be what the cell holds now.
 */
changes: Array<Change>, 
/**
 * Why, in one line.
 */
reason: string, 
/**
 * Withdraws the sender's open proposal with the same topic.
 */
topic?: string, 
/**
 * The one person whom it is meant for.
 */
to?: PeerId, } | { "type": "propose_with" } & NewProposal | { "type": "accept", 
/**
 * The proposal.
 */
proposal: ProposalId, 
/**
 * Takes only these cells and drops the rest.
 */
cells?: Array<Pos>, } | { "type": "reject", 
/**
 * The proposal.
 */
proposal: ProposalId, } | { "type": "withdraw", 
/**
 * The proposal.
 */
proposal: ProposalId, } | { "type": "start_play" } | { "type": "join_play" } | { "type": "leave_play" } | { "type": "follow_changes" } | { "type": "share_control", 
/**
 * The way.
 */
sharing: Sharing, } | { "type": "vote", 
/**
 * The position that the sender saw.
 */
position: Position, 
/**
 * What for.
 */
choice: Choice, } | { "type": "move", 
/**
 * The position that the sender saw.
 */
position: Position, 
/**
 * The move.
 */
action: Action, } | { "type": "undo_move", 
/**
 * The position that the sender saw.
 */
position: Position, } | { "type": "restart_play", 
/**
 * The position that the sender saw.
 */
position: Position, } | { "type": "press", 
/**
 * The position that the sender saw.
 */
position: Position, 
/**
 * What to do.
 */
press: Press, 
/**
 * Any number, which the answer repeats.
 */
number: number, } | { "type": "take_over", 
/**
 * The position that the sender saw.
 */
position: Position, } | { "type": "take_back" } | { "type": "stop_play" } | { "type": "list", 
/**
 * Whether it is shown.
 */
listed: boolean, } | { "type": "raise_hand", 
/**
 * Whether the hand is up.
 */
raised: boolean, } | { "type": "answer_hand", 
/**
 * The spectator.
 */
peer: PeerId, 
/**
 * The role whose key they get: `suggest` or `edit`. With `watch`, they are turned down.
 */
role: Role, } | { "type": "ask", 
/**
 * The bot.
 */
bot: PeerId, 
/**
 * The task's id.
 */
task: string, 
/**
 * The choice for each of the task's options.
 */
options: { [key in string]: string }, 
/**
 * The only cells that it should change.
 */
cells?: Array<Pos>, 
/**
 * Levels of the room's game for it to learn from.
 */
references?: Array<Level>, } | { "type": "reply", 
/**
 * Who asked.
 */
to: PeerId, 
/**
 * One line.
 */
text: string, } | { "type": "runs", 
/**
 * All that it has under way.
 */
runs: Array<Run>, } | { "type": "steer", 
/**
 * The bot.
 */
bot: PeerId, 
/**
 * Who asked for the run.
 */
run: PeerId, 
/**
 * What to do with it.
 */
order: Order, } | { "type": "judge", 
/**
 * Any number, which comes back with the answer.
 */
id: number, 
/**
 * The candidate.
 */
level: Level, 
/**
 * How long to search: 1,000 if it is left out, and never more than 10,000.
 */
time_limit_ms?: number, } | { "type": "verdict", 
/**
 * The level that was judged. If the room's is another by now, the verdict is dropped.
 */
level: Level, 
/**
 * The judgement.
 */
verdict: Verdict, } | { "type": "advise", 
/**
 * If the play has moved on from there, the advice is dropped.
 */
position: Position, 
/**
 * Its solution goes on from that position.
 */
verdict: Verdict, } | { "type": "finding", 
/**
 * If the room's level is another by now, the finding is dropped.
 */
level: Level, 
/**
 * One line.
 */
text: string, 
/**
 * A win to watch.
 */
solution?: Moves, } | { "type": "quality", 
/**
 * If the room's level is another by now, the message is dropped.
 */
level: Level, 
/**
 * A few words.
 */
words: string, 
/**
 * The sentences behind them.
 */
explanation: Array<string>, } | { "type": "intend", 
/**
 * Moves that win the level as it stands.
 */
solution: Moves, } | { "type": "clear_intended" } | { "type": "shortcuts", 
/**
 * If the room's level is another by now, the list is dropped.
 */
level: Level, 
/**
 * The win that they get round. If the intended solution wins and is another, the list is
 * dropped.
 */
against: Moves, 
/**
 * One for each idea, worst first. The room replays their solutions.
 */
found: Array<Shortcut>, 
/**
 * For how long the bot looked. Left out, it is still looking.
 */
looked_ms?: number, };

/**
 * Which of two levels is the harder, and which the better made.
 */
export type Comparison = { 
/**
 * A level's id.
 */
first: string, second: string, challenge: Preference, design: Preference, };

/**
 * What to copy.
 */
export type CopyRequest = { 
/**
 * Left out, the level as it stands.
 */
version?: VersionId, };

/**
 * A new pack, and the secrets that open it.
 */
export type CreatedPack = { id: string, keys: Record<PackRole, string>, 
/**
 * The levels and files that were left out, each with the reason.
 */
passed_over: Array<string>, 
/**
 * What could not be kept of the levels that went in.
 */
remarks: Array<string>, };

/**
 * A new room, and the secrets that open it.
 */
export type CreatedRoom = { id: string, keys: { [key in Role]?: string }, 
/**
 * What could not be kept of the level's file.
 */
remarks?: Array<string>, };

/**
 * An account's name and password.
 */
export type Credentials = { name: string, password: string, };

/**
 * An author of an archive level.
 */
export type Credit = { 
/**
 * The name of their account, if they have one.
 */
account?: string, 
/**
 * The name that they gave.
 */
name: string, 
/**
 * Whether they joined as a bot.
 */
bot: boolean, };

/**
 * What a click or a drag asks for.
 */
export type Destination = { 
/**
 * The cell of the box to take there. Without it, the player walks there and disturbs nothing.
 */
from?: Pos, to: Pos, };

/**
 * What a turn changed. A field that is absent is as it was.
 */
export type Difference = { 
/**
 * Each takes the place of the piece with its id, or is added at the end.
 */
pieces?: Array<Piece>, 
/**
 * The pieces that are no more.
 */
gone?: Array<PieceId>, 
/**
 * Every piece, in the order to draw them.
 */
order?: Array<PieceId>, 
/**
 * All the rules.
 */
rules?: Array<Rule>, 
/**
 * As in a frame.
 */
outcome?: Outcome, 
/**
 * As in a frame.
 */
stopped?: string, 
/**
 * As in a frame.
 */
pushes?: number, 
/**
 * As in a frame.
 */
stuck?: Array<PieceId>, };

/**
 * How a proposal ended.
 */
export type Fate = { "kind": "accepted", 
/**
 * The editor.
 */
by: PeerId, 
/**
 * The changes that were made.
 */
changes: Array<Change>, } | { "kind": "rejected", 
/**
 * The editor.
 */
by: PeerId, } | { "kind": "withdrawn" } | { "kind": "stale" };

/**
 * What a bot tells about a level, such as a solution that nobody meant. Show it only beside that
 * very level.
 */
export type Finding = { 
/**
 * The name of the bot.
 */
by: string, 
/**
 * The level.
 */
level: Level, 
/**
 * One line.
 */
text: string, 
/**
 * A win to watch, which the room has replayed.
 */
solution: Moves | null, };

/**
 * Where to begin in a pack.
 */
export type FirstLevel = { 
/**
 * A level's id. Left out, the pack's first.
 */
level?: string, };

/**
 * All that a player sees of one moment of play.
 */
export type Frame = { 
/**
 * Everything on the grid, fixed scenery too, in the order to draw it.
 */
pieces: Array<Piece>, 
/**
 * The rules in force.
 */
rules: Array<Rule>, 
/**
 * How the play stands.
 */
outcome: Outcome, 
/**
 * Which limit has stopped the play, if one has. It is then lost, and only undo helps.
 */
stopped?: string, 
/**
 * How many of the moves were pushes, in a game whose players count them.
 */
pushes?: number, 
/**
 * The boxes of which it is proved that they can no longer reach a goal.
 */
stuck?: Array<PieceId>, };

/**
 * Identifies a game. It dereferences to `dyn Game`, so the game's methods can be called on it.
 */
export type GameId = "baba" | "sokoban" | "baba_full";

/**
 * What an editor needs to know of a game.
 */
export type GameInfo = { 
/**
 * The game.
 */
id: GameId, 
/**
 * Its name, for people.
 */
name: string, 
/**
 * Every tile, in the order of the palette. In a game with stacks, every standard piece.
 */
tiles: Array<TileInfo>, 
/**
 * The tile of a cell with nothing in it.
 */
empty: Tile, 
/**
 * The most pieces that a cell of a level holds. Above 1, a tile spells a whole stack.
 */
stack_limit: number, 
/**
 * What a player can do.
 */
actions: Array<Action>, 
/**
 * The width and height of a new room's grid.
 */
default_side: number, 
/**
 * The axes of its archive.
 */
axes: Array<Axis>, 
/**
 * The name of its main file format, such as "SOK".
 */
file_format: string, 
/**
 * That format's extension, without the dot.
 */
file_extension: string, 
/**
 * Whether a play can explain what happens to a piece.
 */
inspectable: boolean, 
/**
 * Whether the brush works on its levels.
 */
generators: boolean, };

/**
 * A position that someone is stuck in.
 */
export type HintRequest = { level: Level, moves: Moves, };

/**
 * A level of a file, as `/api/read` gives it.
 */
export type Import = { 
/**
 * Its id in the file, used as the title of a level that has none.
 */
id: string, name: string | null, author: string | null, collection?: string | null, 
/**
 * The archive id of the level before it in its collection, or `""` if it is the first. Without
 * this it goes last.
 */
after?: string | null, level: Level, solution: Moves | null, 
/**
 * Read only for what Tilejam does not edit, such as the level's music.
 */
text?: string | null, };

/**
 * What became of a level.
 */
export type Imported = { fate: Arrival, 
/**
 * Its id in the archive, unless it was left out.
 */
id: string | null, 
/**
 * The id of the archived pack that its collection has become.
 */
pack?: string, 
/**
 * What was cut or dropped to fit a limit.
 */
remarks?: Array<string>, };

/**
 * A cell to explain, after some moves.
 */
export type InspectRequest = { level: Level, moves: Moves, at: Pos, };

/**
 * A room's intended solution, and how it does on one level.
 */
export type Intended = { 
/**
 * The moves. They are kept through edits.
 */
solution: Moves, 
/**
 * The level that `standing` is about. Show that only beside this very level.
 */
level: Level, 
/**
 * Whether the moves win it. There is none until the room has replayed them.
 */
standing: Standing | null, };

/**
 * How the team means a level to be won.
 */
export type IntendedWay = { 
/**
 * Any win that takes that way, on the level as it is now.
 */
moves: Moves, };

/**
 * What the server found when it replayed an attempt.
 */
export type JudgedAttempt = { won: boolean, 
/**
 * How many moves counted. Those after a win, and those that the game did not allow, do not.
 */
moves: number, 
/**
 * The version of the level that they were played on.
 */
version: string, };

/**
 * Which keys to replace.
 */
export type KeyChange = { roles: Array<Role>, };

/**
 * Who has won the most of a pack's levels, as they are now.
 */
export type Leaderboard = { 
/**
 * How many levels there are to win.
 */
levels: number, 
/**
 * The best 1,000: by levels won, then by fewest moves, then by who began first.
 */
rows: Array<LeaderboardRow>, };

/**
 * One tester's or bot's score.
 */
export type LeaderboardRow = { 
/**
 * From 1. Equal scores share a rank.
 */
rank: number, player: string, bot: boolean, 
/**
 * How many levels were won.
 */
won: number, 
/**
 * The sum of the shortest win of each.
 */
moves: number, };

/**
 * A level of a pack that cannot go to the archive.
 */
export type LeftOut = { 
/**
 * Its place in the pack, from 1.
 */
number: number, name: string, 
/**
 * The rest of a sentence about it, such as "cannot be won".
 */
reason: string, };

/**
 * The levels whose shortest known solution has this many moves or more, up to the next band's.
 */
export type Lengths = { from: number, levels: number, };

/**
 * The playable area of one puzzle.
 */
export type Level = { game: GameId, 
/**
 * The playable area: a character a cell or, in a game with stacks, cells with a space between.
 */
rows: Array<string>, };

/**
 * What to change of a pack's level.
 */
export type LevelChange = { 
/**
 * It is the title of the level's room too.
 */
name?: string, 
/**
 * The id of the level that it is to follow, or `""` for the start.
 */
after?: string, 
/**
 * `false` puts a removed level back in its place.
 */
removed?: boolean, };

/**
 * Some levels of a list.
 */
export type LevelPage = { levels: Array<ArchivedLevel>, 
/**
 * How many the whole list has.
 */
total: number, 
/**
 * What to pass as `after` for the next page, if there is one.
 */
next: string | null, };

/**
 * What a level's solution asks of a player.
 */
export type LevelProfile = { mechanics: Array<string>, 
/**
 * From about 1 to 10.
 */
difficulty: number, };

/**
 * How hard a level is, and why. Show it only beside that very level.
 */
export type LevelQuality = { 
/**
 * The name of the bot.
 */
by: string, 
/**
 * The level.
 */
level: Level, 
/**
 * Such as "Tricky: 3 ideas, tempting dead ends".
 */
words: string, 
/**
 * The sentences behind those words. They give the solution away.
 */
explanation: Array<string>, };

/**
 * All that is known of one version of a level.
 */
export type LevelResults = { id: string, name: string, 
/**
 * The version that all but `versions` is about.
 */
version: string, 
/**
 * The grid of that version.
 */
level: Level, versions: Array<VersionSummary>, 
/**
 * Each cell that a player has stood on. Bots are left out.
 */
heat: Array<CellHeat>, 
/**
 * The commonest 50, in that order. The intended way is here even if nobody has taken it.
 */
ways: Array<WayTaken>, 
/**
 * The newest 200. For the next, ask with the last one's number as `before`.
 */
attempts: Array<AttemptSummary>, 
/**
 * The newest 500.
 */
comments: Array<TesterComment>, };

/**
 * The shortcuts that a bot has found in a level. Show them only beside that very level.
 */
export type LevelShortcuts = { 
/**
 * The name of the bot.
 */
by: string, 
/**
 * The level.
 */
level: Level, 
/**
 * The win that they get round: the intended solution or, unless that wins, one by people.
 */
against: Moves, 
/**
 * One for each idea, worst first. The room has replayed their solutions.
 */
found: Array<Shortcut>, 
/**
 * For how long the bot looked. There is none while it is still looking.
 */
looked_ms: number | null, };

/**
 * How testers did on one level. The figures are for all its versions together.
 */
export type LevelSummary = { id: string, name: string, 
/**
 * The level as it is now, and then each earlier version that was played, newest first.
 */
versions: Array<VersionSummary>, attempts: number, wins: number, 
/**
 * The attempts that ended without a win.
 */
gave_up: number, testers: number, 
/**
 * How many different ways the wins took.
 */
ways: number, 
/**
 * The median time of the attempts by people that have ended and gave one.
 */
millis: number | null, 
/**
 * The median moves of the wins.
 */
moves: number | null, 
/**
 * In all the attempts together, as are the restarts.
 */
undos: number, restarts: number, comments: number, 
/**
 * The names of the first 20 who are playing now.
 */
playing: Array<string>, };

/**
 * A verdict together with the level that it is about. Show it only beside that very level.
 */
export type LevelVerdict = { 
/**
 * The name of the bot that gave it, or "Tilejam" for a win by the intended solution.
 */
by: string, 
/**
 * The level that was judged.
 */
level: Level, 
/**
 * The judgement.
 */
verdict: Verdict, 
/**
 * What limits it, in sentences: a word that the engine does not know, or chance.
 */
caveats?: Array<string>, };

export type LevelsMadeBy = { made_by: MadeBy, levels: number, };

/**
 * An archived pack in a list.
 */
export type ListedPack = { 
/**
 * How many levels it has.
 */
size: number, 
/**
 * Its first level.
 */
cover: Level, id: string, title: string, game: GameId, 
/**
 * Those of its levels, in order, up to 50.
 */
authors: Array<Credit>, 
/**
 * In milliseconds since 1970.
 */
published_at: number, };

/**
 * A room of the lobby.
 */
export type ListedRoom = { id: string, 
/**
 * The key to watch with.
 */
key: string, title: string, level: Level, 
/**
 * How many people take part.
 */
people: number, spectators: number, 
/**
 * Whether anyone is in the play.
 */
playing: boolean, };

/**
 * A position to look ahead from.
 */
export type LookaheadRequest = { level: Level, 
/**
 * The actions that lead to it.
 */
moves: Moves, 
/**
 * How many of them lead to the first position of the answer. The default is all.
 */
from?: number, 
/**
 * Whether to send that position's frame too.
 */
with_frame?: boolean, 
/**
 * Where the player wants to go after `moves`. The answer then looks ahead from there.
 */
go?: Destination, };

/**
 * Who made a level.
 */
export type MadeBy = "people" | "both" | "bots";

/**
 * A sequence of actions. As text it is their letters, in either case.
 */
export type Moves = string;

/**
 * An archive cell one step from another.
 */
export type Neighbour = { cell: ArchiveCell, 
/**
 * How it differs, in words.
 */
step: string, levels: number, 
/**
 * Whether people had a hand in any of them.
 */
by_people: boolean, };

/**
 * One try at a level, finished or still going on.
 */
export type NewAttempt = { 
/**
 * The level's id in the pack.
 */
level: string, 
/**
 * The version that was played, as the pack gave it. By default, the level as it is now.
 */
version?: string, 
/**
 * The name to show.
 */
player: string, 
/**
 * A secret of the sender's choice. It tells testers of one name apart, and lasts through a
 * change of name. Without it, the name alone says who this is.
 */
tester?: string, bot?: boolean, 
/**
 * The moves that stand at the end. They alone decide whether the attempt is won.
 */
moves: string, 
/**
 * All that was pressed, in order: moves, `z` for undo and `x` for restart.
 */
inputs?: string, 
/**
 * The time spent so far.
 */
millis?: number, 
/**
 * A later post by the same tester, for the same version and with the same id, replaces this one.
 */
id?: string, 
/**
 * False while the tester plays on. Such an attempt ends by itself 30 seconds after its last post.
 */
ended?: boolean, };

/**
 * A remark at a position.
 */
export type NewComment = { 
/**
 * The level's id in the pack.
 */
level: string, 
/**
 * By default, the level as it is now.
 */
version?: string, player: string, 
/**
 * The moves that lead to the position.
 */
moves: string, text: string, };

/**
 * Levels to add: one of `copy`, `room` and `archive`, or else a new sketch.
 */
export type NewLevels = { 
/**
 * The id of the level that they follow, or `""` for the start. Left out, a copy follows its
 * original and the rest go last.
 */
after?: string, 
/**
 * The id of a level of this pack to duplicate.
 */
copy?: string, 
/**
 * A room whose level is copied.
 */
room?: SourceRoom, 
/**
 * The ids of archive levels, in order.
 */
archive?: Array<string>, };

/**
 * What a new pack starts from: one of `file`, `room`, `archive` and `archived_pack`, or nothing.
 */
export type NewPack = { 
/**
 * Left out, it is the name of the file's collection.
 */
title?: string, 
/**
 * Left out, it is that of the levels, or else Baba.
 */
game?: GameId, 
/**
 * The text of a level file.
 */
file?: string, 
/**
 * A room whose level is copied.
 */
room?: SourceRoom, 
/**
 * The ids of archive levels, in order.
 */
archive?: Array<string>, 
/**
 * The id of a pack of the archive, whose levels come with their names in it.
 */
archived_pack?: string, };

/**
 * A proposal as its author sends it.
 */
export type NewProposal = { 
/**
 * Each `before` must be what the cell holds now.
 */
changes: Array<Change>, 
/**
 * Why, in one line.
 */
reason: string, 
/**
 * Withdraws the sender's open proposal with the same topic.
 */
topic?: string, 
/**
 * The one person whom it is meant for.
 */
to?: PeerId, 
/**
 * The level before the changes, if the reason holds only there, as "Solvable in 7 moves" does.
 * The proposal is dropped if the room's is another by now, and goes stale at any edit.
 */
level?: Level, 
/**
 * Moves that win the level after the changes, for people to watch. A room for solving drops them.
 */
solution?: Moves, };

/**
 * What a new room starts from.
 */
export type NewRoom = { game: GameId, 
/**
 * The text of a level file with one level in it.
 */
level?: string, 
/**
 * The id of an archive level to start from. Its authors stay credited.
 */
from?: string, 
/**
 * How to fill the grid if neither `level` nor `from` is given. Left out, it is blank.
 */
start?: Sketch, 
/**
 * Whether the room is for solving its level, so that people join it in play, and can go on to
 * a like level.
 */
solving?: boolean, 
/**
 * The places on the archive's map that the level is meant for.
 */
objectives?: Objectives, 
/**
 * The width of a blank grid.
 */
width?: number, 
/**
 * The height of a blank grid.
 */
height?: number, title?: string, 
/**
 * Who to credit for `level`, if its text does not say.
 */
author?: string, 
/**
 * The built-in bots that join. Left out, all do that know the game.
 */
bots?: Array<string>, };

/**
 * What to call a version.
 */
export type NewVersion = { name: string, };

/**
 * A request to go to another level.
 */
export type NextLevel = { 
/**
 * The playlist's round as the caller saw it. If the room has left it, nothing happens.
 */
round: number, 
/**
 * For editors: goes one level on or back, won or not. Without this or `level`, the room goes
 * on only if its play stands won, and anyone may ask.
 */
step?: PlaylistStep, 
/**
 * For editors: the id of a level of the playlist to go to.
 */
level?: string, 
/**
 * With `step` or `level`: goes even though the level was edited here. History keeps the edits.
 */
leave_edits?: boolean, };

/**
 * For each axis, the values that are accepted. By default, all are.
 *
 * As text it is a list such as `2:23,6:1`: the number of an axis, from 0, and its values' digits.
 */
export type Objectives = string;

/**
 * What to do with a run.
 */
export type Order = "pause" | "resume" | "stop";

/**
 * How a play stands.
 */
export type Outcome = "playing" | "won" | "lost";

/**
 * How much one author has made.
 */
export type Output = { author: Author, 
/**
 * Whether the name is an account's.
 */
account: boolean, levels: number, };

/**
 * An ordered list of levels of one game.
 */
export type Pack = { id: string, title: string, game: GameId, 
/**
 * What the key allows.
 */
role: PackRole, 
/**
 * Grows with every change.
 */
revision: number, 
/**
 * The key itself and the weaker ones.
 */
keys: { [key in PackRole]?: string }, levels: Array<PackLevel>, 
/**
 * For editors: one for each level.
 */
steps?: Array<Step>, };

/**
 * What to call a pack.
 */
export type PackChange = { title: string, };

/**
 * What a pack has become since some revision.
 */
export type PackChanges = { revision: number, title: string, 
/**
 * The key itself and the weaker ones.
 */
keys: { [key in PackRole]?: string }, 
/**
 * The ids of all its levels.
 */
order: Array<string>, 
/**
 * Only those that are new or have changed.
 */
levels: Array<PackLevel>, 
/**
 * One for each level of `order`.
 */
steps: Array<Step>, };

/**
 * Where a pack is in the archive.
 */
export type PackInArchive = { 
/**
 * Its id there, if it is published.
 */
id: string | null, };

/**
 * Which of a pack's keys to replace.
 */
export type PackKeyChange = { roles: Array<PackRole>, };

/**
 * All three keys of a pack, as they now are.
 */
export type PackKeys = { keys: { [key in PackRole]?: string }, };

/**
 * One level of a pack. The optional fields are for editors.
 */
export type PackLevel = { 
/**
 * It stays the same through edits.
 */
id: string, name: string, level: Level, 
/**
 * A digest of the grid.
 */
version: string, authors: Array<Author>, 
/**
 * The id of its room, once it has been opened.
 */
room?: string, 
/**
 * Left out until the level has been judged.
 */
verdict?: Verdict, 
/**
 * What limits the verdict, if anything does.
 */
caveats?: Array<string>, profile?: LevelProfile, 
/**
 * Moves that are known to win.
 */
solution?: Moves, 
/**
 * Set if its room has seen that the intended solution does not win this version.
 */
intended_fails?: boolean, 
/**
 * Who is in its room.
 */
people?: Array<Person>, };

/**
 * Enough of an archived pack for a link to it.
 */
export type PackName = { id: string, title: string, };

/**
 * A new order for a pack's levels.
 */
export type PackOrder = { order: Array<string>, };

/**
 * The level of a pack that a room is.
 */
export type PackPlace = { 
/**
 * The pack's id.
 */
id: string, 
/**
 * The level's id in the pack.
 */
level: string, };

/**
 * How to publish a pack.
 */
export type PackPublication = { 
/**
 * Publishes the other levels if some cannot go to the archive.
 */
partial?: boolean, };

/**
 * How testers did on each level of a pack.
 */
export type PackResults = { 
/**
 * How many have tried any of the levels.
 */
testers: number, 
/**
 * In the pack's order.
 */
levels: Array<LevelSummary>, };

/**
 * What a pack's key allows. Each role may do all that the ones before it may.
 */
export type PackRole = "play" | "edit" | "owner";

/**
 * The room of a pack's level, and the key to join it with.
 */
export type PackRoom = { id: string, key: string, };

/**
 * An account's password, and the one that is to replace it.
 */
export type PasswordChange = { password: string, new_password: string, };

/**
 * Names one connection to a room.
 */
export type PeerId = number;

/**
 * A person or bot who takes part. Spectators are only counted.
 */
export type PeerInfo = { 
/**
 * The connection.
 */
id: PeerId, 
/**
 * The lowest number that was free when they joined. The web app colours them by it.
 */
seat: number, 
/**
 * The name that they gave.
 */
name: string, 
/**
 * What they may do.
 */
role: Role, 
/**
 * Set for a bot.
 */
bot: BotCard | null, 
/**
 * Whether it is a bot that runs in the server.
 */
builtin: boolean, 
/**
 * What they say that they are doing, if anything.
 */
status: string | null, };

/**
 * Someone who takes part in the room of a pack's level.
 */
export type Person = { name: string, 
/**
 * It picks their colour, as it does in the room.
 */
seat: number, };

/**
 * Something to draw during play.
 */
export type Piece = { 
/**
 * The same in every frame of a play.
 */
id: PieceId, 
/**
 * What the piece is now.
 */
tile: Tile, 
/**
 * Where it is now.
 */
at: Pos, 
/**
 * The way it faces; never waiting.
 */
facing: Action, };

/**
 * Names a piece for as long as a play lasts, so that it can be followed from frame to frame.
 */
export type PieceId = number;

/**
 * Why one piece behaves as it does.
 */
export type PieceReport = { 
/**
 * The piece.
 */
tile: Tile, 
/**
 * The way it faces.
 */
facing: Action, 
/**
 * Whether the last turn destroyed or replaced it.
 */
gone: boolean, 
/**
 * The rules that apply to it.
 */
rules: Array<string>, 
/**
 * What moved, changed, made or destroyed it in the last turn, in sentences.
 */
events: Array<string>, };

/**
 * One move of a shared play.
 */
export type PlayMove = { 
/**
 * The move.
 */
action: Action, 
/**
 * The name of whoever made it. It is empty for the early moves of a play of over 2,000.
 */
by: string, };

/**
 * A shared play as it stands.
 */
export type PlayView = { 
/**
 * The copy of the level that is being played. The room's may have changed since.
 */
level: Level, 
/**
 * What to quote in the next request.
 */
position: Position, 
/**
 * The moves so far.
 */
moves: Array<PlayMove>, 
/**
 * What they have led to.
 */
frame: Frame, 
/**
 * What a bot makes of this very position.
 */
advice: Advice | null, 
/**
 * Whether the room is playing out the advice, a move at a time.
 */
taken_over: boolean, 
/**
 * Who may move.
 */
sharing: Sharing, 
/**
 * Those who have joined it, in the order of their turns.
 */
players: Array<PeerId>, 
/**
 * While they take turns, whose it is.
 */
turn: PeerId | null, 
/**
 * While the crowd votes, how it stands. Nothing until the first vote on a position.
 */
poll: Poll | null, };

/**
 * A pack as it stood when a room last went on in it.
 */
export type PlayedPack = { 
/**
 * Its title.
 */
title: string, 
/**
 * How many levels it has.
 */
levels: number, };

/**
 * A level that a room can go to.
 */
export type PlaylistLevel = { id: string, name: string, 
/**
 * Whether the room has won it.
 */
won: boolean, 
/**
 * Whether the room is at it.
 */
current: boolean, };

/**
 * A way along a playlist.
 */
export type PlaylistStep = "skip" | "back";

/**
 * How far a room has come in its levels.
 */
export type PlaylistView = { 
/**
 * Grows each time that the room goes to another level. A request to go on quotes it.
 */
round: number, 
/**
 * The level's place in the pack, or else among those that the room has played, from 1.
 */
number: number, 
/**
 * The pack. Without one, each level is followed by a like level from the archive.
 */
pack: PlayedPack | null, 
/**
 * How many different levels the room has won.
 */
won: number, 
/**
 * Whether the room's level differs from the one that the playlist put there.
 */
edited: boolean, };

/**
 * The votes on a position.
 */
export type Poll = { 
/**
 * Each choice with its votes. Of those with most, the first wins.
 */
votes: Array<[Choice, number]>, 
/**
 * In milliseconds from when this was sent.
 */
closes_in: number, };

/**
 * The place of a cell, counted from 0 at the top left.
 */
export type Pos = { 
/**
 * The column.
 */
x: number, 
/**
 * The row.
 */
y: number, };

/**
 * Names one moment of a room's play. It grows with every move, undo and restart.
 *
 * A request quotes the position that its sender was looking at, and is refused if anyone else
 * has changed the play since. One's own requests can therefore be sent without waiting.
 */
export type Position = number;

/**
 * Positions, each told by how it differs from an earlier one.
 */
export type PositionsAhead = { 
/**
 * The first, if it was asked for.
 */
frame?: Frame, 
/**
 * The moves that `go` stands for, if some were found.
 */
route?: Moves, 
/**
 * One for each action after `from` and each of the route, then a tree of those that may follow.
 * They end early at a win, or where the answer would be too large: ask again from further on.
 */
turns: Array<Turn>, };

/**
 * Which of two levels has more of some quality.
 */
export type Preference = "first" | "equal" | "second";

/**
 * What a player's key asks for.
 */
export type Press = "undo" | "restart" | Action;

/**
 * An error, as `application/problem+json`.
 */
export type Problem = { title: string, status: number, 
/**
 * The cause and what to do, for people.
 */
detail: string, 
/**
 * The id of the archive level that a refused publication repeats.
 */
existing?: string, 
/**
 * The levels that keep a pack from being published.
 */
left_out?: Array<LeftOut>, };

/**
 * What an account has made. `/api/levels` lists its levels.
 */
export type Profile = { name: string, 
/**
 * In milliseconds since 1970.
 */
created_at: number, levels: number, 
/**
 * How many archive cells they are in.
 */
cells: number, best: ArchivedLevel | null, };

/**
 * Changes that someone would like to see made.
 */
export type Proposal = { 
/**
 * The proposal.
 */
id: ProposalId, 
/**
 * The connection that sent it, which may have ended since.
 */
peer: PeerId, 
/**
 * Who sent it.
 */
author: Author, 
/**
 * Why, in one line.
 */
reason: string, 
/**
 * At most one change a cell.
 */
changes: Array<Change>, 
/**
 * Set if it is meant for one person. The web app shows it to them alone.
 */
to?: PeerId, 
/**
 * Whether it is a bot's and the level has changed since, so that its reason may be false.
 */
outdated: boolean, 
/**
 * Moves that its author says win after the changes. The room has not checked them, and the
 * level may have changed since, so replay them before you show them as a solution.
 */
solution?: Moves, };

/**
 * Names a proposal within its room.
 */
export type ProposalId = number;

/**
 * A level for the archive, with the proof that it can be won.
 */
export type Publication = { 
/**
 * Must be the room's level as it stands.
 */
level: Level, 
/**
 * Left out, the room's intended solution if that wins, and otherwise its verdict's.
 */
solution?: Moves, 
/**
 * If blank, the room's title.
 */
name: string, };

/**
 * A pack that has gone to the archive.
 */
export type PublishedPack = { 
/**
 * Its id there.
 */
id: string, 
/**
 * How many levels it has there.
 */
size: number, 
/**
 * How many of them the archive did not have before.
 */
added: number, left_out: Array<LeftOut>, };

/**
 * A spectator who asks to be let in.
 */
export type RaisedHand = { 
/**
 * The connection.
 */
peer: PeerId, 
/**
 * The name that they gave.
 */
name: string, };

/**
 * An estimate of one quality of a level, as a normal distribution.
 */
export type Rating = { 
/**
 * It begins at 25.
 */
mean: number, 
/**
 * A standard deviation, which begins at a third of that.
 */
uncertainty: number, };

/**
 * A level's ratings.
 */
export type Ratings = { 
/**
 * How hard it is.
 */
challenge: Rating, 
/**
 * How well it is made.
 */
design: Rating, 
/**
 * How many comparisons they come from.
 */
comparisons: number, };

/**
 * One level of a file.
 */
export type ReadLevel = { id: string, name: string | null, author: string | null, collection: string | null, level: Level, solution: Moves | null, 
/**
 * As a new room takes it, with what Tilejam does not edit.
 */
text: string, 
/**
 * What could not be read of it, and each limit that it is past.
 */
remarks: Array<string>, } | { id: string, error: string, 
/**
 * Whether it is no level at all: a world map, or a file without its other half. These come
 * last.
 */
passed_over?: boolean, };

/**
 * Why something was refused.
 */
export type Refusal = "invalid" | "forbidden" | "outdated" | "missing" | "limit" | "unavailable";

/**
 * The archive cells that have some values on the axes asked for.
 */
export type Region = { 
/**
 * In the order that the axes were asked for.
 */
values: Array<number>, 
/**
 * How many hold a level that people had a hand in.
 */
people: number, 
/**
 * How many hold only levels by bots.
 */
bots: number, levels: number, };

/**
 * What the moves led to.
 */
export type Replay = { 
/**
 * From the one asked for, until the moves run out or the play is won.
 */
frames: Array<Frame>, 
/**
 * Where to go on from, if the frames were too many for one answer.
 */
next: number | null, 
/**
 * The numbers of those frames whose action only walked into something, and is not a move.
 */
bumps: Array<number>, 
/**
 * The number of the frame that wins, if this answer reaches it. It can be before `from`.
 */
won: number | null, };

/**
 * Moves to play on a level.
 */
export type ReplayRequest = { level: Level, moves: Moves, 
/**
 * The first frame wanted. Frame 0 is the start, and frame n follows move n.
 */
from?: number, };

/**
 * What a key allows. Each role may do all that the ones before it may.
 */
export type Role = "watch" | "suggest" | "edit" | "owner";

/**
 * All four keys of a room, as they now are.
 */
export type RoomKeys = { keys: { [key in Role]?: string }, };

/**
 * A rule in force, for games whose levels spell their own.
 */
export type Rule = { 
/**
 * Such as `ROCK IS PUSH`, or `ROCK ON GRASS IS WIN`.
 */
text: string, 
/**
 * Its words, in order.
 */
tiles: Array<Tile>, 
/**
 * Every cell that spells it.
 */
cells: Array<Pos>, 
/**
 * Whether another rule overrules it wholly.
 */
cancelled?: boolean, };

/**
 * The progress of one long-running job of a bot.
 */
export type Run = { 
/**
 * Who asked for it. A bot has one run for each.
 */
by: PeerId, 
/**
 * What it is, in a few words.
 */
label: string, 
/**
 * What it would propose just now.
 */
preview: Array<Change>, 
/**
 * Its fitness over time, in thousandths. Less is better.
 */
curve: Array<number>, 
/**
 * Whether it waits to be resumed, or for its turn.
 */
paused: boolean, 
/**
 * How far it has come, if it is a search with a time limit.
 */
effort?: RunEffort, };

/**
 * What a search has spent.
 */
export type RunEffort = { 
/**
 * The time so far, without that spent waiting.
 */
used_ms: number, 
/**
 * The time after which it ends.
 */
allowed_ms: number, 
/**
 * How many positions it has tried.
 */
tried: number, };

/**
 * A server, as it describes itself.
 */
export type ServerInfo = { 
/**
 * Its release.
 */
version: string, 
/**
 * What links for others should begin with, if not with the address that this was asked at.
 */
origin: string | null, };

/**
 * A control message from the room.
 */
export type ServerMessage = { "type": "welcome" } & Welcome | { "type": "peers", 
/**
 * Everyone who takes part.
 */
peers: Array<PeerInfo>, 
/**
 * How many only watch.
 */
spectators: number, 
/**
 * Those of them who ask to be let in, earliest first.
 */
hands: Array<RaisedHand>, } | { "type": "hand_answered", 
/**
 * The editor's name.
 */
by: string, 
/**
 * The key to connect again with, unless they were turned down.
 */
key: string | null, } | { "type": "chat", 
/**
 * What they said.
 */
line: ChatLine, } | { "type": "proposed", 
/**
 * The proposal.
 */
proposal: Proposal, } | { "type": "proposal_closed", 
/**
 * The proposal.
 */
proposal: ProposalId, 
/**
 * How it ended.
 */
fate: Fate, } | { "type": "proposal_outdated", 
/**
 * The proposal.
 */
proposal: ProposalId, } | { "type": "rules", 
/**
 * All of them.
 */
rules: Array<Rule>, } | { "type": "prospects", 
/**
 * Those cells. There is just one once a person or a bot has won the level.
 */
prospects: Objectives, } | { "type": "credits", 
/**
 * Everyone who has.
 */
credits: Array<Author>, } | { "type": "play", 
/**
 * The play, unless it ended.
 */
play: PlayView | null, } | { "type": "play_changed", 
/**
 * How many of the moves that the peer knows still stand.
 */
kept: number, 
/**
 * The play, with only the moves after those.
 */
play: PlayView, } | { "type": "press_taken", 
/**
 * The sender's number for it.
 */
number: number, 
/**
 * What it led to. If it was no move, this is the position that it was made in.
 */
position: Position, } | { "type": "press_refused", 
/**
 * The sender's number for it.
 */
number: number, 
/**
 * The sort of cause, for programs.
 */
code: Refusal, 
/**
 * The cause, for people.
 */
message: string, } | { "type": "poll", 
/**
 * The position that they are on.
 */
position: Position, 
/**
 * How they stand.
 */
poll: Poll, } | { "type": "playlist", 
/**
 * How far it has come.
 */
playlist: PlaylistView, } | { "type": "listed", 
/**
 * Whether it is.
 */
listed: boolean, } | { "type": "verdict", 
/**
 * The judgement.
 */
verdict: LevelVerdict, } | { "type": "judged", 
/**
 * As in the question.
 */
id: number, 
/**
 * What the solver found in the time.
 */
verdict: Verdict, } | { "type": "finding", 
/**
 * What it tells.
 */
finding: Finding, } | { "type": "quality", 
/**
 * What it said.
 */
quality: LevelQuality, } | { "type": "intended", 
/**
 * The solution, unless it was cleared.
 */
intended: Intended | null, } | { "type": "shortcuts", 
/**
 * The list, unless it has gone.
 */
shortcuts: LevelShortcuts | null, } | { "type": "asked", 
/**
 * The editor.
 */
by: PeerId, 
/**
 * The task's id.
 */
task: string, 
/**
 * A valid choice for each of the task's options.
 */
options: { [key in string]: string }, 
/**
 * The only cells that it should change, if the editor has selected some.
 */
cells: Array<Pos> | null, 
/**
 * Levels to learn from.
 */
references: Array<Level>, } | { "type": "replied", 
/**
 * The bot.
 */
bot: PeerId, 
/**
 * One line.
 */
text: string, } | { "type": "runs", 
/**
 * The bot.
 */
bot: PeerId, 
/**
 * All that it has under way.
 */
runs: Array<Run>, } | { "type": "steered", 
/**
 * Who asked for the run.
 */
run: PeerId, 
/**
 * What to do with it.
 */
order: Order, } | { "type": "published", 
/**
 * Its id there.
 */
level: string, 
/**
 * Its name there.
 */
name: string, } | { "type": "keys", 
/**
 * The keys that it may pass on.
 */
keys: { [key in Role]?: string }, } | { "type": "saving", 
/**
 * Whether it fails.
 */
failing: boolean, } | { "type": "refused", 
/**
 * The sort of cause, for programs.
 */
code: Refusal, 
/**
 * The cause and what to do, for people.
 */
message: string, };

/**
 * Who a browser is signed in as.
 */
export type Session = { account: string | null, };

/**
 * How control of a play is shared.
 */
export type Sharing = "anyone" | "turns" | "vote";

/**
 * A win that skips an idea of the intended solution, or is much shorter.
 */
export type Shortcut = { 
/**
 * The same for shortcuts that skip the same idea, also after small edits to the level.
 */
key: string, 
/**
 * Such as "Wins without ever making ROCK IS PUSH", or "Wins in 31 moves, not 58".
 */
text: string, 
/**
 * Where the pieces or words that it does without are at the start.
 */
cells: Array<Pos>, 
/**
 * Wins on its last move.
 */
solution: Moves, };

/**
 * What a new grid holds.
 */
export type Sketch = "blank" | "basic" | "random";

/**
 * A room, and one of its keys.
 */
export type SourceRoom = { id: string, key: string, };

/**
 * How a level's intended solution fares on the level as it is.
 */
export type Standing = { "kind": "wins", 
/**
 * How many moves that takes.
 */
moves: number, } | { "kind": "goes_wrong", 
/**
 * The move where it goes wrong, from 1. Those that the game does not allow count too.
 */
at: number, 
/**
 * What happens there, such as "The wall blocks the way".
 */
text: string, 
/**
 * The cell to point at.
 */
cell: Pos | null, };

/**
 * One game's archive in numbers.
 */
export type Statistics = { 
/**
 * How many archive cells there are.
 */
cells: number, 
/**
 * How many hold a level that people had a hand in.
 */
cells_by_people: number, 
/**
 * How many hold only levels by bots.
 */
cells_by_bots: number, 
/**
 * How many levels each sort of maker has made.
 */
makers: Array<LevelsMadeBy>, 
/**
 * For each axis, the levels with each of its values.
 */
axes: Array<Array<number>>, lengths: Array<Lengths>, 
/**
 * Those with the most levels.
 */
authors: Array<Output>, };

/**
 * What one level adds to those before it.
 */
export type Step = { 
/**
 * The mechanics that no earlier level has.
 */
introduces: Array<string>, 
/**
 * Why a player needs another level before this one, if so.
 */
too_steep: string | null, };

/**
 * An order in which each level brings in at most one new mechanic and difficulty rises, as far as
 * the levels allow.
 */
export type SuggestedOrder = { 
/**
 * The ids of all the levels.
 */
order: Array<string>, 
/**
 * One for each level of `order`.
 */
steps: Array<Step>, 
/**
 * How many levels the solver has yet to finish with. Asking later may give a better order.
 */
unjudged: number, };

/**
 * An archive cell and what is around it.
 */
export type Surroundings = { 
/**
 * Its own elite or, if it is empty, the nearest.
 */
nearest: ArchivedLevel | null, neighbours: Array<Neighbour>, cell: ArchiveCell, 
/**
 * In words, such as "starts with PUSH".
 */
traits: Array<string>, 
/**
 * The objectives that only this archive cell meets.
 */
objectives: Objectives, };

/**
 * Something that a bot can be asked to do.
 */
export type Task = { 
/**
 * What to send in `ask`.
 */
id: string, 
/**
 * The words on its button.
 */
label: string, 
/**
 * Choices that go with it.
 */
options: Array<TaskOption>, 
/**
 * Whether it is left out of the bot's menu, because it is asked for from somewhere else.
 */
unlisted?: boolean, };

/**
 * One choice that goes with a task.
 */
export type TaskOption = { 
/**
 * Its key in the options of `ask`.
 */
id: string, 
/**
 * The words beside it.
 */
label: string, 
/**
 * What can be chosen. The first is the default. With none, any text will do.
 */
choices: Array<string>, };

/**
 * What a tester said, and where.
 */
export type TesterComment = { number: number, player: string, text: string, 
/**
 * The moves that lead to the position.
 */
moves: Moves, 
/**
 * Where the player stood.
 */
at: Pos | null, 
/**
 * In milliseconds since 1970.
 */
posted_at: number, };

/**
 * What a cell holds, spelt as the game's text files spell it.
 *
 * In a game with one piece to a cell that is one character, such as `#`. In a game with stacks it
 * names every piece, such as `grass+baba:u`. The spelling is kept inline, so a tile is `Copy`, and
 * levels can invent names without filling any shared table.
 */
export type Tile = string;

/**
 * How to show a tile.
 */
export type TileInfo = { 
/**
 * The tile.
 */
tile: Tile, 
/**
 * In lower case. An object and the noun for it have the same name.
 */
name: string, 
/**
 * What sort of thing it is.
 */
look: TileLook, 
/**
 * Whether it is a word that Tilejam keeps, but cannot play.
 */
unknown?: boolean, };

/**
 * The sorts of tile that are drawn and grouped differently.
 */
export type TileLook = "empty" | "terrain" | "object" | "noun" | "verb" | "property" | "prefix" | "condition" | "joiner" | "letter";

/**
 * One action, taken in a position that is already known.
 */
export type Turn = { 
/**
 * The position that it is taken in: 0 for the first, or n for the one after the nth turn listed.
 */
after: number, 
/**
 * The action.
 */
action: Action, 
/**
 * What it does. It is absent if the action is no move, and leaves the position as it is.
 */
change?: Difference, };

/**
 * An archive cell that people have yet to fill.
 */
export type Unmade = { 
/**
 * The best elite beside it.
 */
nearest: ArchivedLevel, cell: ArchiveCell, 
/**
 * In words, such as "starts with PUSH".
 */
traits: Array<string>, 
/**
 * The objectives that only this archive cell meets.
 */
objectives: Objectives, };

/**
 * Whether a level can be won.
 */
export type Verdict = { "status": "solved", 
/**
 * Wins on its last move.
 */
solution: Moves, 
/**
 * Whether it is proved that no solution has fewer moves.
 */
shortest: boolean, } | { "status": "unsolvable", 
/**
 * Why, in a sentence for the designer.
 */
reason: string, } | { "status": "gave_up" };

/**
 * A past moment of a room's level.
 */
export type Version = { id: VersionId, 
/**
 * When it was last edited, in milliseconds since 1970.
 */
at: number, 
/**
 * A version with a name is never thinned out.
 */
name: string | null, 
/**
 * Who changed the level since the version before.
 */
authors: Array<Author>, 
/**
 * How many cells differ from the version before.
 */
changed: number, };

/**
 * What a version holds.
 */
export type VersionContent = { level: Level, title: string, 
/**
 * Who changed what since the version before.
 */
work: Array<Work>, };

/**
 * Names a version within its room. Later ones are greater.
 */
export type VersionId = number;

/**
 * How testers did on one version of a level.
 */
export type VersionSummary = { version: string, 
/**
 * Whether this is the level as it is now.
 */
current: boolean, 
/**
 * When a tester first got it, in milliseconds since 1970.
 */
given_at: number | null, attempts: number, wins: number, 
/**
 * The attempts that ended without a win.
 */
gave_up: number, testers: number, 
/**
 * How many different ways the wins took.
 */
ways: number, 
/**
 * The median time of the attempts by people that have ended and gave one.
 */
millis: number | null, 
/**
 * The median moves of the wins.
 */
moves: number | null, 
/**
 * In all the attempts together, as are the restarts.
 */
undos: number, restarts: number, comments: number, 
/**
 * The names of the first 20 who are playing now.
 */
playing: Array<string>, };

/**
 * A level, as one visitor sees it.
 */
export type ViewedLevel = { 
/**
 * Whether they are among its authors, and so may withdraw it.
 */
yours?: boolean, 
/**
 * What limits the claim that its solution wins: a word that the engine does not know, or chance.
 */
caveats?: Array<string>, 
/**
 * The archived packs that have it, oldest first, up to 20.
 */
packs?: Array<PackName>, id: string, name: string, level: Level, solution: Moves, 
/**
 * The fewest moves that it is known to be won in.
 */
moves: number, cell: ArchiveCell, 
/**
 * The archive cell in words, such as "starts with PUSH".
 */
traits: Array<string>, authors: Array<Credit>, made_by: MadeBy, 
/**
 * The name of the collection or pack that it came in with.
 */
collection: string | null, 
/**
 * For a starter level, what it teaches.
 */
lesson: string | null, 
/**
 * The id of the level that it is a remix of, which may have been withdrawn.
 */
remix_of: string | null, ratings: Ratings, 
/**
 * In milliseconds since 1970.
 */
published_at: number, };

/**
 * The wins that win in one way.
 */
export type WayTaken = { key: string, text: string, count: number, 
/**
 * Whether the level's own solution wins this way. Null if it has none.
 */
intended: boolean | null, 
/**
 * The shortest of these wins, or the level's own solution if there is none.
 */
example: Moves, };

/**
 * The room as a newcomer finds it.
 */
export type Welcome = { 
/**
 * This connection.
 */
you: PeerId, 
/**
 * What it may do.
 */
role: Role, 
/**
 * The room's game.
 */
game: GameId, 
/**
 * The keys that it may pass on.
 */
keys: { [key in Role]?: string }, 
/**
 * Everyone who takes part.
 */
peers: Array<PeerInfo>, 
/**
 * How many only watch.
 */
spectators: number, 
/**
 * Those of them who ask to be let in, earliest first.
 */
hands: Array<RaisedHand>, 
/**
 * The open proposals, oldest first.
 */
proposals: Array<Proposal>, 
/**
 * The latest chat, oldest first.
 */
chat: Array<ChatLine>, 
/**
 * The rules that the level starts with.
 */
rules: Array<Rule>, 
/**
 * The places on the archive's map that the level may earn.
 */
prospects: Objectives, 
/**
 * Everyone who has contributed to the level.
 */
credits: Array<Author>, 
/**
 * The shared play, if there is one.
 */
play: PlayView | null, 
/**
 * How far the room has come, if it plays one level after another.
 */
playlist: PlaylistView | null, 
/**
 * Whether the room takes `follow_changes`.
 */
sends_changes: boolean, 
/**
 * The latest verdict, if it is about the level as it stands.
 */
verdict: LevelVerdict | null, 
/**
 * The latest finding, if it is about the level as it stands.
 */
finding: Finding | null, 
/**
 * What a bot last said of how hard the level is, if that is about the level as it stands.
 */
quality: LevelQuality | null, 
/**
 * The intended solution, if the room has one.
 */
intended: Intended | null, 
/**
 * The latest list of shortcuts, if it is about the level as it stands.
 */
shortcuts: LevelShortcuts | null, 
/**
 * Whether the room is in the lobby.
 */
listed: boolean, 
/**
 * Whether the room's store is failing.
 */
saving_fails: boolean, 
/**
 * For editors, if the room is a level of a pack. Their key opens the pack too.
 */
pack?: PackPlace, };

/**
 * One author's part in a version.
 */
export type Work = { author: Author, 
/**
 * The cells that they were the last to paint.
 */
cells: Array<Pos>, 
/**
 * Whether they changed the grid's size.
 */
resized: boolean, };
