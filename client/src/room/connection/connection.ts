// The websocket to a room: Yjs through y-websocket, with control messages and receipts beside it.
//
// This uses private members of y-websocket (`_awarenessUpdateHandler`, `_observers`), which has no
// public way to do either job. So package.json pins its exact version: check both when upgrading.

import { signal } from "@preact/signals";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { ClientMessage, Role, ServerMessage } from "../../generated";
import { myName } from "../../preferences";
import { allows } from "../../roles";
import { Receipts } from "./receipts";

const CONTROL_MESSAGE = 100;
const RECEIPT_MESSAGE = 102;
const TRY_AGAIN_CODE = 1013;
const REPLACE_REPLICA_MS = 500;

export type Status =
  | { is: "connecting" | "online" }
  /** It has a reason if the server was reached and asked the client to try again later. */
  | { is: "offline"; reason: string | undefined }
  /** Trying again would not help. */
  | { is: "refused"; code: number; reason: string };

export class Connection {
  /** Online once both the document and the welcome have come. */
  readonly status = signal<Status>({ is: "connecting" });
  /** The provider whose document is shown. It changes only for a peer who may not edit. */
  readonly replica;
  readonly receipts = new Receipts((token) => this.sendFrame(RECEIPT_MESSAGE, token));
  private provider: WebsocketProvider;
  private replaceTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly unwatchName: () => void;

  constructor(
    readonly id: string,
    readonly key: string,
    private readonly receive: (message: ServerMessage) => void,
  ) {
    this.provider = this.open();
    this.replica = signal(this.provider);
    this.unwatchName = myName.subscribe((name) => this.send({ type: "hello", name }));
  }

  /** Returns whether it was sent. Nothing is queued offline, because it would arrive out of date. */
  send(message: ClientMessage): boolean {
    return this.sendFrame(CONTROL_MESSAGE, JSON.stringify(message));
  }

  close(): void {
    this.unwatchName();
    clearTimeout(this.replaceTimer);
    for (const provider of new Set([this.provider, this.replica.value])) discard(provider);
  }

  private sendFrame(type: number, text: string): boolean {
    const socket = this.provider.ws;
    if (socket?.readyState !== WebSocket.OPEN) return false;
    const encoder = encoding.createEncoder();
    encoding.writeVarUint(encoder, type);
    encoding.writeVarString(encoder, text);
    socket.send(encoding.toUint8Array(encoder));
    return true;
  }

  private open(): WebsocketProvider {
    const server = `${location.origin.replace(/^http/, "ws")}/ws`;
    // The broadcast channel ignores the key, so a watching tab could write through an editing one.
    const provider = new WebsocketProvider(server, this.id, new Y.Doc(), {
      params: { key: this.key },
      disableBc: true,
    });
    // y-websocket echoes other peers' awareness to the server, which floods it in a large room.
    provider.awareness.off("update", provider._awarenessUpdateHandler);
    provider.awareness.on("update", (changes: Record<string, number[]>, origin: unknown) => {
      const { added, updated, removed } = changes;
      if ([added, updated, removed].flat().includes(provider.doc.clientID))
        provider._awarenessUpdateHandler(changes, origin);
    });
    /** Known from the welcome until the socket closes. */
    let role: Role | undefined;

    const checkOnline = () => {
      if (!role || !provider.synced) return;
      const shown = this.replica.value;
      this.replica.value = provider;
      if (shown !== provider) discard(shown);
      if (allows(role, "edit")) this.receipts.resume();
      this.status.value = { is: "online" };
    };
    provider.messageHandlers[CONTROL_MESSAGE] = (_reply, decoder) => {
      const message: ServerMessage = JSON.parse(decoding.readVarString(decoder));
      this.receive(message);
      if (message.type !== "welcome") return;
      role = message.role;
      checkOnline();
    };
    provider.messageHandlers[RECEIPT_MESSAGE] = (_reply, decoder) =>
      this.receipts.echoed(decoding.readVarString(decoder));
    provider.doc.on("update", (_update, origin) => {
      if (origin !== provider) this.receipts.wrote();
    });
    provider.on("sync", checkOnline);
    provider.on("status", ({ status }) => {
      if (status === "connected") {
        this.send({ type: "hello", name: myName.value });
        this.send({ type: "follow_changes" });
      }
      if (status !== "disconnected") return;
      // Forget the others' awareness clocks, or their states would be ignored after reconnecting.
      const { meta, clientID } = provider.awareness;
      for (const client of meta.keys()) if (client !== clientID) meta.delete(client);
    });
    provider.on("connection-close", (event) => {
      if (role && !allows(role, "edit") && provider === this.replica.value) this.replaceReplica();
      role = undefined;
      this.receipts.pause();
      const reason = event?.code === TRY_AGAIN_CODE ? event.reason : undefined;
      this.status.value = { is: "offline", reason };
    });
    provider.on("closed", ({ code, reason }) => {
      clearTimeout(this.replaceTimer);
      this.status.value = { is: "refused", code, reason };
    });
    return provider;
  }

  /**
   * A read-only peer reconnects with an empty document. Its old one may hold edits that the server
   * lost in a crash, and it could never send those back.
   */
  private replaceReplica(): void {
    this.provider.shouldConnect = false;
    this.replaceTimer = setTimeout(() => {
      this.provider = this.open();
    }, REPLACE_REPLICA_MS);
  }
}

function discard(provider: WebsocketProvider): void {
  // Remove the listeners first, so that this close is not reported as a lost connection.
  provider._observers.clear();
  provider.destroy();
  provider.doc.destroy();
}
