// The web app's plays, against the real server over a bad network: what shows is the server's position.

import "./tab";
import assert from "node:assert/strict";
import { after, before, type TestContext, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import * as prng from "lib0/prng";
import { gameOf, setGames } from "../../client/src/games";
import type {
  Action,
  Frame,
  GameId,
  Level,
  Moves,
  Press,
  Replay,
  Role,
} from "../../client/src/generated";
import { SoloPlay } from "../../client/src/play/solo";
import { Connection } from "../../client/src/room/connection/connection";
import { Session } from "../../client/src/room/connection/session";
import { applyMessage } from "../../client/src/room/connection/state";
import { RoomDocument } from "../../client/src/room/editing/document";
import { SharedPlay } from "../../client/src/room/play/sharedPlay";
import { toasts } from "../../client/src/ui/toast";
import { Server, type TestRoom } from "../tilejam";
import { Network } from "./network";
import { ControlClient, until } from "./peer";
import { tab } from "./tab";

const SEED = Number(process.env.TILEJAM_TEST_SEED ?? Math.floor(Math.random() * 2 ** 31));
const STEPS = 100;

/** Each has things to push, rules to break or boxes to jam, and a win that random keys can find. */
const LEVELS: Record<GameId, string[]> = {
  sokoban: ["#######", "#-----#", "#-@$-.#", "#--#--#", "#######"],
  baba: ["......", ".B12..", ".b.r.f", "R15F13"],
  baba_full: [
    "BABA IS YOU . . .",
    ". baba rock water . flag",
    ". ROCK IS PUSH . .",
    "WATER IS SINK FLAG IS WIN",
  ],
};
const CORRIDOR: Level = { game: "sokoban", rows: ["#@--------------$.#"] };

let server: Server;
before(async () => {
  server = await Server.start();
  setGames(await (await server.fetch("/api/games")).json());
});
after(() => server.stop());

async function replay(level: Level, moves: Moves): Promise<Replay> {
  const body = JSON.stringify({ level, moves, from: moves.length });
  const headers = { "content-type": "application/json" };
  return (await server.fetch("/api/replay", { method: "POST", headers, body })).json();
}

/** The moves that presses leave, by the server's replay and with no lookahead. */
async function movesAfter(level: Level, presses: Press[]): Promise<Moves> {
  let moves = "";
  for (const press of presses) {
    if (press === "restart") moves = "";
    else if (press === "undo") moves = moves.slice(0, -1);
    else {
      const { frames, bumps } = await replay(level, moves + press);
      if (frames.length > 0 && bumps.length === 0) moves += press;
    }
  }
  return moves;
}

/** Every picture that was shown, to be checked against the moves that were shown with it. */
class Pictures {
  private readonly seen = new Map<Moves, Set<Frame>>();

  add(moves: Moves, frame: Frame | undefined): void {
    if (frame) this.seen.set(moves, (this.seen.get(moves) ?? new Set<Frame>()).add(frame));
  }

  async check(level: Level): Promise<void> {
    for (const [moves, frames] of this.seen) {
      const [real] = (await replay(level, moves)).frames;
      for (const frame of frames)
        assert.deepEqual({ stuck: [], ...frame }, { stuck: [], ...real }, `after "${moves}"`);
    }
  }
}

/** A room's page, without its views. */
async function join(t: TestContext, room: TestRoom, role: Role) {
  let page: { session: Session; play: SharedPlay } | undefined;
  const connection: Connection = new Connection(room.id, room.keys[role], (message) => {
    if (page) {
      applyMessage(page.session.state, message);
      page.play.receive(message);
    } else if (message.type === "welcome") {
      const session = new Session(connection, message);
      page = {
        session,
        play: new SharedPlay(
          session,
          new RoomDocument(
            connection.replica.value.doc,
            gameOf(message.game),
            () => false,
            (redraw) => redraw(),
          ).level,
        ),
      };
    }
    if (message.type === "welcome" && role !== "watch") connection.send({ type: "start_play" });
  });
  const { session, play } = await until("the play has come", () =>
    page?.session.online && page.play.prediction.view.value ? page : undefined,
  );
  t.after(() => {
    play.prediction.attend(false);
    connection.close();
  });
  return { session, play, prediction: play.prediction };
}

/** The play as a newcomer is told of it. */
async function playIn(room: TestRoom) {
  const newcomer = await new ControlClient(server, room.id, room.keys.watch).connect("Newcomer");
  const { play } = await newcomer.hear("a welcome", (it) =>
    it.type === "welcome" ? it : undefined,
  );
  newcomer.close();
  return play ?? assert.fail("the room has no play");
}

const roomFor = ({ game, rows }: Level) =>
  server.createRoom({ game, level: rows.join("\n"), bots: [] });

const spelled = (moves: { action: Action }[]) => moves.map(({ action }) => action).join("");

function hit(controls: SoloPlay | SharedPlay, press: Press): void {
  if (press === "undo" || press === "restart") controls[press]();
  else controls.move(press);
}

for (const [game, rows] of Object.entries(LEVELS) as [GameId, string[]][]) {
  test(`what shows of ${game} ends as the server's position (TILEJAM_TEST_SEED=${SEED})`, async (t) => {
    const [random, network] = [prng.create(SEED), new Network(server, SEED)];
    const room = await roomFor({ game, rows });
    const players = [await join(t, room, "edit"), await join(t, room, "suggest")];
    const { level } = await playIn(room);
    const [pictures, soloPresses] = [new Pictures(), [] as Press[]];
    const begin = (moves: Moves) => {
      const play = new SoloPlay(level, moves);
      play.frame.subscribe((frame) => pictures.add(play.moves.value, frame));
      t.after(() => play.rest());
      return play;
    };
    let solo = begin("");
    for (const { prediction } of players) {
      prediction.attend(true);
      prediction.view.subscribe((view) => pictures.add(spelled(view?.moves ?? []), view?.frame));
    }
    const { actions } = gameOf(game);
    const anyPress = (): Press => {
      const dice = prng.int32(random, 0, 29);
      return dice === 0 ? "restart" : dice < 6 ? "undo" : prng.oneOf(random, actions);
    };

    Object.assign(network, { delay: 20, failures: 0.05 });
    for (let step = 0; step < STEPS; step++) {
      const [dice, press] = [prng.int32(random, 0, 99), anyPress()];
      if (dice < 2) network.goDown();
      else if (dice < 20) network.isDown = false;
      else if (dice < 23) {
        const sharing = prng.oneOf(random, ["anyone", "anyone", "turns"] as const);
        players[0]?.session.connection.send({ type: "share_control", sharing });
      } else if (dice < 28 && !solo.waiting.value.length && solo.frame.value?.outcome !== "won") {
        solo.rest();
        solo = begin(solo.moves.value);
      }
      // Offline, an undo takes back a key that waits, whether or not that would have been a move.
      if (press !== "undo" || !solo.trouble.value) {
        soloPresses.push(press);
        hit(solo, press);
      }
      // They press in runs, which overlap at their ends.
      for (const [seat, { play }] of players.entries()) {
        const [chance, press] = [prng.real53(random), anyPress()];
        if (chance < (Math.floor(step / 15) % 2 === seat ? 0.9 : 0.15)) hit(play, press);
      }
      await sleep(prng.int32(random, 0, 16));
    }
    Object.assign(network, { isDown: false, failures: 0 });

    const expected = await movesAfter(level, soloPresses);
    await until("the solo play has no key left", () => solo.waiting.value.length === 0);
    assert.equal(solo.moves.value, expected);
    await until("both players show the room's position", async () => {
      const { position, moves } = await playIn(room);
      return players.every(
        ({ session, prediction }) =>
          session.online &&
          prediction.view.value?.position === position &&
          prediction.moves.value === spelled(moves),
      );
    });
    await pictures.check(level);
    assert.deepEqual(toasts.value, []);
  });
}

test("a room's player goes on offline, and each move is made once when it is back", async (t) => {
  const [network, room] = [new Network(server, SEED), await roomFor(CORRIDOR)];
  const { session, play, prediction } = await join(t, room, "edit");
  prediction.attend(true);
  await play.route({ to: { x: 3, y: 0 } });
  // The room takes this move, and its receipt is lost.
  play.move("r");
  assert.equal(prediction.moves.value, "r");
  network.delay = 60_000;
  await until("the room has the move", async () => (await playIn(room)).moves.length === 1);
  network.goDown();
  await until("the page is offline", () => !session.online);
  play.move("r");
  assert.equal(prediction.moves.value, "rr");
  Object.assign(network, { delay: 0, isDown: false });
  await until(
    "the page is level with the room",
    () => prediction.view.value === session.state.play.value,
  );
  assert.equal(spelled((await playIn(room)).moves), "rr");
});

test("a win counts only once the room has confirmed it", async (t) => {
  const level: Level = { game: "sokoban", rows: ["#@-$.#"] };
  new Network(server, SEED);
  const room = await roomFor(level);
  const { play, prediction } = await join(t, room, "edit");
  prediction.attend(true);
  await play.route({ to: { x: 1, y: 0 } });
  for (const action of ["r", "r"] as const) play.move(action);
  assert.deepEqual([prediction.view.value?.frame.outcome, play.win.value], ["won", null]);
  assert.equal(await until("the win is confirmed", () => play.win.value), "rr");
});

test("spectators, editors, voters and hidden tabs ask for no positions", async (t) => {
  const [network, room] = [new Network(server, SEED), await roomFor(CORRIDOR)];
  const editor = await join(t, room, "edit");
  const spectator = await join(t, room, "watch");
  spectator.prediction.attend(true);
  editor.session.send({ type: "share_control", sharing: "vote" });
  await until("the vote is on", () => editor.prediction.view.value?.sharing === "vote");
  editor.prediction.attend(true);
  for (const { play } of [editor, spectator]) play.move("r");
  await until("the crowd has moved", () => spectator.prediction.moves.value === "r");
  tab.hidden = true;
  const solo = new SoloPlay(CORRIDOR);
  assert.equal(network.requests, 0);
  tab.hidden = false;
  tab.dispatchEvent(new Event("visibilitychange"));
  await until("the solo play has begun", () => solo.frame.value);
  assert.equal(network.requests, 1);
});

test("a resumed play of 100,000 moves undoes and restarts without the server", async (t) => {
  const network = new Network(server, SEED);
  const play = new SoloPlay(CORRIDOR, "rl".repeat(50_000));
  t.after(() => play.rest());
  await until("the play has begun", () => play.frame.value);
  play.move("r");
  assert.match(toasts.value[0]?.text ?? "", /at most 100,000 moves/);
  for (let undone = 0; undone < 1500; undone++) play.undo();
  await until("the undos have caught up", () => play.moves.value.length === 98_500);
  network.goDown();
  for (const action of "rrrrrrrrrrrrrrr") play.move(action as Action);
  await until("the play says that it is offline", () => play.trouble.value);
  play.restart();
  play.move("r");
  play.move("r");
  play.undo();
  assert.equal(play.moves.value, "r");
  network.isDown = false;
  await until("the play is back by itself", () => !play.trouble.value);
});
