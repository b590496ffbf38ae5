// A spectator's request to be let in, and the editors' notice of it.

import { signal } from "@preact/signals";
import type { PeerId, Role, ServerMessage } from "../../generated";
import { navigate } from "../../router";
import { roomPath } from "../../routes";
import { dismiss, type Toast, toast } from "../../ui/toast";
import { truncate } from "../../wording";
import type { Session } from "../connection/session";

export class RaisedHands {
  /** Whether this person's hand is up. If so, it is raised again after a reconnection. */
  readonly own = signal(false);
  /** Tells an editor of the first hand. The count on the People tab tells of the rest. */
  private notice: { peer: PeerId; toast: Toast } | null = null;

  constructor(private readonly session: Session) {}

  raise(raised: boolean): void {
    this.session.send({ type: "raise_hand", raised });
  }

  /** The role `watch` turns the request down. */
  answer(peer: PeerId, role: Role): void {
    this.session.send({ type: "answer_hand", peer, role });
  }

  /** Call this before the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    const { you, hands } = this.session.state;
    if (message.type === "welcome" && this.own.value) this.raise(true);
    if (message.type === "peers") {
      const isUp = (id: PeerId) => message.hands.some(({ peer }) => peer === id);
      this.own.value = isUp(you.value);
      if (this.notice && !isUp(this.notice.peer)) dismiss(this.notice.toast);
      const [first] = message.hands;
      if (first && hands.value.length === 0 && this.session.may("edit")) {
        const action = { label: "Let them suggest", run: () => this.answer(first.peer, "suggest") };
        const text = `${truncate(first.name)} asks to join in.`;
        this.notice = { peer: first.peer, toast: { text, action } };
        toast(this.notice.toast);
      }
    }
    if (message.type === "hand_answered") {
      const { by, key } = message;
      this.own.value = false;
      toast({ text: `${truncate(by)} ${key ? "let you in" : "did not let you in this time"}.` });
      if (key) navigate(roomPath(this.session.connection.id, key), "replaceState");
    }
  }
}
