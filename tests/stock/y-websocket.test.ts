// An unmodified y-websocket client is a full editor, and only as far as its key allows.

import assert from "node:assert/strict";
import { after, before, type TestContext, test } from "node:test";
import type { Role } from "../../client/src/generated";
import { Running, Server, type TestRoom } from "../tilejam";
import { ControlClient, StockClient, until } from "./peer";

// biome-ignore format: a level is drawn a row a line.
const LEVEL = [
  "B12....",
  ".......",
  ".b...f.",
  ".......",
  "....F13",
];

let server: Server;
before(async () => {
  server = await Server.start();
});
after(() => server.stop());

const newRoom = () => server.createRoom({ level: LEVEL.join("\n"), bots: [] });
const rows = (room: TestRoom) => server.rows(server.link(room, "watch"));

function stock(t: TestContext, room: TestRoom, role: Role): StockClient {
  const client = new StockClient(server, room.id, room.keys[role]);
  t.after(() => client.close());
  return client;
}

test("a stock client reads the level, and its edits reach the server and other clients", async (t) => {
  const room = await newRoom();
  const editor = await stock(t, room, "edit").connect();
  const watcher = await stock(t, room, "watch").connect();
  assert.deepEqual([editor.meta.get("width"), editor.meta.get("height")], [7, 5]);
  assert.equal(editor.cells.get("1,2"), "b");

  editor.cells.set("3,2", "r");
  editor.meta.set("width", 8);
  await until("the watcher has the edits", () => watcher.meta.get("width") === 8);
  assert.equal(watcher.cells.get("3,2"), "r");
  assert.deepEqual(await rows(room), ["B12.....", "........", ".b.r.f..", "........", "....F13."]);
});

test("stock clients see each other's awareness come and go", async (t) => {
  const room = await newRoom();
  const first = await stock(t, room, "edit").connect();
  const second = await stock(t, room, "edit").connect();
  const seen = () => second.provider.awareness.getStates().get(first.doc.clientID);
  first.provider.awareness.setLocalStateField("user", { name: "Script" });
  await until("the name arrives", () => seen()?.user?.name === "Script");
  first.provider.disconnect();
  await until("the client is gone", () => seen() === undefined);
});

test("a bot in another process proposes on the level that a stock client has edited", async (t) => {
  const room = await newRoom();
  const editor = await stock(t, room, "edit").connect();
  editor.cells.set("3,2", "r");
  await editor.roundTrip();

  const bot = new Running("bot", "evolver", server.link(room, "suggest"));
  t.after(() => bot.stop());
  const owner = await new ControlClient(server, room.id, room.keys.owner).connect("Owner");
  t.after(() => owner.close());
  const evolver = await owner.hear("the bot has joined", (message) =>
    "peers" in message ? message.peers.find((peer) => peer.bot) : undefined,
  );
  const task = evolver.bot?.tasks[0];
  assert.ok(task, "the bot offers a task");
  owner.send({ type: "ask", bot: evolver.id, task: task.id, options: {} });
  const { id, peer, changes } = await owner.hear("the bot proposes", (message) =>
    message.type === "proposed" ? message.proposal : undefined,
  );
  assert.equal(peer, evolver.id);
  assert.notEqual(changes.length, 0);
  const held = () => changes.map(({ at }) => editor.cells.get(`${at.x},${at.y}`) ?? ".").join("");
  assert.equal(held(), changes.map(({ before }) => before).join(""));

  owner.send({ type: "accept", proposal: id });
  const proposed = changes.map(({ after }) => after).join("");
  await until("the stock client has the accepted changes", () => held() === proposed);
});

/** The last row is the control: the very same steps do change the level, given the right key. */
const ATTEMPTS: [Role, string[]][] = [
  ["watch", LEVEL],
  ["suggest", LEVEL],
  ["edit", LEVEL.with(1, "...w...")],
];

for (const [role, expected] of ATTEMPTS) {
  const outcome = expected === LEVEL ? "leaves the level alone" : "changes the level";

  test(`an update sent with the ${role} key ${outcome}`, async (t) => {
    const room = await newRoom();
    const client = await stock(t, room, role).connect();
    client.cells.set("3,1", "w");
    await client.roundTrip();
    assert.deepEqual(await rows(room), expected);
  });

  test(`an edit inside a sync reply with the ${role} key ${outcome}`, async (t) => {
    const room = await newRoom();
    const client = stock(t, room, role);
    client.cells.set("3,1", "w");
    await client.connect();
    await client.roundTrip();
    assert.deepEqual(await rows(room), expected);
  });
}

test("a deletion inside a spectator's sync reply leaves the level alone", async (t) => {
  const room = await newRoom();
  const client = await stock(t, room, "watch").connect();
  client.provider.disconnect();
  client.cells.delete("1,2");
  await until("the client is offline", () => !client.provider.synced);
  await client.connect();
  await client.roundTrip();
  assert.deepEqual(await rows(room), LEVEL);
});

test("a wrong key is closed for good, with a reason and nothing of the level", async (t) => {
  const { id } = await newRoom();
  const client = new StockClient(server, id, "wrong");
  t.after(() => client.close());
  const closes: { code: number; reason: string }[] = [];
  client.provider.on("closed", (close) => closes.push(close));
  client.provider.connect();
  const { code, reason } = await until("the server closes", () => closes[0]);
  assert.equal(code, 4401);
  assert.match(reason, /does not open the room/);
  assert.equal(client.cells.size, 0);
});
