// Whatever the server lets into a room, Yjs and the web app read to the same level as the server.

import assert from "node:assert/strict";
import { once } from "node:events";
import { after, before, type TestContext, test } from "node:test";
import { inspect, isDeepStrictEqual } from "node:util";
import * as encoding from "lib0/encoding";
import * as prng from "lib0/prng";
import WebSocket from "ws";
import { writeUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import type { GameInfo } from "../../client/src/generated";
import { Server, type TestRoom } from "../tilejam";
import { Page, type Reading } from "./agreement";
import { StockClient, until } from "./peer";

const ROUNDS = 300;
const OPTIONS = { timeout: 300_000 };
const RECEIPT = 102;
const RECEIPT_FRAME = Uint8Array.of(RECEIPT, 0);
const BAD_MESSAGE = 4400;

const NUMBERS = [2, 4.9, -0, -3, 65, 2 ** 32 + 2, 2 ** 53, 1e300, Number.NaN, Infinity];
const BIGINTS = [3n, 2n ** 32n + 2n, -(2n ** 63n)];
const TEXTS = ["r", "k", "", "rr", "3", "\ufeffr", "\ud800", "😀"];
const VALUES = [...NUMBERS, ...BIGINTS, ...TEXTS, true, null, undefined, Uint8Array.of(114)];
const KEYS = [
  ...["0,0", "1,0", "01,0", "+1,0", "\ufeff1,0", "__proto__"].map((key) => ["cells", key] as const),
  ...["width", "height", "title", "__proto__"].map((key) => ["meta", key] as const),
];
/** Ties between writes are settled by these. */
const CLIENTS = [0, 7, 2 ** 31, 2 ** 33, Number.MAX_SAFE_INTEGER];

let server: Server;
let game: GameInfo;
before(async () => {
  server = await Server.start();
  const games: GameInfo[] = await (await server.fetch("/api/games")).json();
  game = games.find(({ id }) => id === "baba") ?? assert.fail("the server lacks Baba");
});
after(() => server.stop());

/** A room, and a page that has followed it from the start. */
class Watched {
  private socket: WebSocket | undefined;
  private readonly page: Page;

  private constructor(
    private readonly room: TestRoom,
    private readonly follower: StockClient,
    /** Gets updates merged, and a little later. */
    private readonly spectator: StockClient,
  ) {
    this.page = new Page(game, follower.doc);
  }

  static async open(t: TestContext): Promise<Watched> {
    const room = await server.createRoom({ level: "b.f\n..w", bots: [] });
    const follower = await new StockClient(server, room.id, room.keys.suggest).connect();
    const spectator = await new StockClient(server, room.id, room.keys.watch).connect();
    const watched = new Watched(room, follower, spectator);
    t.after(() => {
      follower.close();
      spectator.close();
      watched.socket?.close();
    });
    return watched;
  }

  /** A copy to write to. It collects no garbage, so it sends overwritten values too. */
  fork(client: number): Y.Doc {
    const doc = new Y.Doc({ gc: false });
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(this.follower.doc));
    doc.clientID = client;
    return doc;
  }

  /** Whether the update was saved, as against refused or dropped for a gap. */
  async send(update: Uint8Array): Promise<boolean> {
    const socket = this.socket ?? (await this.join());
    const frame = encoding.encode((encoder) => {
      encoding.writeVarUint(encoder, 0);
      writeUpdate(encoder, update);
    });
    const saved = await new Promise<boolean>((resolve, reject) => {
      socket.on("message", ([type, step]: Buffer) => {
        if (type === RECEIPT) resolve(true);
        if (type === 0 && step === 0) resolve(false);
      });
      socket.on("close", (code, reason) => {
        if (code === BAD_MESSAGE) resolve(false);
        else reject(new Error(`Closed with ${code}: ${reason}`));
      });
      socket.send(frame);
      socket.send(RECEIPT_FRAME);
    });
    socket.removeAllListeners("message").removeAllListeners("close");
    if (!saved) socket.close();
    this.socket = saved ? socket : undefined;
    await this.caughtUp();
    return saved;
  }

  async assertFollowerAgrees(what: string): Promise<void> {
    assert.deepEqual(this.page.read().rows, await this.rows(), what);
  }

  /** Also of the document as it is read back from the store. */
  async assertNewcomersAgree(): Promise<void> {
    const expected = this.page.read();
    const seen = new Page(game, this.spectator.doc);
    await until("the spectator agrees", () => isDeepStrictEqual(seen.read(), expected));
    this.spectator.provider.disconnect();
    this.follower.provider.disconnect();
    assert.deepEqual(await this.newcomer(), expected);
    await server.restart();
    assert.deepEqual(await this.newcomer(), expected);
    assert.deepEqual(await this.rows(), expected.rows);
  }

  private rows(): Promise<string[]> {
    return server.rows(server.link(this.room, "watch"));
  }

  private async newcomer(): Promise<Reading> {
    const client = await new StockClient(server, this.room.id, this.room.keys.watch).connect();
    try {
      return new Page(game, client.doc).read();
    } finally {
      client.close();
    }
  }

  private async join(): Promise<WebSocket> {
    const { id, keys } = this.room;
    const socket = new WebSocket(`${server.url.replace("http", "ws")}/ws/${id}?key=${keys.edit}`);
    // The room opens with a sync step 1. Any later one means a gap.
    await once(socket, "message");
    return socket;
  }

  /** By a receipt, as a sync would make up for a broadcast that fell short. */
  private caughtUp(): Promise<void> {
    return new Promise((resolve) => {
      this.follower.provider.messageHandlers[RECEIPT] = () => resolve();
      this.follower.provider.ws?.send(RECEIPT_FRAME);
    });
  }
}

/** The update that a change makes. */
function edit(doc: Y.Doc, change: () => void): Uint8Array {
  let made: Uint8Array = new Uint8Array();
  doc.once("update", (update) => {
    made = update;
  });
  doc.transact(change);
  return made;
}

test("odd values under odd keys are read alike", OPTIONS, async (t) => {
  const room = await Watched.open(t);
  const fork = room.fork(Number.MAX_SAFE_INTEGER);
  for (const [root, key] of KEYS) {
    // The last is a plain one, so that the cells stay in view.
    for (const value of [...VALUES, root === "cells" ? "k" : 2]) {
      const update = edit(fork, () => fork.getMap(root).set(key, value));
      const what = `${root}[${inspect(key)}] = ${inspect(value)}`;
      assert(await room.send(update), `${what} was refused`);
      await room.assertFollowerAgrees(what);
    }
  }
  await room.assertNewcomersAgree();
});

test("concurrent updates, whole or damaged, are refused or read alike", OPTIONS, async (t) => {
  const random = prng.create(1);
  const room = await Watched.open(t);
  const scribble = (fork: Y.Doc) =>
    edit(fork, () => {
      for (let keys = prng.uint32(random, 1, 3); keys > 0; keys--) {
        const [root, key] = prng.oneOf(random, KEYS);
        const values = prng.bool(random) ? VALUES : root === "cells" ? [..."bkrw"] : [1, 2, 3];
        for (let writes = prng.uint32(random, 1, 3); writes > 0; writes--) {
          fork.getMap(root).set(key, prng.oneOf<unknown>(random, values));
        }
        if (prng.real53(random) < 0.1) fork.getMap(root).delete(key);
      }
    });

  let taken = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const whole = scribble(room.fork(round % 2 ? 2 ** 32 + round : 1000 + round));
    const damaged = scribble(room.fork(prng.oneOf(random, CLIENTS)));
    const byte = prng.uint32(random, 0, prng.bool(random) ? 7 : 255);
    damaged[prng.uint32(random, 0, damaged.length - 1)] = byte;

    assert(await room.send(whole), `round ${round}: a stock client's update was refused`);
    if (await room.send(damaged)) taken += 1;
    await room.assertFollowerAgrees(
      `round ${round}, after ${Buffer.from(damaged).toString("hex")}`,
    );
  }
  t.diagnostic(`${taken} of ${ROUNDS} damaged updates were taken`);
  assert(taken > ROUNDS / 10 && taken < ROUNDS, `${taken} damaged updates were taken`);
  await room.assertNewcomersAgree();
});
