// In a room of a pack: the way back to the pack, the level's place, and the levels on either side.

import "../styles/pack-bar.css";
import { ChevronLeft, ChevronRight, LayoutGrid } from "lucide-preact";
import { useEffect, useMemo } from "preact/hooks";
import { addressFor, own } from "../ownership";
import { packPath } from "../routes";
import { IconButton } from "../ui/buttons";
import { toast, toastError } from "../ui/toast";
import { useKeys } from "../ui/useKeys";
import { useFetched, useRequest } from "../ui/useRequest";
import { openLevel } from "./actions";
import { LivePack, loadPack } from "./live";
import { useFollowing } from "./useFollowing";

/** Every stroke in the room changes the pack, and only the order matters here. */
const POLL_PAUSE_MS = 2000;

interface Props {
  id: string;
  level: string;
  /** The key by which the room was joined, which is also the pack's. */
  packKey: string;
  /** The room's, which the server keeps up to date. */
  keys: { owner?: string; edit?: string };
}

export function PackBar({ id, level, packKey, keys }: Props) {
  const loaded = useFetched(() => loadPack(id, packKey));
  const pack = loaded instanceof LivePack ? loaded : undefined;
  // A room that opened offline has not been told its keys.
  const path = useMemo(
    () => (keys.edit ? own(id, keys, packPath) : addressFor(id, packKey, packPath)),
    [keys],
  );
  const back = `Back to ${pack?.title.value ?? "the pack"}`;
  return (
    <nav class="pack-bar island bar" aria-label="Pack">
      <a class="tab" href={path} title={back} aria-label={back}>
        <LayoutGrid />
        <span class="name">{pack?.title.value ?? back}</span>
      </a>
      {pack && <Neighbours pack={pack} level={level} />}
    </nav>
  );
}

function Neighbours({ pack, level }: { pack: LivePack; level: string }) {
  const { run } = useRequest();
  useFollowing(pack, POLL_PAUSE_MS);
  useEffect(() => pack.show(level), [level]);

  const { order } = pack.contents.value;
  const place = order.indexOf(level);
  const go = async (by: 1 | -1) => {
    await pack.catchUp();
    const { order } = pack.contents.peek();
    const target = order.includes(level) ? order[order.indexOf(level) + by] : order[0];
    if (target) await openLevel(pack, target);
    else toast({ text: `This is the ${by > 0 ? "last" : "first"} level of the pack.` });
  };
  const step = (by: 1 | -1) => () => run(() => go(by).catch(toastError));
  useKeys({ "]": step(1), pagedown: step(1), "[": step(-1), pageup: step(-1) });

  return (
    <>
      <IconButton
        icon={ChevronLeft}
        label="Previous level"
        shortcut="["
        disabled={place <= 0}
        onClick={step(-1)}
      />
      <span class="tally">{place < 0 ? "Removed" : `${place + 1} of ${order.length}`}</span>
      <IconButton
        icon={ChevronRight}
        label="Next level"
        shortcut="]"
        disabled={place === order.length - 1}
        onClick={step(1)}
      />
    </>
  );
}
