// A pack as its team sees it: the server's latest word, with this person's waiting edits on top.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { changePack, changePackLevel, getPack, setPackOrder } from "../api.generated";
import type { GameId, Pack, PackChanges, PackRole } from "../generated";
import { ApiError, json, segment } from "../http";
import { dismiss, type Toast, toast, toastError } from "../ui/toast";
import {
  type Contents,
  type Edit,
  EMPTY,
  inverse,
  supersedes,
  withChanges,
  withEdit,
} from "./contents";

const RETRY_MS = 2000;
const UNDOS_KEPT = 100;

/** `closed` is final: the pack was deleted, or its key replaced. */
export type Status = { is: "live" | "offline" } | { is: "closed"; error: ApiError };

const visible = signal(!document.hidden);
document.addEventListener("visibilitychange", () => (visible.value = !document.hidden));

const pause = (millis: number) => new Promise((resume) => setTimeout(resume, millis));

export const shutsOut = (error: unknown): error is ApiError =>
  error instanceof ApiError && [401, 403, 404].includes(error.problem?.status ?? 0);

export class LivePack {
  readonly id: string;
  readonly game: GameId;
  readonly role: PackRole;
  readonly keys;
  readonly status = signal<Status>({ is: "live" });
  /** The level that this person last chose or was in, which has the page's keyboard. */
  readonly current = signal<string | undefined>();
  /** Rises whenever the page should bring the current level into sight. */
  readonly timesShown = signal(0);

  private readonly confirmed;
  private readonly waiting = signal<Edit[]>([]);
  private readonly isLeft = signal(false);
  private queue: Promise<unknown> = Promise.resolve();
  private undos: Edit[][] = [];
  private redos: Edit[][] = [];

  readonly contents = computed(
    (): Contents => this.waiting.value.reduce(withEdit, this.confirmed.value),
  );
  readonly title = computed(() => this.contents.value.title);
  readonly levels = computed(() => {
    const { order, levels } = this.contents.value;
    return order.flatMap((id) => levels.get(id) ?? []);
  });
  readonly saving = computed(() => this.waiting.value.length > 0);

  constructor(
    pack: Pack,
    readonly key: string,
  ) {
    this.id = pack.id;
    this.game = pack.game;
    this.role = pack.role;
    this.keys = signal(pack.keys);
    const order = pack.levels.map(({ id }) => id);
    this.confirmed = signal(withChanges(EMPTY, { ...pack, order, steps: pack.steps ?? [] }));
  }

  /** Stays up to date while the tab is visible, until the function that it returns is called. */
  follow(pauseMillis: number): () => void {
    return effect(() => {
      if (!visible.value || this.isLeft.value) return;
      const stop = new AbortController();
      untracked(() => this.poll(stop.signal, pauseMillis));
      return () => stop.abort();
    });
  }

  /** Fetches what has changed, without waiting for a change. */
  catchUp(stop?: AbortSignal): Promise<void> {
    return this.fetchSince(this.confirmed.peek().revision - 1, stop);
  }

  show(level: string | undefined): void {
    this.current.value = level;
    this.timesShown.value = this.timesShown.peek() + 1;
  }

  /** Shows an edit at once, and sends it. Any `news` of it is shown with a button that undoes it. */
  edit(edit: Edit, news?: string): void {
    const undo = [inverse(this.contents.peek(), edit)];
    const shown = this.offerUndo(undo, news);
    this.send(edit, () => {
      this.undos = this.undos.filter((other) => other !== undo);
      if (shown) dismiss(shown);
    });
  }

  /** Notes what takes back something that this person did. */
  offerUndo(undo: Edit[], news?: string): Toast | undefined {
    this.undos = [...this.undos, undo].slice(-UNDOS_KEPT);
    this.redos = [];
    if (!news) return;
    const shown = { text: news, action: { label: "Undo", run: () => this.undo(undo) } };
    toast(shown);
    return shown;
  }

  /** Takes back one of this person's own actions: the last, unless told which. */
  undo(undo = this.undos.at(-1)): void {
    if (!undo || !this.undos.includes(undo)) return;
    this.undos = this.undos.filter((other) => other !== undo);
    this.redos.push(this.replay(undo));
  }

  redo(): void {
    const redo = this.redos.pop();
    if (redo) this.undos.push(this.replay(redo));
  }

  /** Makes a request after those before it, so that the server gets edits in the order shown. */
  inTurn<T>(request: () => Promise<T>): Promise<T> {
    const answer = this.queue.then(request);
    this.queue = answer.catch(() => {});
    return answer;
  }

  /** For a request after which this key opens nothing, which the poll would report as a fault. */
  async leaving<T>(request: () => Promise<T>): Promise<T> {
    this.isLeft.value = true;
    try {
      const answer = await this.inTurn(request);
      latest = undefined;
      return answer;
    } catch (error) {
      this.isLeft.value = false;
      throw error;
    }
  }

  /** Returns the edits that take these back. They must be of different levels. */
  private replay(edits: Edit[]): Edit[] {
    const before = this.contents.peek();
    batch(() => {
      for (const edit of edits) this.send(edit);
      const [first] = edits;
      if (first && "level" in first && first.is !== "remove") this.show(first.level);
    });
    return edits.map((edit) => inverse(before, edit));
  }

  private async send(edit: Edit, onFailure?: () => void): Promise<void> {
    this.waiting.value = [...this.waiting.peek(), edit];
    const next = () => this.waiting.peek()[this.waiting.peek().indexOf(edit) + 1];
    await this.inTurn(async () => {
      if (!supersedes(next(), edit)) await this.request(edit);
    }).catch((error: unknown) => {
      onFailure?.();
      toastError(error);
    });
    // The last edit of a burst settles them all. If this request fails, the poll makes up for it.
    if (next()) return;
    await this.catchUp().catch(() => {});
    const waiting = this.waiting.peek();
    this.waiting.value = waiting.slice(waiting.indexOf(edit) + 1);
  }

  private request(edit: Edit): Promise<unknown> {
    if (edit.is === "title") return changePack(this, { title: edit.title });
    if (edit.is === "order") return setPackOrder(this, { order: edit.order });
    const level = { id: this.id, key: this.key, level: edit.level };
    if (edit.is === "name") return changePackLevel(level, { name: edit.name });
    if (edit.is === "move") return changePackLevel(level, { after: edit.after });
    return changePackLevel(level, { removed: edit.is === "remove" });
  }

  private async poll(stop: AbortSignal, pauseMillis: number): Promise<void> {
    // The first answer must not wait for a change, as it is what shows that the server is there.
    let inTouch = false;
    while (!stop.aborted) {
      try {
        if (inTouch) await this.fetchSince(this.confirmed.peek().revision, stop);
        else await this.catchUp(stop);
        if (!inTouch) this.status.value = { is: "live" };
        inTouch = true;
      } catch (error) {
        if (stop.aborted) return;
        inTouch = false;
        this.status.value = shutsOut(error) ? { is: "closed", error } : { is: "offline" };
        if (shutsOut(error)) return;
      }
      await pause(inTouch ? pauseMillis : RETRY_MS);
    }
  }

  /** The generated client cannot abort, and a browser has few connections to leave waiting. */
  private async fetchSince(since: number, stop?: AbortSignal): Promise<void> {
    const [path, query] = [`/packs/${segment(this.id)}/changes`, { key: this.key, since }];
    const changes = await json<PackChanges>("GET", path, query, undefined, { signal: stop });
    // Answers can overtake one another. One that is older than `since` is from a restored backup.
    const known = this.confirmed.peek();
    if (changes.revision >= since && changes.revision < known.revision) return;
    batch(() => {
      this.confirmed.value = withChanges(known, changes);
      this.keys.value = changes.keys;
    });
  }
}

/** Kept so that going between a pack's page and its levels does not fetch the pack each time. */
let latest: LivePack | undefined;

/** With the play key, gives the pack as it came. */
export async function loadPack(id: string, key: string): Promise<LivePack | Pack> {
  if (latest?.id === id && latest.key === key && latest.status.peek().is !== "closed")
    return latest;
  const pack = await getPack({ id, key });
  if (pack.role === "play") return pack;
  latest = new LivePack(pack, key);
  return latest;
}
