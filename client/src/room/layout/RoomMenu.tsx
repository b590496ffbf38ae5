// What is done to a room as a whole.

import {
  Menu as Bars,
  CopyPlus,
  FileDown,
  FileText,
  Footprints,
  History,
  House,
  ImageDown,
  LayoutGrid,
  Trash2,
} from "lucide-preact";
import { copyRoom, roomFile, roomLevel } from "../../api.generated";
import { levelPicture } from "../../board/pictures";
import { startPack } from "../../packs/starting";
import { enter } from "../../pages/openRoom";
import { tourStep } from "../../preferences";
import { navigate } from "../../router";
import { download } from "../../ui/download";
import { Menu, MenuItem } from "../../ui/Menu";
import { toastError } from "../../ui/toast";
import { Timeline } from "../history/timeline";
import type { Uses } from "../room";

export function RoomMenu(props: Uses<"game" | "session" | "document" | "board" | "dialog">) {
  const { game, session, document, board, dialog } = props;
  const { connection } = session;

  const copy = () => copyRoom(connection, {}).then(enter, toastError);
  const toPack = () =>
    startPack({ room: { id: connection.id, key: connection.key } }).catch(toastError);
  const save = (extension: string, make: () => Promise<Blob>) => () =>
    make().then((file) => download(file, document.title.value, extension), toastError);
  return (
    <Menu icon={Bars} label="Menu">
      <MenuItem icon={House} label="Tilejam home" run={() => navigate("/")} />
      <MenuItem
        icon={History}
        label="History"
        run={() => board.showHistory(new Timeline(connection))}
      />
      <MenuItem icon={CopyPlus} label="Make a copy" run={copy} />
      {session.may("edit") && !session.state.pack?.value && (
        <MenuItem icon={LayoutGrid} label="Start a pack with it" run={toPack} />
      )}
      <hr />
      <MenuItem
        icon={FileDown}
        label={`Export as ${game.file_format}`}
        run={save(game.file_extension, () => roomFile(connection))}
      />
      <MenuItem
        icon={FileText}
        label="Export as text"
        run={save("txt", () => roomLevel(connection))}
      />
      <MenuItem
        icon={ImageDown}
        label="Export as PNG"
        run={save("png", () => levelPicture(game, document.level.value))}
      />
      <hr />
      {session.may("suggest") && (
        <MenuItem icon={Footprints} label="Take the tour" run={() => (tourStep.value = "0")} />
      )}
      {session.may("owner") && !session.state.pack?.value && (
        <MenuItem icon={Trash2} label="Delete the room" run={() => (dialog.value = "delete")} />
      )}
    </Menu>
  );
}
