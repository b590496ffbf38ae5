// A seeded network between the web app's own code and a real server. It delays, fails and goes down.

import { setTimeout as sleep } from "node:timers/promises";
import * as prng from "lib0/prng";
import WebSocket from "ws";
import type { Server } from "../tilejam";

/** Reaches the server past any `Network`. */
const directFetch = fetch;

export class Network {
  /** The most milliseconds that anything takes one way. */
  delay = 0;
  /** The share of requests that fail. */
  failures = 0;
  /** How many requests the web app has made. */
  requests = 0;
  isDown = false;
  private readonly sockets = new Set<WebSocket>();
  private readonly random: prng.PRNG;

  /** It takes the place of `fetch` for paths, and of `WebSocket`. */
  constructor(
    private readonly server: Server,
    seed: number,
  ) {
    this.random = prng.create(seed);
    Object.assign(globalThis, {
      location: new URL(server.url),
      fetch: (url: string, init?: RequestInit) =>
        url.startsWith("/") ? this.fetch(url, init) : directFetch(url, init),
      WebSocket: this.socketClass(),
    });
  }

  /** Loses whatever is on its way, and all that is sent until `isDown` is cleared. */
  goDown(): void {
    this.isDown = true;
    for (const socket of this.sockets) socket.terminate();
  }

  private lag(): number {
    return prng.int32(this.random, 0, this.delay);
  }

  private async fetch(path: string, init?: RequestInit): Promise<Response> {
    this.requests += 1;
    const [there, back] = [this.lag(), this.lag()];
    const fails = prng.real53(this.random) < this.failures;
    await sleep(there);
    if (fails && there % 2 === 0) return new Response("A proxy's page", { status: 503 });
    const response = await directFetch(this.server.url + path, init);
    const body = await response.text();
    await sleep(back);
    if (fails || this.isDown) throw new TypeError("The connection was lost.");
    return new Response(body, response);
  }

  private socketClass() {
    const network = this;
    return class extends WebSocket {
      private readonly lanes = { up: Promise.resolve(), down: Promise.resolve() };

      constructor(url: string) {
        super(url);
        network.sockets.add(this);
        this.on("close", () => network.sockets.delete(this));
        if (network.isDown) queueMicrotask(() => this.terminate());
      }

      override send(data: Uint8Array): void {
        this.carry("up", () => super.send(data));
      }

      override emit(event: string, ...args: unknown[]): boolean {
        if (event !== "message") return super.emit(event, ...args);
        this.carry("down", () => super.emit(event, ...args));
        return true;
      }

      /** Each frame has its own delay, but none overtakes another. */
      private carry(lane: "up" | "down", deliver: () => void): void {
        this.lanes[lane] = Promise.all([
          this.lanes[lane],
          sleep(network.lag(), null, { ref: false }),
        ]).then(() => {
          if (this.readyState === WebSocket.OPEN) deliver();
        });
      }
    };
  }
}
