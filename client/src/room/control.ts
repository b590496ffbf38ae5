// What the room's control messages have said so far.

import { batch, signal } from "@preact/signals";
import type { Role, ServerMessage, Welcome } from "../generated";

const ROLES: Role[] = ["watch", "suggest", "edit", "owner"];
const CHAT_LINES_KEPT = 500;

export const allows = (role: Role, needed: Role) => ROLES.indexOf(role) >= ROLES.indexOf(needed);

/** A signal for each part of the welcome, so that a chat line does not redraw the grid. */
export class Control {
  readonly you;
  readonly role;
  readonly keys;
  readonly peers;
  readonly spectators;
  readonly proposals;
  readonly chat;
  readonly rules;
  readonly credits;
  readonly play;
  readonly verdict;

  constructor(welcome: Welcome) {
    this.you = signal(welcome.you);
    this.role = signal(welcome.role);
    this.keys = signal(welcome.keys);
    this.peers = signal(welcome.peers);
    this.spectators = signal(welcome.spectators);
    this.proposals = signal(welcome.proposals);
    this.chat = signal(welcome.chat);
    this.rules = signal(welcome.rules);
    this.credits = signal(welcome.credits);
    this.play = signal(welcome.play);
    this.verdict = signal(welcome.verdict);
  }

  /** Passes over messages that change no state, among them those of later releases. */
  receive(message: ServerMessage): void {
    batch(() => {
      switch (message.type) {
        case "welcome":
          this.replace(message);
          break;
        case "peers":
          this.peers.value = message.peers;
          this.spectators.value = message.spectators;
          break;
        case "chat":
          this.chat.value = [...this.chat.value, message.line].slice(-CHAT_LINES_KEPT);
          break;
        case "proposed":
          this.proposals.value = [...this.proposals.value, message.proposal];
          break;
        case "proposal_closed":
          this.proposals.value = this.proposals.value.filter(({ id }) => id !== message.proposal);
          break;
        case "rules":
          this.rules.value = message.rules;
          break;
        case "credits":
          this.credits.value = message.credits;
          break;
        case "play":
          this.play.value = message.play;
          break;
        case "verdict":
          this.verdict.value = message.verdict;
          break;
      }
    });
  }

  private replace(welcome: Welcome): void {
    this.you.value = welcome.you;
    this.role.value = welcome.role;
    this.keys.value = welcome.keys;
    this.peers.value = welcome.peers;
    this.spectators.value = welcome.spectators;
    this.proposals.value = welcome.proposals;
    this.chat.value = welcome.chat;
    this.rules.value = welcome.rules;
    this.credits.value = welcome.credits;
    this.play.value = welcome.play;
    this.verdict.value = welcome.verdict;
  }
}
