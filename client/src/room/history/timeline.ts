// A room's versions, and the one that is being looked at.

import { computed, signal } from "@preact/signals";
import { getVersion, listVersions } from "../../api.generated";
import type { Version, VersionContent, VersionId } from "../../generated";
import { errorMessage } from "../../http";

export class Timeline {
  /** Oldest first, and empty until they are loaded. */
  readonly versions = signal<Version[]>([]);
  readonly index = signal(0);
  readonly version = computed(() => this.versions.value[this.index.value]);
  readonly error = signal<string | null>(null);
  private readonly shown = signal<{ id: VersionId; content: VersionContent } | null>(null);
  private readonly seen = new Map<VersionId, VersionContent>();

  /** The last version that was loaded. It stays on the board until the chosen one arrives. */
  readonly content = computed(() => this.shown.value?.content);
  /** Whether `content` is that of `version`. */
  readonly ready = computed(
    () => this.shown.value?.id === this.version.value?.id && !!this.shown.value,
  );

  constructor(private readonly room: { id: string; key: string }) {
    void this.refresh();
  }

  /** Lists the versions again, and goes to the latest. */
  refresh(): Promise<void> {
    return this.attempt(async () => {
      this.seen.clear();
      this.versions.value = await listVersions(this.room);
      await this.seek(this.versions.value.length - 1);
    });
  }

  seek(index: number): Promise<void> {
    return this.attempt(async () => {
      const id = this.versions.value[index]?.id;
      if (id === undefined) return;
      this.index.value = index;
      const content = this.seen.get(id) ?? (await getVersion({ ...this.room, version: id }));
      this.seen.set(id, content);
      if (id === this.version.value?.id) this.shown.value = { id, content };
    });
  }

  private async attempt(request: () => Promise<void>): Promise<void> {
    this.error.value = null;
    await request().catch((error: unknown) => {
      this.error.value = errorMessage(error);
    });
  }
}
