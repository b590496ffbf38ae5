// Builds the parts of a joined room, and passes the server's messages to them.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { Camera } from "../board/camera";
import type { GameInfo, Level, ServerMessage } from "../generated";
import { sizeOf } from "../level/grid";
import { Hands } from "../play/hands";
import { myName } from "../preferences";
import { levelPath } from "../routes";
import { narrow } from "../ui/media";
import { toast } from "../ui/toast";
import { truncate } from "../wording";
import { RoomBoard } from "./board";
import { BotActivity } from "./bots/activity";
import { Suggestions } from "./bots/suggestions";
import type { OfflineStore } from "./connection/offlineStore";
import type { Session } from "./connection/session";
import { applyMessage, outdate } from "./connection/state";
import { IntendedSolution } from "./critique/intended";
import { Shortcuts } from "./critique/shortcuts";
import { RoomDocument } from "./editing/document";
import { Editing } from "./editing/editing";
import { Toolbox } from "./editing/toolbox";
import { paint } from "./editing/tools/brushes";
import { Presence, packSelection } from "./people/presence";
import { RaisedHands } from "./people/raisedHands";
import { Playlist } from "./play/playlist";
import { SharedPlay } from "./play/sharedPlay";
import { OwnProposals } from "./proposals/ownProposals";
import { Previews } from "./proposals/previews";
import { Trials } from "./proposals/trials";

/** Other people's edits are redrawn in batches this far apart. */
const REDRAW_MS = 12;

export type Tab = "Design" | "People" | "Chat";

export type Room = ReturnType<typeof assembleRoom>;

/** The props of a view: it names the parts of the room that it uses, and can reach no others. */
export type Uses<Part extends keyof Room> = Pick<Room, Part>;

export function assembleRoom(session: Session, offlineStore: OfflineStore, game: GameInfo) {
  const document = new RoomDocument(
    session.connection.replica.value.doc,
    game,
    () => session.may("edit"),
    // A timer, because a hidden tab gets no animation frames.
    (redraw) => (session.online ? setTimeout(redraw, REDRAW_MS) : redraw()),
  );
  const toolbox = new Toolbox(game, paint);
  const editing = new Editing(toolbox, document, !session.may("edit"));
  const sharedPlay = new SharedPlay(session, document.level);
  const board = new RoomBoard(session, document, sharedPlay.prediction);
  const previews = new Previews(session.state, editing);
  const bots = new BotActivity(session, document.level);
  const intended = new IntendedSolution(session, document);
  const wins = () => {
    const verdict = bots.verdict.value?.verdict;
    const known = [
      intended.moves.value,
      sharedPlay.win.value,
      verdict?.status === "solved" ? verdict.solution : null,
    ];
    return known.filter((moves) => moves !== null);
  };
  return {
    game,
    session,
    offlineStore,
    document,
    toolbox,
    editing,
    board,
    camera: new Camera(() => sizeOf(board.level.value)),
    previews,
    trials: new Trials(session, document.level, board, previews, wins),
    ownProposals: new OwnProposals(session, editing),
    sharedPlay,
    hands: new Hands(sharedPlay, board),
    playlist: new Playlist(session),
    presence: new Presence(),
    raisedHands: new RaisedHands(session),
    bots,
    intended,
    shortcuts: new Shortcuts(session, document, sharedPlay, intended, bots),
    suggestions: new Suggestions(session),
    dialog: signal<"share" | "publish" | "keys" | "delete" | "clear_intended" | "quality" | null>(
      null,
    ),
    /** The panel's open tab. On a phone it is a sheet, which would cover too much to start open. */
    tab: signal<Tab | null>(narrow.peek() ? null : "Design"),
    /** The level as it was when it was last published from this room. */
    published: signal<Level | null>(null),
  };
}

export function receive(room: Room, message: ServerMessage): void {
  // These compare the message with the state before it, such as the proposal that it closes.
  for (const part of [room.ownProposals, room.raisedHands, room.bots]) part.receive(message);
  const round = room.playlist.round.peek();
  batch(() => {
    applyMessage(room.session.state, message);
    room.sharedPlay.receive(message);
  });
  for (const part of [room.board, room.trials, room.intended, room.shortcuts])
    part.receive(message);
  if (round !== undefined && round !== room.playlist.round.peek()) followPlaylist(room);
  if (message.type === "refused") toast({ text: message.message });
  if (message.type === "published") {
    room.published.value = room.document.level.value;
    const action = { label: "See it", run: () => void open(levelPath(message.level)) };
    const text = `“${truncate(message.name)}” is now in the archive.`;
    if (room.dialog.value !== "publish") toast({ text, action });
  }
}

/** Takes this person to the level that the room has gone to, with nothing of the former one. */
function followPlaylist({ document, toolbox, editing, board, camera }: Room): void {
  batch(() => {
    document.catchUp();
    editing.forget();
    toolbox.selection.value = [];
    board.inspected.value = null;
    if (board.mode.value.is !== "play") board.joinPlay();
    camera.fit();
  });
}

/** Starts the effects that keep parts in step. Returns the functions that stop them. */
export function startEffects(room: Room): (() => void)[] {
  const { session, document, toolbox, editing, board, camera, presence, suggestions, tab } = room;
  const { proposals, you, play } = session.state;
  const { prediction } = room.sharedPlay;
  const needsSpace = computed(() => board.isAlone.value || board.mode.value.is === "solution");
  return [
    board.mode.subscribe(({ is }) => prediction.attend(is === "play")),
    () => prediction.attend(false),
    // The server marks them too, but only once it has the edit, which offline can be much later.
    effect(() => {
      if (document.ownEdits.value > 0) proposals.value = outdate(proposals.peek());
    }),
    effect(() => {
      const { doc, awareness } = session.connection.replica.value;
      document.follow(doc);
      presence.introduce(awareness, you.value, myName.value);
    }),
    effect(() => {
      if (!session.may("suggest")) return;
      const { is } = board.mode.value;
      const selection = packSelection(is === "edit" ? toolbox.selection.value : []);
      presence.show({ selection, view: camera.chosenBox, playing: is === "play" });
    }),
    effect(() => {
      const followed = presence.following.value;
      const leader = followed === null ? undefined : presence.others.value.get(followed);
      if (!leader) return;
      untracked(() => {
        const { is } = board.mode.value;
        if (board.isAlone.value) return;
        if (leader.playing && is !== "play" && play.value) board.joinPlay();
        if (!leader.playing && is !== "edit") board.edit();
        camera.show(leader.view);
      });
    }),
    // On a phone, the open sheet leaves no room to play or watch. It returns afterwards.
    effect(() => {
      if (!needsSpace.value || !narrow.peek()) return;
      const open = tab.peek();
      tab.value = null;
      return () => (tab.value ??= open);
    }),
    effect(() => suggestions.follow(editing.levelEditor.lastCell.value)),
    () => suggestions.stop(),
  ];
}
