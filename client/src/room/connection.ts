// The websocket to a room: Yjs through y-websocket, with control messages and receipts beside it.

import { signal } from "@preact/signals";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { ClientMessage, Role, ServerMessage } from "../generated";
import { myName } from "../preferences";
import { allows } from "../roles";
import { Receipts } from "./receipts";

const CONTROL_MESSAGE = 100;
const RECEIPT_MESSAGE = 102;
const TRY_AGAIN_CODE = 1013;
const FRESH_START_MS = 500;

export type Link =
  | { is: "connecting" | "online" }
  /** It has a reason if the server was reached, and asked for another try later. */
  | { is: "offline"; reason: string | undefined }
  /** Trying again would not help. */
  | { is: "refused"; code: number; reason: string };

export class Connection {
  /** Online once both the document and the welcome have come. */
  readonly link = signal<Link>({ is: "connecting" });
  /** The copy of the room to show. An editor's stays the same one. */
  readonly replica;
  readonly receipts = new Receipts((token) => this.sendFrame(RECEIPT_MESSAGE, token));
  private provider: WebsocketProvider;
  private freshStart: ReturnType<typeof setTimeout> | undefined;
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

  /** Returns whether it went. Nothing is queued, since it would be about a room that has moved on. */
  send(message: ClientMessage): boolean {
    return this.sendFrame(CONTROL_MESSAGE, JSON.stringify(message));
  }

  close(): void {
    this.unwatchName();
    clearTimeout(this.freshStart);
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
    // y-websocket sends back all that it hears of others, which from a crowd is a flood.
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
      this.link.value = { is: "online" };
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
      // With their old clocks known, those who stayed would be unseen until they next moved.
      const { meta, clientID } = provider.awareness;
      for (const client of meta.keys()) if (client !== clientID) meta.delete(client);
    });
    provider.on("connection-close", (event) => {
      if (role && !allows(role, "edit") && provider === this.replica.value) this.startAfresh();
      role = undefined;
      this.receipts.pause();
      const reason = event?.code === TRY_AGAIN_CODE ? event.reason : undefined;
      this.link.value = { is: "offline", reason };
    });
    provider.on("closed", ({ code, reason }) => {
      clearTimeout(this.freshStart);
      this.link.value = { is: "refused", code, reason };
    });
    return provider;
  }

  /** One who may not write cannot give back an edit that they saw and a crash kept from the disk. */
  private startAfresh(): void {
    this.provider.shouldConnect = false;
    this.freshStart = setTimeout(() => {
      this.provider = this.open();
    }, FRESH_START_MS);
  }
}

function discard(provider: WebsocketProvider): void {
  // Its listeners go first, so that closing it on purpose is not taken for losing the server.
  provider._observers.clear();
  provider.destroy();
  provider.doc.destroy();
}
