// An unmodified y-websocket client, and a bystander that reads a room's control messages.

import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import WebSocket from "ws";
import { writeSyncStep1 } from "y-protocols/sync";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { ClientMessage, ServerMessage } from "../../client/src/generated";
import type { Server } from "../tilejam";

const CONTROL_MESSAGE = 100;
const PATIENCE_MS = 60_000;
const POLL_MS = 10;

/** Waits until `look` gives something truthy, and returns that. */
export async function until<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const found = await look();
    if (found) return found;
    await setTimeout(POLL_MS);
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

const sockets = (server: Server) => `${server.url.replace("http", "ws")}/ws`;

export class StockClient {
  readonly doc = new Y.Doc();
  readonly cells = this.doc.getMap<string>("cells");
  readonly meta = this.doc.getMap("meta");
  readonly provider: WebsocketProvider;

  constructor(server: Server, room: string, key: string) {
    this.provider = new WebsocketProvider(sockets(server), room, this.doc, {
      params: { key },
      // Node 20 has no WebSocket of its own.
      WebSocketPolyfill: WebSocket as unknown as typeof globalThis.WebSocket,
      // Clients in one process would otherwise reach each other without the server.
      disableBc: true,
      connect: false,
    });
  }

  async connect(): Promise<this> {
    this.provider.connect();
    await until("the client has synced", () => this.provider.synced);
    return this;
  }

  /** Returns once the server has read all that was sent, as it answers each socket in order. */
  async roundTrip(): Promise<void> {
    this.provider.synced = false;
    const question = encoding.encode((encoder) => {
      encoding.writeVarUint(encoder, 0);
      writeSyncStep1(encoder, this.doc);
    });
    this.provider.ws?.send(question);
    await until("the server has answered a sync", () => this.provider.synced);
  }

  close(): void {
    this.provider.destroy();
    this.doc.destroy();
  }
}

export class ControlClient {
  private readonly heard: ServerMessage[] = [];
  private readonly socket: WebSocket;

  constructor(server: Server, room: string, key: string) {
    this.socket = new WebSocket(`${sockets(server)}/${room}?key=${key}`);
    this.socket.on("message", (frame: Buffer) => {
      const decoder = decoding.createDecoder(new Uint8Array(frame));
      if (decoding.readVarUint(decoder) !== CONTROL_MESSAGE) return;
      this.heard.push(JSON.parse(decoding.readVarString(decoder)));
    });
  }

  async connect(name: string): Promise<this> {
    await once(this.socket, "open");
    this.send({ type: "hello", name });
    return this;
  }

  send(message: ClientMessage): void {
    const frame = encoding.encode((encoder) => {
      encoding.writeVarUint(encoder, CONTROL_MESSAGE);
      encoding.writeVarString(encoder, JSON.stringify(message));
    });
    this.sendFrame(frame);
  }

  sendFrame(frame: Uint8Array): void {
    this.socket.send(frame);
  }

  /** Waits for the first message, past or to come, that `pick` finds something in. */
  hear<T>(what: string, pick: (message: ServerMessage) => T | undefined): Promise<NonNullable<T>> {
    return until(what, () => this.heard.map(pick).find((found) => found !== undefined));
  }

  close(): void {
    this.socket.close();
  }
}
