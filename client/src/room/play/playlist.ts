// This person's requests to take the room to another level.

import { computed, signal } from "@preact/signals";
import { nextLevel } from "../../api.generated";
import type { NextLevel } from "../../generated";
import { toastError } from "../../ui/toast";
import type { Session } from "../connection/session";

export class Playlist {
  /** Changes with each level. A room that is for designing has none. */
  readonly round = computed(() => this.session.state.playlist.value?.round);
  /** Whether the room is at its pack's last level. */
  readonly isLast = computed(() => {
    const view = this.session.state.playlist.value;
    return !!view?.pack && view.number >= view.pack.levels;
  });
  readonly showsLevels = signal(false);
  /** An editor's choice, while it waits for their word to leave the edits that were made here. */
  readonly unconfirmed = signal<NextLevel | null>(null);

  constructor(private readonly session: Session) {}

  /** Skips, goes back or goes to a level, which only editors may. */
  choose(where: Pick<NextLevel, "step" | "level">): void {
    const view = this.session.state.playlist.value;
    if (!view) return;
    const request = { ...where, round: view.round };
    if (view.edited) this.unconfirmed.value = request;
    else this.send(request).catch(toastError);
  }

  /** The room tells everyone what came of it, this person too. */
  async send(request: NextLevel): Promise<void> {
    await nextLevel(this.session.connection, request);
  }
}
