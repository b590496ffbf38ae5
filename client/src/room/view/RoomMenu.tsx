// What is done to a room as a whole.

import { CopyPlus, History, House, type LucideIcon, Menu, Trash2 } from "lucide-preact";
import { copyRoom, explain } from "../../api";
import { enter } from "../../pages/openRoom";
import { navigate } from "../../router";
import { toast } from "../../ui/toast";
import type { Room } from "../room";
import { Timeline } from "../timeline";

export function RoomMenu({ room }: { room: Room }) {
  const { connection, stage, dialog } = room;
  const copy = () =>
    copyRoom(connection).then(enter, (error: unknown) => toast({ text: explain(error) }));
  return (
    <>
      <button type="button" class="icon-button" popovertarget="menu" aria-label="Menu" title="Menu">
        <Menu />
      </button>
      <div id="menu" class="menu island" popover="auto">
        <Item icon={House} label="Tilejam home" run={() => navigate("/")} />
        <Item icon={History} label="History" run={() => stage.lookBack(new Timeline(connection))} />
        <Item icon={CopyPlus} label="Make a copy" run={copy} />
        {room.may("owner") && (
          <Item icon={Trash2} label="Delete the room" run={() => (dialog.value = "delete")} />
        )}
      </div>
    </>
  );
}

function Item({ icon: Icon, label, run }: { icon: LucideIcon; label: string; run: () => unknown }) {
  return (
    <button type="button" class="tab" popovertarget="menu" popovertargetaction="hide" onClick={run}>
      <Icon />
      {label}
    </button>
  );
}
