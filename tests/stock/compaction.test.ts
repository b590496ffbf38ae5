// A log that was folded while people painted over each other reads the same in Yjs and in yrs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Server } from "../tilejam";
import { StockClient } from "./peer";

const SIDE = 5;
const STROKES = 200;
/** With each stroke, so that the log passes 64 KiB and is folded every twenty strokes or so. */
const PADDING = " ".repeat(1024);

const rowsOf = ({ cells }: StockClient) =>
  Array.from({ length: SIDE }, (_, y) =>
    Array.from({ length: SIDE }, (_, x) => cells.get(`${x},${y}`) ?? ".").join(""),
  );

test("after folds and a restart, old and new Yjs clients and the server hold one level", async (t) => {
  const server = await Server.start();
  t.after(() => server.stop());
  const room = await server.createRoom({ width: SIDE, height: SIDE, bots: [] });
  const join = () => {
    const client = new StockClient(server, room.id, room.keys.edit);
    t.after(() => client.close());
    return client.connect();
  };
  const editors = await Promise.all([join(), join(), join()]);

  for (let stroke = 0; stroke < STROKES; stroke++) {
    for (const [index, { cells, meta }] of editors.entries()) {
      const cell = (stroke * (index + 1)) % (SIDE * SIDE);
      const key = `${cell % SIDE},${Math.floor(cell / SIDE)}`;
      if (stroke % 7 === index) cells.delete(key);
      else cells.set(key, "rwkg".charAt((stroke + index) % 4));
      meta.set("notes", PADDING);
    }
    if (stroke % 25 === 0) await Promise.all(editors.map((editor) => editor.roundTrip()));
  }
  for (const editor of [...editors, ...editors]) await editor.roundTrip();
  // They stay away, so that they cannot put back what the store lost.
  for (const editor of editors) editor.provider.disconnect();
  await server.restart();

  const rows = await server.rows(server.link(room, "watch"));
  assert.match(rows.join(""), /[rwkg]{3}/);
  for (const client of [...editors, await join()]) assert.deepEqual(rowsOf(client), rows);
});
