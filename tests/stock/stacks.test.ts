// An unmodified y-websocket client edits a game with stacks, and the web app reads what the server does.

import assert from "node:assert/strict";
import { after, before, type TestContext, test } from "node:test";
import * as prng from "lib0/prng";
import type { GameInfo } from "../../client/src/generated";
import { Server } from "../tilejam";
import { Page } from "./agreement";
import { ControlClient, StockClient, until } from "./peer";

const SIDE = 40;

let server: Server;
let game: GameInfo;
before(async () => {
  server = await Server.start();
  const games: GameInfo[] = await (await server.fetch("/api/games")).json();
  game = games.find(({ id }) => id === "baba_full") ?? assert.fail("the server lacks the game");
});
after(() => server.stop());

async function open(t: TestContext) {
  const level = "BABA IS YOU\ntile+baba:u . flag";
  const room = await server.createRoom({ game: game.id, level, bots: [] });
  const join = () => {
    const client = new StockClient(server, room.id, room.keys.edit);
    t.after(() => client.close());
    return client.connect();
  };
  /** The server's own reading of the level, which a play starts from. */
  const rows = async () => {
    const player = await new ControlClient(server, room.id, room.keys.edit).connect("Player");
    t.after(() => player.close());
    player.send({ type: "start_play" });
    const play = await player.hear("the play starts", (message) =>
      message.type === "play" ? (message.play ?? undefined) : undefined,
    );
    return play.level.rows;
  };
  return { join, rows };
}

test("a stock client reads and writes a cell's whole stack under one key", async (t) => {
  const { join, rows } = await open(t);
  const editor = await join();
  assert.equal(editor.cells.get("0,1"), "tile+baba:u");
  editor.cells.set("1,1", "grass+teapot:l+TEAPOT");
  await editor.roundTrip();
  assert.deepEqual(await rows(), ["BABA IS YOU", "tile+baba:u grass+teapot:l+TEAPOT flag"]);
});

test("of two stacks written to one cell at once, one wins whole for everyone", async (t) => {
  const { join, rows } = await open(t);
  const [first, second] = [await join(), await join()];
  first.cells.set("2,1", "flag+rock");
  second.cells.set("2,1", "flag+keke");
  await until("they agree", () => first.cells.get("2,1") === second.cells.get("2,1"));
  const winner = first.doc.clientID > second.doc.clientID ? "flag+rock" : "flag+keke";
  assert.equal((await rows())[1], `tile+baba:u . ${winner}`);
});

test("the web app and the server read any spelling alike", async (t) => {
  const { join, rows } = await open(t);
  const editor = await join();
  const random = prng.create(1);
  const names = [
    "baba",
    "BABA",
    "IS",
    "NOT",
    "AND",
    "ON",
    "A",
    "2",
    "_",
    "Baba",
    "TEXT_A",
    "text_a",
    ".",
  ];
  names.push(
    "",
    "a%20b",
    "%41",
    "%61",
    "%2b",
    "%FF",
    "%C3%A7A",
    "%4",
    "é",
    "a b",
    "x".repeat(30),
    "%0A",
    "%EF%BB%BF",
  );
  const kinds = [
    "noun",
    "verb",
    "property",
    "prefix",
    "not",
    "letter",
    "and",
    "condition",
    "object",
    "",
  ];
  const maybe = (mark: string, options: string[]) =>
    prng.int32(random, 0, 2) === 0 ? mark + prng.oneOf(random, options) : "";
  const piece = () => prng.oneOf(random, names) + maybe("/", kinds) + maybe(":", [..."udlrs", ""]);
  editor.doc.transact(() => {
    for (const side of ["width", "height"]) editor.meta.set(side, SIDE);
    for (let cell = 0; cell < SIDE ** 2; cell++) {
      const length = prng.oneOf(random, [1, 1, 1, 2, 3, 4]);
      const key = `${cell % SIDE},${Math.floor(cell / SIDE)}`;
      editor.cells.set(key, Array.from({ length }, piece).join("+"));
    }
  });
  await editor.roundTrip();
  const tiles = (rows: string[]) => rows.flatMap((row) => row.split(" "));
  const [ours, theirs] = [tiles(new Page(game, editor.doc).read().rows), tiles(await rows())];
  assert.ok(new Set(theirs).size > 100, "most spellings were refused");
  theirs.forEach((tile, cell) => {
    assert.equal(
      ours[cell],
      tile,
      editor.cells.get(`${cell % SIDE},${Math.floor(cell / SIDE)}`) ?? "",
    );
  });
});
