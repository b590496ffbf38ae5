// What is done to a room as a whole.

import {
  CopyPlus,
  FileDown,
  FileText,
  Footprints,
  History,
  House,
  ImageDown,
  type LucideIcon,
  Menu,
  Trash2,
} from "lucide-preact";
import { copyRoom, roomFile, roomLevel } from "../../api.generated";
import { levelPicture } from "../../board/pictures";
import { enter } from "../../pages/openRoom";
import { tourStep } from "../../preferences";
import { navigate } from "../../router";
import { download } from "../../ui/download";
import { toastError } from "../../ui/toast";
import { Timeline } from "../history/timeline";
import type { Uses } from "../room";

export function RoomMenu(props: Uses<"game" | "session" | "document" | "board" | "dialog">) {
  const { game, session, document, board, dialog } = props;
  const { connection } = session;

  const copy = () => copyRoom(connection, {}).then(enter, toastError);
  const save = (extension: string, make: () => Promise<Blob>) => () =>
    make().then((file) => download(file, document.title.value, extension), toastError);
  return (
    <>
      <button type="button" class="icon-button" popovertarget="menu" aria-label="Menu" title="Menu">
        <Menu />
      </button>
      <div id="menu" class="menu island" popover="auto">
        <Item icon={House} label="Tilejam home" run={() => navigate("/")} />
        <Item
          icon={History}
          label="History"
          run={() => board.showHistory(new Timeline(connection))}
        />
        <Item icon={CopyPlus} label="Make a copy" run={copy} />
        <hr />
        <Item
          icon={FileDown}
          label={`Export as ${game.file_format}`}
          run={save(game.file_extension, () => roomFile(connection))}
        />
        <Item
          icon={FileText}
          label="Export as text"
          run={save("txt", () => roomLevel(connection))}
        />
        <Item
          icon={ImageDown}
          label="Export as PNG"
          run={save("png", () => levelPicture(game, document.level.value))}
        />
        <hr />
        {session.may("suggest") && (
          <Item icon={Footprints} label="Take the tour" run={() => (tourStep.value = "0")} />
        )}
        {session.may("owner") && (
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
