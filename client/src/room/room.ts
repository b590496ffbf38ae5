// A room that has been joined: its parts, wired together.

import { computed, effect, signal, untracked } from "@preact/signals";
import { Camera } from "../board/camera";
import type {
  ClientMessage,
  GameInfo,
  Level,
  PeerId,
  Role,
  Run,
  ServerMessage,
  Welcome,
} from "../generated";
import { sameLevel, sizeOf } from "../level/grid";
import { myName } from "../preferences";
import { allows } from "../roles";
import { navigate } from "../router";
import { levelPath, roomPath } from "../routes";
import { toast } from "../ui/toast";
import { brief } from "../wording";
import { PeerColours } from "./colours";
import type { Connection } from "./connection";
import { type Control, controlOf, outdate, update } from "./control";
import { RoomDocument } from "./document";
import { Draft } from "./draft";
import { Editor } from "./editor";
import { Ghosts } from "./ghosts";
import { Hand } from "./hand";
import type { Keeper } from "./keeper";
import { Presence, packSelection } from "./presence";
import { OwnProposals } from "./proposals";
import { RaisedHands } from "./raisedHands";
import { Requests } from "./requests";
import { Stage } from "./stage";
import { Suggestions } from "./suggestions";

const SHOW_EDITS_MS = 12;

export class Room {
  readonly control: Control;
  readonly colours: PeerColours;
  readonly document: RoomDocument;
  readonly presence = new Presence();
  readonly draft: Draft;
  readonly hand: Hand;
  /** Of the level itself. */
  readonly painter: Editor;
  /** Whether strokes go to the draft. */
  readonly suggesting;
  readonly ghosts: Ghosts;
  readonly suggestions: Suggestions;
  readonly stage: Stage;
  readonly raisedHands: RaisedHands;
  readonly camera = new Camera(() => sizeOf(this.stage.level.value));
  /** What each bot has under way. */
  readonly runs = signal(new Map<PeerId, Run[]>());
  /** Whose view this person's keeps to. */
  readonly following = signal<PeerId | null>(null);
  readonly dialog = signal<"share" | "publish" | "keys" | "delete" | null>(null);
  /** As it stood when it was last published from here. */
  readonly published = signal<Level | null>(null);
  private readonly requests: Requests;
  private readonly drafter: Editor;
  private readonly proposals: OwnProposals;
  private readonly stops: (() => void)[];

  readonly verdict = computed(() => this.ifCurrent(this.control.verdict.value));
  readonly finding = computed(() => this.ifCurrent(this.control.finding.value));

  /** The bots that give verdicts. */
  readonly judges = computed(() => this.control.peers.value.filter(({ bot }) => bot?.judges));

  constructor(
    readonly connection: Connection,
    readonly keeper: Keeper,
    readonly game: GameInfo,
    welcome: Welcome,
  ) {
    this.control = controlOf(welcome);
    this.colours = new PeerColours(this.control.peers);
    this.document = new RoomDocument(
      connection.replica.value.doc,
      game,
      () => this.may("edit"),
      (show) =>
        // Not an animation frame, which a hidden tab never has.
        this.online ? setTimeout(show, SHOW_EDITS_MS) : show(),
    );
    const { level } = this.document;
    this.draft = new Draft(level);
    this.hand = new Hand(game);
    this.painter = new Editor(this.hand, this.document);
    this.drafter = new Editor(this.hand, this.draft);
    this.suggesting = signal(!this.may("edit"));
    this.ghosts = new Ghosts(
      this.control,
      () => this.suggesting.value && this.draft.changes.value.length > 0,
    );
    this.suggestions = new Suggestions(this.control, (message) => connection.send(message));
    this.stage = new Stage(this.control, level, (message) => this.send(message));
    this.proposals = new OwnProposals(this.control, this.painter, this.drafter, () => {
      this.suggesting.value = true;
    });
    this.requests = new Requests(this.control);
    this.raisedHands = new RaisedHands(
      this.control,
      (message) => this.send(message),
      (key) => navigate(roomPath(connection.id, key), "replaceState"),
    );
    this.stops = [
      // The room says so too, but only once it has the edit, which offline can be much later.
      effect(() => {
        const { proposals } = this.control;
        if (this.document.ownEdits.value > 0) proposals.value = outdate(proposals.peek());
      }),
      effect(() => {
        const { doc, awareness } = connection.replica.value;
        this.document.follow(doc);
        this.presence.introduce(awareness, this.control.you.value, myName.value);
      }),
      effect(() => this.showSelf()),
      effect(() => this.follow()),
      effect(() => this.suggestions.follow(this.painter.lastCell.value)),
      () => this.suggestions.stop(),
    ];
  }

  /** Of whichever strokes go to. */
  get editor(): Editor {
    return this.suggesting.value ? this.drafter : this.painter;
  }

  get online(): boolean {
    return this.connection.link.value.is === "online";
  }

  /** Whether this person is playing in a room that was opened to solve a level, not to design it. */
  get solving(): boolean {
    return this.stage.mode.value.is === "play" && this.document.note("purpose") === "solving";
  }

  may(role: Role): boolean {
    return allows(this.control.role.value, role);
  }

  nameOf(peer: PeerId): string | undefined {
    return this.control.peers.value.find(({ id }) => id === peer)?.name;
  }

  /** Returns whether it went, and says so if it did not. */
  send(message: ClientMessage): boolean {
    if (message.type === "ask") this.requests.made(message.bot);
    const sent = this.connection.send(message);
    if (!sent) toast({ text: "You are offline. Try that again once the room is back." });
    return sent;
  }

  receive(message: ServerMessage): void {
    // First, while the proposal that a message closes is still on the list.
    this.proposals.receive(message);
    this.raisedHands.receive(message);
    this.requests.receive(message);
    this.announce(message);
    update(this.control, message);
    this.stage.receive(message);
    if (message.type === "runs")
      this.runs.value = new Map(this.runs.value).set(message.bot, message.runs);
    if (message.type === "welcome") this.runs.value = new Map();
    if (message.type === "published") this.published.value = this.document.level.value;
  }

  leave(): void {
    for (const stop of this.stops) stop();
  }

  /** Tells of what would otherwise go unseen. */
  private announce(message: ServerMessage): void {
    if (message.type === "refused") toast({ text: message.message });
    if (message.type === "published" && this.dialog.value !== "publish") {
      const run = () => void open(levelPath(message.level));
      toast({
        text: `“${brief(message.name)}” is now in the archive.`,
        action: { label: "See it", run },
      });
    }
    if (message.type === "peers" && this.may("edit")) {
      const known = this.control.peers.value.filter(({ bot }) => bot).map(({ id }) => id);
      for (const { id, name, bot, builtin } of message.peers) {
        if (bot && !builtin && !known.includes(id))
          toast({ text: `A bot has joined: ${brief(name)}.` });
      }
    }
  }

  /** What a bot said is shown only beside the very level that it is about. */
  private ifCurrent<T extends { level: Level }>(said: T | null): T | null {
    return said && sameLevel(said.level, this.document.level.value) ? said : null;
  }

  private showSelf(): void {
    if (!this.may("suggest")) return;
    const mode = this.stage.mode.value.is;
    const selection = packSelection(mode === "edit" ? this.hand.selection.value : []);
    this.presence.show({ selection, view: this.camera.chosenBox, playing: mode === "play" });
  }

  private follow(): void {
    const leader = this.following.value;
    const shown = leader === null ? undefined : this.presence.others.value.get(leader);
    if (!shown) return;
    untracked(() => {
      const { is } = this.stage.mode.value;
      if (shown.playing && is !== "play" && this.control.play.value) this.stage.join();
      if (!shown.playing && is !== "edit") this.stage.edit();
      this.camera.show(shown.view);
    });
  }
}
