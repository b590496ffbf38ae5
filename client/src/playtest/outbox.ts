// Gets a tester's attempts to the server. The latest of each is stored, so none is lost with the tab.

import { signal } from "@preact/signals";
import type { NewAttempt } from "../generated";
import { ApiError, errorMessage, request, segment } from "../http";
import { myName } from "../preferences";
import { withStorage } from "../storage";

export type Attempt = Required<Omit<NewAttempt, "player" | "tester" | "bot">> & { won: boolean };

interface Kept {
  pack: string;
  attempt: Attempt;
  sent: boolean;
  /** In milliseconds since 1970. */
  at: number;
}

const PREFIX = "tilejam.attempt.";
/** How much storage the attempts of all packs may take, in characters. */
const MAX_STORED = 300_000;
/** Browsers let requests outlive their page only up to 64 kB in all. */
const MAX_KEEPALIVE = 30_000;
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 30_000;
const TOO_MANY = 429;

/** `crypto.randomUUID` is missing without HTTPS. */
export const randomId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("");

/** Latest first. It drops what is unreadable, and the oldest beyond the limit, sent ones first. */
function readStored(storage: Storage): Kept[] {
  const items = Object.keys(storage)
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => {
      const text = storage.getItem(name) ?? "";
      const kept: Kept | undefined = withStorage(() => JSON.parse(text));
      return { name, size: text.length, kept: kept?.attempt ? kept : undefined };
    })
    .sort(({ kept: a }, { kept: b }) => {
      return Number(a?.sent ?? 1) - Number(b?.sent ?? 1) || (b?.at ?? 0) - (a?.at ?? 0);
    });
  let total = 0;
  return items.flatMap(({ name, size, kept }) => {
    total += size;
    if (kept && total <= MAX_STORED) return [kept];
    storage.removeItem(name);
    return [];
  });
}

const TESTER = "tilejam.tester";

export class Outbox {
  /** Why attempts are not arriving, for the tester to read. */
  readonly trouble = signal<string | null>(null);
  /** By the attempt's id, oldest first. */
  private readonly kept = new Map<string, Kept>();
  /** Tells this browser's attempts from those of a namesake. */
  private readonly tester = withStorage((storage) => storage.getItem(TESTER)) ?? randomId();
  private sending = false;

  constructor(
    private readonly pack: string,
    private readonly key: string,
  ) {
    withStorage((storage) => storage.setItem(TESTER, this.tester));
    const stored = (withStorage(readStored) ?? []).filter((kept) => kept.pack === pack);
    for (const kept of stored.sort((a, b) => a.at - b.at)) this.kept.set(kept.attempt.id, kept);
    void this.drain();
  }

  /** Whether this browser remembers any attempt at the pack. */
  get isEmpty(): boolean {
    return this.kept.size === 0;
  }

  /** The latest attempt at a version of a level, unless it was won. */
  unfinished(level: string, version: string): Attempt | undefined {
    const latest = [...this.kept.values()].findLast(
      ({ attempt }) => attempt.level === level && attempt.version === version,
    );
    return latest?.attempt.won ? undefined : latest?.attempt;
  }

  /** Replaces whatever of the same attempt is still waiting. */
  send(attempt: Attempt): void {
    this.kept.delete(attempt.id);
    this.keep({ pack: this.pack, attempt, sent: false, at: Date.now() });
    void this.drain();
  }

  /** Sends the latest attempt again, which tells the server of a new name. */
  rename(): void {
    const latest = [...this.kept.values()].at(-1);
    if (latest) this.send(latest.attempt);
  }

  /** Sends all that waits at once, because the page may be about to go. */
  flush(): void {
    for (const { attempt } of this.waiting()) this.post(attempt).catch(() => {});
  }

  private waiting(): Kept[] {
    return [...this.kept.values()].filter(({ sent }) => !sent);
  }

  private keep(kept: Kept): void {
    this.kept.set(kept.attempt.id, kept);
    withStorage((storage) => storage.setItem(PREFIX + kept.attempt.id, JSON.stringify(kept)));
  }

  private post({ won: _, ...attempt }: Attempt): Promise<unknown> {
    const body: NewAttempt = { ...attempt, player: myName.peek(), tester: this.tester };
    const keepalive = attempt.moves.length + attempt.inputs.length < MAX_KEEPALIVE;
    const path = `/packs/${segment(this.pack)}/attempts`;
    return request("POST", path, { key: this.key }, body, { keepalive });
  }

  /** One request at a time. What the server refuses for good is given up, and the tester told. */
  private async drain(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    let pause = FIRST_RETRY_MS;
    for (let [next] = this.waiting(); next; [next] = this.waiting()) {
      try {
        await this.post(next.attempt);
        this.trouble.value = null;
        pause = FIRST_RETRY_MS;
      } catch (error) {
        if (mayPass(error)) {
          this.trouble.value = "Your moves have not reached the server yet. Trying again…";
          await new Promise((done) => setTimeout(done, pause));
          pause = Math.min(2 * pause, LAST_RETRY_MS);
          continue;
        }
        this.trouble.value = `Your moves were not recorded. ${errorMessage(error)}`;
      }
      if (this.kept.get(next.attempt.id) === next) this.keep({ ...next, sent: true });
    }
    this.sending = false;
  }
}

function mayPass(error: unknown): boolean {
  const status = error instanceof ApiError ? error.problem?.status : undefined;
  return status === undefined || status === TOO_MANY || status >= 500;
}
