// How long a key takes to show, near the server and 150 ms from it, and who gets contested moves.
// It exits with 1 if a target is missed.

import { setTimeout } from "node:timers/promises";
import { chromium, type Page } from "@playwright/test";
import type { LookaheadRequest, Moves, PositionsAhead } from "../../client/src/generated";
import { Person } from "../browser/person";
import { ControlClient } from "../stock/peer";
import { Server, type TestRoom } from "../tilejam";
import { startProxy } from "./proxy";
import { wander, YARDS, type Yard } from "./yards";

const FAR_MS = 150;
const KEYS = 40;
const KEY_GAP_MS = 125;
const SEED = Number(process.env.SEED ?? 1);
/** For a page to finish loading, and for the last answers to arrive. */
const SETTLE_MS = 800;
const MAX_ADDED_MS = 30;
const MIN_SHARE = 1 / 3;

const server = await Server.start();
const browser = await chromium.launch({ executablePath: process.env.TILEJAM_CHROMIUM });
const misses: string[] = [];

/** Opens a page through a proxy of its own, and joins the play if it is a room's. */
async function arrive(name: string, path: string, roundTrip: number, withholds = false) {
  const proxy = await startProxy(server.url, roundTrip);
  const localStorage = [
    { name: "tilejam.name", value: name },
    { name: "tilejam.tour", value: "done" },
  ];
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
    storageState: { cookies: [], origins: [{ origin: proxy.url, localStorage }] },
  });
  // The compiler wraps named functions in this, also in those that are sent to the page.
  await page.addInitScript("globalThis.__name = (named) => named");
  if (withholds) await withholdLookahead(page);
  await page.goto(proxy.url + path);
  const person = new Person(page);
  await (path.startsWith("/r/") ? person.play("") : person.button("Restart").waitFor());
  await setTimeout(SETTLE_MS);
  const leave = async () => {
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.close();
    proxy.stop();
  };
  return { person, page, bytes: proxy.bytes, leave };
}

/** Cuts each answer down to the moves that were made already. */
const withholdLookahead = (page: Page) =>
  page.route("**/api/lookahead", async (route) => {
    const { moves, from = moves.length }: LookaheadRequest = route.request().postDataJSON();
    const answer: PositionsAhead = await (await route.fetch()).json();
    await route.fulfill({ json: { ...answer, turns: answer.turns.slice(0, moves.length - from) } });
  });

/**
 * Runs in the page. Key number n has shown when the pad counts n moves and the board has drawn its
 * pieces somewhere new. The time is taken in the task after that frame, so it includes the paint.
 */
function watchPictures() {
  const times = { pressed: [] as number[], shown: [] as number[] };
  addEventListener("keydown", ({ timeStamp }) => times.pressed.push(timeStamp), true);
  const board = document.querySelector<HTMLCanvasElement>(".surface canvas")?.getContext("2d");
  if (!board) throw new Error("There is no board on the page.");
  const afterFrame = new MessageChannel();
  let [picture, lastPicture, isDrawing] = [0, 0, false];
  const draw = board.drawImage.bind(board) as (...args: unknown[]) => void;
  board.drawImage = (image: CanvasImageSource, x: number, y: number, ...size: number[]) => {
    if (!isDrawing) {
      const moves = Number.parseInt(document.querySelector(".pad .tally")?.textContent ?? "", 10);
      afterFrame.port1.postMessage(moves);
      [picture, isDrawing] = [0, true];
    }
    picture += x * 4099 + y;
    draw(image, x, y, ...size);
  };
  afterFrame.port2.onmessage = ({ data: moves }) => {
    if (picture !== lastPicture)
      while (times.shown.length < moves) times.shown.push(performance.now());
    [lastPicture, isDrawing] = [picture, false];
  };
  return times;
}

/** Keeps the beat however long the page takes over a key. */
async function type(person: Person, moves: Moves, gap: number): Promise<void> {
  await Promise.all(
    [...moves].map((move, beat) => setTimeout(beat * gap).then(() => person.move(move))),
  );
  await setTimeout(SETTLE_MS);
}

const roomOf = ({ level: { game, rows } }: Yard) =>
  server.createRoom({ game, level: rows.join("\n"), bots: [] });

const pathOf = (room: TestRoom) => server.link(room, "edit").slice(server.url.length);

async function movesIn({ id, keys }: TestRoom) {
  const witness = await new ControlClient(server, id, keys.edit).connect("Witness");
  const { play } = await witness.hear("a welcome", (it) =>
    it.type === "welcome" ? it : undefined,
  );
  witness.close();
  return play?.moves ?? [];
}

/** The server keeps no solo play, so it replays the position that the page has saved. */
async function movesAlone(page: Page, { level }: Yard): Promise<Moves> {
  const saved = await page.evaluate(() => Object.entries(localStorage));
  const [, progress = "{}"] = saved.find(([name]) => name.startsWith("tilejam.progress.")) ?? [];
  const moves: Moves = JSON.parse(progress).position ?? "";
  const replayed = await server.fetch("/api/replay", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ level, moves, from: moves.length }),
  });
  const { bumps }: { bumps: number[] } = await replayed.json();
  return [...moves].filter((_, index) => !bumps.includes(index + 1)).join("");
}

const percentile = (sorted: number[], part: number) =>
  sorted[Math.ceil(sorted.length * part) - 1] ?? Number.NaN;

/** Plays alone if it is given the path of the level's page. */
async function measure(yard: Yard, where: string | TestRoom, roundTrip: number, withholds = false) {
  const isAlone = typeof where === "string";
  const path = isAlone ? where : pathOf(where);
  const { person, page, bytes, leave } = await arrive("Player", path, roundTrip, withholds);
  const watched = await page.evaluateHandle(watchPictures);
  const keys = wander(SEED, KEYS);
  Object.assign(bytes, { up: 0, down: 0 });
  await type(person, keys, KEY_GAP_MS);
  const [up, down] = [bytes.up, bytes.down].map((sum) => Math.round(sum / KEYS));
  const { pressed, shown } = await watched.jsonValue();
  const made = isAlone
    ? await movesAlone(page, yard)
    : (await movesIn(where)).map(({ action }) => action).join("");
  await leave();
  const waits = pressed.map((time, key) => (shown[key] ?? Infinity) - time).sort((a, b) => a - b);
  const kept = [...keys].reduce((found, key) => found + Number(made[found] === key), 0);
  const lost = KEYS - kept;
  return { median: percentile(waits, 0.5), slow: percentile(waits, 0.95), lost, up, down };
}

const row = (...cells: unknown[]) => console.log(`| ${cells.join(" | ")} |`);
function heading(...names: string[]): void {
  row(...names);
  console.log(`${"|---".repeat(names.length)}|`);
}

/** Prints a row, and says whether it meets the targets. */
async function compare(
  yard: Yard,
  how: string,
  place: () => Promise<string | TestRoom>,
  withholds = false,
) {
  const near = await measure(yard, await place(), 0, withholds);
  const far = await measure(yard, await place(), FAR_MS, withholds);
  const [added, lost] = [far.median - near.median, near.lost + far.lost];
  const times = [near, far].map(({ median, slow }) => `${median.toFixed(0)}, ${slow.toFixed(0)}`);
  row(yard.name, how, ...times, added.toFixed(1), lost, `${far.up}, ${far.down}`);
  return added < MAX_ADDED_MS && lost === 0;
}

async function timeKeys(): Promise<void> {
  console.log(
    `${KEYS} keys, ${1000 / KEY_GAP_MS} a second, seed ${SEED}. From key to picture in ms: median, 95th percentile.\n`,
  );
  heading(
    "Game",
    "Play",
    "No delay",
    `${FAR_MS} ms away`,
    "Added",
    "Keys lost",
    "Bytes a move: up, down",
  );
  for (const yard of YARDS) {
    const path = await server.publish(yard.level, yard.solution);
    if (!(await compare(yard, "Alone", async () => path))) misses.push(`${yard.name} alone`);
    if (!(await compare(yard, "In a room", () => roomOf(yard))))
      misses.push(`${yard.name} in a room`);
    if (
      yard === YARDS[0] &&
      (await compare(yard, "Alone, lookahead withheld", async () => path, true))
    )
      misses.push("the control, which must show a delay");
  }
}

async function contest(): Promise<void> {
  console.log(`\nTwo players who press at once, one of them ${FAR_MS} ms away.\n`);
  heading("Keys a second, each", "Keys, each", "Moves made", "Near player's", "Far player's");
  for (const [gap, keys] of [
    [500, 16],
    [KEY_GAP_MS, KEYS],
  ] as const) {
    const room = await roomOf(YARDS[1]);
    const near = await arrive("Near", pathOf(room), 0);
    const far = await arrive("Far", pathOf(room), FAR_MS);
    await Promise.all([
      type(near.person, "ud".repeat(keys / 2), gap),
      type(far.person, "lr".repeat(keys / 2), gap),
    ]);
    const moves = await movesIn(room);
    await Promise.all([near.leave(), far.leave()]);
    const shares = ["Near", "Far"].map(
      (name) => moves.filter(({ by }) => by === name).length / moves.length,
    );
    row(1000 / gap, keys, moves.length, ...shares.map((share) => `${Math.round(100 * share)}%`));
    if (!shares.every((share) => share >= MIN_SHARE))
      misses.push(`shares at ${1000 / gap} a second`);
  }
}

try {
  await timeKeys();
  await contest();
} finally {
  await browser.close();
  await server.stop();
}
console.log(misses.length > 0 ? `\nMissed: ${misses.join("; ")}.` : "\nEvery target is met.");
process.exit(misses.length > 0 ? 1 : 0);
