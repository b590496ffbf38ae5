// Keeps a pack up to date while a component is shown, and among this browser's drafts.

import { useEffect } from "preact/hooks";
import { saveVisit } from "../recent";
import type { LivePack } from "./live";

export function useFollowing(pack: LivePack, pauseMillis: number): void {
  useEffect(() => pack.follow(pauseMillis), [pack]);

  const [title, levels] = [pack.title.value, pack.levels.value];
  const [first] = levels;
  useEffect(() => {
    const { id, key, game } = pack;
    const role = pack.role === "owner" ? "owner" : "edit";
    const level = first?.level ?? { game, rows: [] };
    saveVisit({ id, key, role, title, level, levels: levels.length, at: Date.now() });
  }, [pack, title, first?.version, levels.length]);
}
