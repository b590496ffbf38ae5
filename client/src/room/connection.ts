// The websocket to a room: Yjs through y-websocket, with control messages beside it.

import { signal } from "@preact/signals";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { ClientMessage, ServerMessage } from "../generated";
import { myName } from "../preferences";

const CONTROL_MESSAGE = 100;

export type Link =
  | { is: "connecting" | "online" | "offline" }
  /** Trying again would not help. */
  | { is: "refused"; reason: string };

export class Connection {
  readonly doc = new Y.Doc();
  /** Online once both the document and the welcome have come. */
  readonly link = signal<Link>({ is: "connecting" });
  private readonly provider: WebsocketProvider;
  private readonly unwatchName: () => void;
  private welcomed = false;

  constructor(
    readonly id: string,
    readonly key: string,
    receive: (message: ServerMessage) => void,
  ) {
    const server = `${location.origin.replace(/^http/, "ws")}/ws`;
    // The broadcast channel ignores the key, so a watching tab could write through an editing one.
    const provider = new WebsocketProvider(server, id, this.doc, {
      params: { key },
      disableBc: true,
    });
    this.provider = provider;

    const checkOnline = () => {
      if (this.welcomed && provider.synced) this.link.value = { is: "online" };
    };
    provider.messageHandlers[CONTROL_MESSAGE] = (_reply, decoder) => {
      const message: ServerMessage = JSON.parse(decoding.readVarString(decoder));
      receive(message);
      if (message.type !== "welcome") return;
      this.welcomed = true;
      checkOnline();
    };
    provider.on("sync", checkOnline);
    provider.on("status", ({ status }) => {
      if (status === "connected") this.send({ type: "hello", name: myName.value });
    });
    provider.on("connection-close", () => {
      this.welcomed = false;
      this.link.value = { is: "offline" };
    });
    provider.on("closed", ({ reason }) => {
      this.link.value = { is: "refused", reason };
    });
    this.unwatchName = myName.subscribe((name) => this.send({ type: "hello", name }));
  }

  get awareness() {
    return this.provider.awareness;
  }

  /** Returns whether it went. Nothing is queued, since it would be about a room that has moved on. */
  send(message: ClientMessage): boolean {
    const socket = this.provider.ws;
    if (socket?.readyState !== WebSocket.OPEN) return false;
    const encoder = encoding.createEncoder();
    encoding.writeVarUint(encoder, CONTROL_MESSAGE);
    encoding.writeVarString(encoder, JSON.stringify(message));
    socket.send(encoding.toUint8Array(encoder));
    return true;
  }

  close(): void {
    this.unwatchName();
    this.provider.destroy();
    this.doc.destroy();
  }
}
