// Opens a room: from the server or, while that is unreachable, from this browser's offline copy.

import { effect, signal, untracked } from "@preact/signals";
import { gameOf } from "../games";
import type { Welcome } from "../generated";
import { disown, own } from "../ownership";
import { findVisit, forgetVisit, saveVisit } from "../recent";
import { allows } from "../roles";
import { route } from "../router";
import { Connection } from "./connection/connection";
import { OfflineStore } from "./connection/offlineStore";
import { Session } from "./connection/session";
import { offlineWelcome } from "./connection/state";
import { assembleRoom, type Room, receive, startEffects } from "./room";

const SAVE_VISIT_MS = 1000;

export class RoomLoader {
  readonly connection: Connection;
  readonly offlineStore: OfflineStore;
  /** Set once there is a level to show. */
  readonly room = signal<Room | null>(null);
  /** Exists from the welcome on, which can be before the level has arrived. */
  private joined: Room | undefined;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly stops: (() => void)[] = [];

  constructor(id: string, key: string) {
    this.offlineStore = new OfflineStore(id);
    this.connection = new Connection(id, key, (message) => {
      if (this.joined) receive(this.joined, message);
      else if (message.type === "welcome") this.join(message);
      if (message.type === "welcome" || message.type === "keys") this.hideOwnersKey(message.keys);
    });
    const visit = findVisit(id, key);
    if (visit && allows(visit.role, "edit")) this.join(offlineWelcome(visit));
    this.stops.push(
      effect(() => this.showWhenReady()),
      effect(() => this.saveVisitSoon()),
    );
  }

  leave(): void {
    for (const stop of this.stops) stop();
    if (this.saveTimer) this.saveVisit();
    this.offlineStore.close();
    this.connection.close();
  }

  /** Deletes all that this browser holds of the room, including unsent edits. */
  async forget(): Promise<void> {
    forgetVisit(this.connection.id, this.connection.key);
    disown(this.connection.id, this.connection.key);
    await this.offlineStore.discard();
  }

  private hideOwnersKey(keys: Welcome["keys"]): void {
    const here = route.peek();
    // A message can arrive after the user has navigated away, but before `leave` is called.
    if (here.page === "room" && here.key === keys.owner)
      history.replaceState(null, "", own(this.connection.id, keys));
  }

  private join(welcome: Welcome): void {
    const session = new Session(this.connection, welcome);
    this.joined = assembleRoom(session, this.offlineStore, gameOf(welcome.game));
    this.stops.push(...startEffects(this.joined));
    if (session.may("edit"))
      this.offlineStore.keep(this.connection.replica.value.doc, () => !session.online);
  }

  private showWhenReady(): void {
    const { is } = this.connection.status.value;
    const room = this.joined;
    // A browser can evict the offline copy and keep the list of visits.
    const hasCopy = this.offlineStore.active.value && room?.document.hasContent;
    if (!room || (is !== "online" && (!hasCopy || is === "connecting"))) return;
    const isNew = !this.room.peek();
    this.room.value = room;
    untracked(() => {
      const canPlay = room.session.may("suggest") || room.session.state.play.value;
      if (isNew && is === "online" && room.document.isForSolving && canPlay) room.board.play();
    });
  }

  private saveVisitSoon(): void {
    const document = this.room.value?.document;
    if (!document) return;
    void [document.level.value, document.title.value];
    if (!findVisit(this.connection.id, this.connection.key)) this.saveVisit();
    else this.saveTimer ??= setTimeout(() => this.saveVisit(), SAVE_VISIT_MS);
  }

  private saveVisit(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    const room = this.room.peek();
    const { id, key, status } = this.connection;
    if (!room || status.peek().is === "refused") return;
    const [role, { title, level }] = [room.session.state.role.peek(), room.document];
    const pack = room.session.state.pack?.peek();
    if (allows(role, "suggest"))
      saveVisit({ id, key, role, pack, title: title.peek(), level: level.peek(), at: Date.now() });
  }
}
