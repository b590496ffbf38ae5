// Getting into a room: through the server, or through what this browser kept when that is away.

import { effect, signal, untracked } from "@preact/signals";
import type { GameInfo, Welcome } from "../generated";
import { gameOf } from "../level/grid";
import { disown, own } from "../ownership";
import { findVisit, forgetVisit, noteVisit } from "../recent";
import { allows } from "../roles";
import { route } from "../router";
import { Connection } from "./connection";
import { offlineWelcome } from "./control";
import { Keeper } from "./keeper";
import { Room } from "./room";

const NOTE_EVERY_MS = 1000;

function playIfSolving(room: Room): void {
  if (room.document.note("purpose") === "solving" && room.may("suggest")) room.stage.play();
}

export class Entrance {
  readonly connection: Connection;
  readonly keeper: Keeper;
  /** Set once there is a level to show. */
  readonly room = signal<Room | null>(null);
  private joined: Room | undefined;
  private noting: ReturnType<typeof setTimeout> | undefined;
  private readonly stops: (() => void)[];

  constructor(
    private readonly games: GameInfo[],
    id: string,
    key: string,
  ) {
    this.keeper = new Keeper(id);
    this.connection = new Connection(id, key, (message) => {
      if (this.joined) this.joined.receive(message);
      else if (message.type === "welcome") this.join(message);
      if (message.type === "welcome" || message.type === "keys") this.hideOwnersKey(message.keys);
    });
    const visit = findVisit(id, key);
    if (visit && allows(visit.role, "edit")) this.join(offlineWelcome(visit));
    this.stops = [effect(() => this.followLink()), effect(() => this.followLevel())];
  }

  leave(): void {
    for (const stop of this.stops) stop();
    if (this.noting) this.note();
    this.joined?.leave();
    this.keeper.close();
    this.connection.close();
  }

  /** Lets go of all that this browser holds of the room, unsent edits too. */
  async forget(): Promise<void> {
    forgetVisit(this.connection.id, this.connection.key);
    disown(this.connection.id, this.connection.key);
    await this.keeper.discard();
  }

  private hideOwnersKey(keys: Welcome["keys"]): void {
    const here = route.peek();
    // A message can come between leaving for another page and this being told so.
    if (here.page === "room" && here.key === keys.owner)
      history.replaceState(null, "", own(this.connection.id, keys));
  }

  private join(welcome: Welcome): void {
    this.joined = new Room(this.connection, this.keeper, gameOf(this.games, welcome.game), welcome);
    const room = this.joined;
    if (room.may("edit")) this.keeper.keep(this.connection.replica.value.doc, () => !room.online);
  }

  private followLink(): void {
    const link = this.connection.link.value;
    // A browser can evict the replica and keep the list of visits.
    const kept = this.keeper.working.value && this.joined?.document.isFounded;
    if (this.joined && (link.is === "online" || (kept && link.is !== "connecting"))) {
      const isNew = !this.room.peek();
      this.room.value = this.joined;
      if (isNew && link.is === "online") untracked(() => this.joined && playIfSolving(this.joined));
    }
  }

  private followLevel(): void {
    const document = this.room.value?.document;
    if (!document) return;
    void [document.level.value, document.title.value];
    if (!findVisit(this.connection.id, this.connection.key)) this.note();
    else this.noting ??= setTimeout(() => this.note(), NOTE_EVERY_MS);
  }

  private note(): void {
    clearTimeout(this.noting);
    this.noting = undefined;
    const room = this.room.peek();
    const { id, key } = this.connection;
    const link = this.connection.link.peek();
    if (room && link.is !== "refused" && allows(room.control.role.peek(), "suggest")) {
      const { title, level } = room.document;
      const role = room.control.role.peek();
      noteVisit({ id, key, role, title: title.peek(), level: level.peek(), at: Date.now() });
    }
  }
}
