// The real binary: a server on a free loopback port with a database of its own, and other commands.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { CreatedRoom, Level, Moves, NewRoom, Role } from "../client/src/generated";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const BINARY = resolve(ROOT, process.env.TILEJAM_BIN ?? "target/debug/tilejam");
export const TEST_DATA = resolve(ROOT, process.env.TILEJAM_TEST_DATA ?? "../shared/data");

export interface TestRoom {
  id: string;
  keys: Record<Role, string>;
}

/** A command that runs until it is stopped. */
export class Running {
  private readonly child: ChildProcess;
  private readonly closed: Promise<unknown>;
  /** Its standard error so far. */
  log = "";
  readonly firstLine: Promise<string | undefined>;

  constructor(...args: string[]) {
    const child = spawn(BINARY, args, { stdio: ["ignore", "pipe", "pipe"] });
    this.child = child;
    child.stderr.on("data", (text) => {
      this.log += text;
    });
    this.closed = once(child, "close").catch((error) => {
      this.log += `${error}. Build it with cargo build, or set TILEJAM_BIN.`;
    });
    const line = once(createInterface(child.stdout), "line").then(([line]) => line);
    this.firstLine = Promise.race([line, this.closed.then(() => undefined)]);
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    this.child.kill(signal);
    await this.closed;
  }
}

export class Server {
  private constructor(
    private readonly folder: string,
    private process: Running,
    /** Such as `http://127.0.0.1:40123`. */
    readonly url: string,
  ) {}

  static async start(...flags: string[]): Promise<Server> {
    const folder = await mkdtemp(join(tmpdir(), "tilejam-"));
    const { process, url } = await serve("127.0.0.1:0", folder, flags);
    return new Server(folder, process, url);
  }

  get log(): string {
    return this.process.log;
  }

  /** Stops, waits for `meanwhile`, and starts again on the same port and database. */
  async restart(meanwhile?: () => Promise<void>, signal?: NodeJS.Signals): Promise<void> {
    await this.process.stop(signal);
    await meanwhile?.();
    this.process = (await serve(new URL(this.url).host, this.folder)).process;
  }

  async stop(): Promise<void> {
    await this.process.stop();
    await rm(this.folder, { recursive: true });
  }

  async createRoom(room: Partial<NewRoom>): Promise<TestRoom> {
    const response = await this.fetch("/api/rooms", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ game: "baba", ...room }),
    });
    const created: CreatedRoom = await response.json();
    return created as TestRoom;
  }

  /** Gives the path of the level's page. */
  async publish(level: Level, solution: Moves): Promise<string> {
    const { game, rows } = level;
    const { id, keys } = await this.createRoom({ game, level: rows.join("\n"), bots: [] });
    const published = await this.fetch(`/api/rooms/${id}/publish?key=${keys.edit}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ level, solution, name: "Trial" }),
    });
    return `/levels/${(await published.json()).id}`;
  }

  link({ id, keys }: TestRoom, role: Role): string {
    return `${this.url}/r/${id}#key=${keys[role]}`;
  }

  /** The level of the room that a link opens, without the solid ring that a file has around it. */
  async rows(link: string): Promise<string[]> {
    const { pathname, hash } = new URL(link);
    const id = pathname.split("/").at(-1);
    const text = await (await this.fetch(`/api/rooms/${id}/level?${hash.slice(1)}`)).text();
    const ringed = text.trim().split("\n");
    return ringed.slice(1, -1).map((row) => row.slice(1, -1));
  }

  /** Throws unless the answer is a success. */
  async fetch(path: string, init?: RequestInit): Promise<Response> {
    const response = await fetch(this.url + path, init);
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
    return response;
  }
}

async function serve(listen: string, folder: string, flags: string[] = []) {
  const database = join(folder, "test.db");
  const process = new Running("serve", "--listen", listen, "--database", database, ...flags);
  const url = (await process.firstLine)?.match(/http:\/\/[\d.:]+\d/)?.[0];
  if (url) return { process, url };
  await process.stop();
  throw new Error(`The server did not print its address.\n${process.log}`);
}
