// What a stock client meets when its room is quiet, and when it comes back.

import assert from "node:assert/strict";
import { after, before, type TestContext, test } from "node:test";
import type { Role } from "../../client/src/generated";
import { Server, type TestRoom } from "../tilejam";
import { StockClient, until } from "./peer";

/** After this long without data, y-websocket drops its socket. */
const SILENCE_MS = 30_000;

let server: Server;
before(async () => {
  server = await Server.start();
});
after(() => server.stop());

const newRoom = () => server.createRoom({ level: "b..f", bots: [] });

function stock(t: TestContext, room: TestRoom, role: Role): Promise<StockClient> {
  const client = new StockClient(server, room.id, room.keys[role]);
  t.after(() => client.close());
  return client.connect();
}

const sees = (viewer: StockClient, other: StockClient) =>
  viewer.provider.awareness.getStates().has(other.doc.clientID);

/** Two clients that see each other. Neither renews its state, which would hide a stale clock. */
async function pair(t: TestContext, role: Role): Promise<[StockClient, StockClient]> {
  const room = await newRoom();
  const editor = await stock(t, room, "edit");
  const other = await stock(t, room, role);
  for (const { provider } of [editor, other]) {
    clearInterval(provider.awareness._checkInterval);
    provider.awareness.setLocalStateField("user", { name: "Script" });
  }
  await until("the editor is seen", () => sees(other, editor));
  await other.roundTrip();
  await editor.roundTrip();
  return [editor, other];
}

const DEPARTURES: [string, (client: StockClient) => void][] = [
  ["says goodbye", ({ provider }) => provider.disconnect()],
  [
    "loses its socket",
    ({ provider }) => {
      provider.shouldConnect = false;
      provider.ws?.close();
    },
  ],
];

for (const [departs, depart] of DEPARTURES) {
  test(`a client that ${departs} is seen again as soon as it has synced`, async (t) => {
    const [stayer, leaver] = await pair(t, "edit");
    for (let round = 0; round < 3; round++) {
      depart(leaver);
      await until("it is gone", () => !sees(stayer, leaver) && !leaver.provider.wsconnected);
      await leaver.connect();
      await leaver.roundTrip();
      await stayer.roundTrip();
      assert.ok(sees(stayer, leaver), `in round ${round}`);
    }
  });
}

/**
 * A stock client keeps the clocks of those that it saw before it lost its socket, and so passes over
 * their states until they next change. One that drops the clocks does not have to wait.
 */
function forgetClocksWhenOffline({ provider, doc }: StockClient): void {
  const { meta } = provider.awareness;
  provider.on("status", ({ status }) => {
    if (status !== "disconnected") return;
    for (const client of meta.keys()) if (client !== doc.clientID) meta.delete(client);
  });
}

for (const role of ["edit", "watch"] as const) {
  test(`a client that forgets clocks and returns with the ${role} key sees who stayed`, async (t) => {
    const [stayer, leaver] = await pair(t, role);
    forgetClocksWhenOffline(leaver);
    for (let round = 0; round < 3; round++) {
      leaver.provider.disconnect();
      assert.ok(!sees(leaver, stayer));
      await leaver.connect();
      await leaver.roundTrip();
      assert.ok(sees(leaver, stayer), `in round ${round}`);
    }
  });
}

test("clients that forget clocks see each other again after a restart", async (t) => {
  const [first, second] = await pair(t, "edit");
  for (const client of [first, second]) forgetClocksWhenOffline(client);
  await server.restart(async () => {
    await until("both are offline", () => !first.provider.synced && !second.provider.synced);
  });
  await until("both are back", () => first.provider.synced && second.provider.synced);
  for (const client of [first, second, first]) await client.roundTrip();
  assert.deepEqual([sees(first, second), sees(second, first)], [true, true]);
});

test("a spectator alone in a quiet room is sent data before its client gives up", async (t) => {
  const { provider } = await stock(t, await newRoom(), "watch");
  const socket = provider.ws;
  // Twice, to show that it goes on.
  for (let round = 0; round < 2; round++) {
    const last = provider.wsLastMessageReceived;
    await until("data arrives", () => provider.wsLastMessageReceived > last);
    assert.ok(provider.wsLastMessageReceived - last < SILENCE_MS / 2);
    assert.ok(provider.ws === socket, "the client kept its socket");
  }
});
