// How long a frame takes while one person paints a full 64×64 grid beside 20 active peers, and how
// much a first visit to a room downloads.

import { chromium } from "@playwright/test";
import { encode, writeVarUint, writeVarUint8Array } from "lib0/encoding";
import { Awareness, encodeAwarenessUpdate } from "y-protocols/awareness";
import { Person } from "../browser/person";
import { ControlClient, StockClient } from "../stock/peer";
import { Server } from "../tilejam";

const PEERS = 20;
const EDITS_A_SECOND = 10;
const SECONDS = 8;
const TILES = "bsfoalrwkgv";

const any = (count: number) => Math.floor(Math.random() * count);
const server = await Server.start();
const rows = Array.from({ length: 64 }, () =>
  Array.from({ length: 64 }, () => TILES[any(TILES.length)]).join(""),
);
const room = await server.createRoom({ level: rows.join("\n"), bots: [] });
const browser = await chromium.launch({ executablePath: process.env.TILEJAM_CHROMIUM });
const page = await browser.newPage({
  viewport: { width: 1280, height: 800 },
  serviceWorkers: "block",
});

const devtools = await page.context().newCDPSession(page);
let bytes = 0;
await devtools.send("Network.enable");
devtools.on("Network.loadingFinished", ({ encodedDataLength }) => {
  bytes += encodedDataLength;
});
await page.goto(server.link(room, "edit"), { waitUntil: "networkidle" });
await devtools.send("Network.disable");
console.log(`First load of a room: ${Math.round(bytes / 1000)} KB`);

const stops: (() => void)[] = [];
for (let number = 0; number < PEERS; number++) {
  // It syncs once and then only sends, so that the peers leave the cores to the browser.
  const client = await new StockClient(server, room.id, room.keys.edit).connect();
  client.provider.destroy();
  const awareness = new Awareness(client.doc);
  const named = await new ControlClient(server, room.id, room.keys.edit).connect(`Peer ${number}`);
  const peer = await named.hear("a welcome", (message) =>
    message.type === "welcome" ? message.you : undefined,
  );
  const send = (type: number[], body: Uint8Array) =>
    named.sendFrame(
      encode((encoder) => {
        for (const part of type) writeVarUint(encoder, part);
        writeVarUint8Array(encoder, body);
      }),
    );
  client.doc.on("update", (update) => send([0, 2], update));
  const timer = setInterval(() => {
    const [x, y] = [any(64), any(64)];
    client.cells.set(`${x},${y}`, TILES[any(TILES.length)] ?? ".");
    awareness.setLocalState({ peer, cursor: { x, y } });
    awareness.meta.set(client.doc.clientID, {
      clock: Date.now() % 2 ** 30,
      lastUpdated: Date.now(),
    });
    send([1], encodeAwarenessUpdate(awareness, [client.doc.clientID]));
  }, 1000 / EDITS_A_SECOND);
  stops.push(() => clearInterval(timer));
}

// Each frame's work on the main thread: all since the last frame was done, less the time spent idle.
await browser.startTracing(page, { categories: ["devtools.timeline", "toplevel"] });
const painter = new Person(page);
const [left, top] = await painter.locate({ x: 2, y: 2 });
await page.mouse.move(left, top);
await page.mouse.down();
for (const end = Date.now() + SECONDS * 1000; Date.now() < end; ) {
  const angle = Date.now() / 300;
  await page.mouse.move(
    left + 250 + 200 * Math.cos(angle),
    top + 250 + 240 * Math.sin(angle * 1.3),
  );
}
await page.mouse.up();
const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
for (const stop of stops) stop();

type Event = { name: string; tid: number; ts: number; dur?: number; tdur?: number };
const events: Event[] = traceEvents.sort((a: Event, b: Event) => a.ts - b.ts);
const main = events.find(({ name }) => name === "FireAnimationFrame")?.tid;
const frames = [0];
for (const { name, tid, tdur = 0 } of events) {
  if (tid !== main) continue;
  if (name === "ThreadControllerImpl::RunTask") frames.push((frames.pop() ?? 0) + tdur / 1000);
  if (name === "PrePaint") frames.push(0);
}
const times = frames.filter((time) => time > 0).sort((a, b) => a - b);
const share = (part: number) => times[Math.floor(times.length * part)]?.toFixed(1);
console.log(
  `${times.length} frames: median ${share(0.5)} ms, 95% ${share(0.95)} ms, 99% ${share(0.99)} ms of CPU`,
);
await browser.close();
await server.stop();
process.exit();
