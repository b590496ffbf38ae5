// A room that has been joined: its parts, wired together.

import { computed, effect, signal } from "@preact/signals";
import { Camera } from "../board/camera";
import type {
  ClientMessage,
  GameInfo,
  ProposalId,
  Role,
  ServerMessage,
  Welcome,
} from "../generated";
import { sameLevel, sizeOf } from "../level/grid";
import { myName } from "../preferences";
import { allows } from "../roles";
import { levelPath } from "../routes";
import { toast } from "../ui/toast";
import type { Connection } from "./connection";
import { type Control, controlOf, update } from "./control";
import { RoomDocument } from "./document";
import { Draft } from "./draft";
import { Editor } from "./editor";
import type { Keeper } from "./keeper";
import { Presence } from "./presence";
import { OwnProposals } from "./proposals";
import { Stage } from "./stage";

export class Room {
  readonly control: Control;
  readonly document: RoomDocument;
  readonly presence = new Presence();
  readonly draft: Draft;
  readonly editor: Editor;
  readonly stage: Stage;
  readonly camera = new Camera(() => sizeOf(this.stage.level.value));
  /** The proposal being looked at, which hides the ghosts of the others. */
  readonly previewed = signal<ProposalId | null>(null);
  readonly dialog = signal<"share" | "publish" | "keys" | "delete" | null>(null);
  private readonly proposals: OwnProposals;
  private readonly stopFollowing: () => void;

  /** The proposals on the grid. One author's are often alternatives, which would be a muddle at once. */
  readonly ghosts = computed(() => {
    const open = this.control.proposals.value;
    const previewed = open.find(({ id }) => id === this.previewed.value);
    if (previewed) return [previewed];
    return open.filter((one) => one === open.find(({ peer }) => peer === one.peer));
  });

  /** The latest verdict, for as long as it is about the level as it stands. */
  readonly verdict = computed(() => {
    const latest = this.control.verdict.value;
    return latest && sameLevel(latest.level, this.document.level.value) ? latest : null;
  });

  /** The latest finding, in the same way. */
  readonly finding = computed(() => {
    const latest = this.control.finding.value;
    return latest && sameLevel(latest.level, this.document.level.value) ? latest : null;
  });

  /** The bots that give verdicts. */
  readonly judges = computed(() => this.control.peers.value.filter(({ bot }) => bot?.judges));

  constructor(
    readonly connection: Connection,
    readonly keeper: Keeper,
    readonly game: GameInfo,
    welcome: Welcome,
  ) {
    this.control = controlOf(welcome);
    this.document = new RoomDocument(connection.replica.value.doc, game, () => this.may("edit"));
    const { level } = this.document;
    this.draft = new Draft(level);
    this.editor = new Editor(game, this.may("edit") ? this.document : this.draft);
    this.stage = new Stage(this.control, level, (message) => this.send(message));
    this.proposals = new OwnProposals(this.control, this.draft, this.editor.history);
    this.stopFollowing = effect(() => {
      const { doc, awareness } = connection.replica.value;
      this.document.follow(doc);
      this.presence.introduce(awareness, this.control.you.value, myName.value);
    });
  }

  get online(): boolean {
    return this.connection.link.value.is === "online";
  }

  may(role: Role): boolean {
    return allows(this.control.role.value, role);
  }

  /** Returns whether it went, and says so if it did not. */
  send(message: ClientMessage): boolean {
    const sent = this.connection.send(message);
    if (!sent) toast({ text: "You are offline. Try that again once the room is back." });
    return sent;
  }

  receive(message: ServerMessage): void {
    // First, while the proposal that a message closes is still on the list.
    this.proposals.receive(message);
    update(this.control, message);
    this.stage.receive(message);
    if (message.type === "refused") toast({ text: message.message });
    if (message.type === "published" && this.dialog.value !== "publish") {
      const run = () => void open(levelPath(message.level));
      toast({ text: `“${message.name}” is now in the archive.`, action: { label: "See it", run } });
    }
  }

  leave(): void {
    this.stopFollowing();
  }
}
