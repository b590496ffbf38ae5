// A spectator's request to be let in, and the editors' notice of it.

import { signal } from "@preact/signals";
import type { ClientMessage, PeerId, Role, ServerMessage } from "../generated";
import { allows } from "../roles";
import { dismiss, type Toast, toast } from "../ui/toast";
import { brief } from "../wording";
import type { Control } from "./control";

export class RaisedHands {
  /** Whether this person's hand is up, as far as the room has said. It outlasts a connection. */
  readonly own = signal(false);
  /** Tells an editor of the first hand. The count on the People tab tells of the rest. */
  private notice: { peer: PeerId; toast: Toast } | null = null;

  constructor(
    private readonly control: Control,
    private readonly send: (message: ClientMessage) => boolean,
    private readonly rejoin: (key: string) => void,
  ) {}

  raise(raised: boolean): void {
    this.send({ type: "raise_hand", raised });
  }

  /** With `watch`, they are turned down. */
  answer(peer: PeerId, role: Role): void {
    this.send({ type: "answer_hand", peer, role });
  }

  /** To be called before `control` has the message. */
  receive(message: ServerMessage): void {
    const { you, role, hands } = this.control;
    if (message.type === "welcome" && this.own.value) this.raise(true);
    if (message.type === "peers") {
      const isUp = (id: PeerId) => message.hands.some(({ peer }) => peer === id);
      this.own.value = isUp(you.value);
      if (this.notice && !isUp(this.notice.peer)) dismiss(this.notice.toast);
      const [first] = message.hands;
      if (first && hands.value.length === 0 && allows(role.value, "edit")) {
        const action = { label: "Let them suggest", run: () => this.answer(first.peer, "suggest") };
        const text = `${brief(first.name)} asks to join in.`;
        this.notice = { peer: first.peer, toast: { text, action } };
        toast(this.notice.toast);
      }
    }
    if (message.type === "hand_answered") {
      const { by, key } = message;
      this.own.value = false;
      toast({ text: `${brief(by)} ${key ? "let you in" : "did not let you in this time"}.` });
      if (key) this.rejoin(key);
    }
  }
}
