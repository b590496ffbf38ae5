// A link for each role that this person may pass on.

import { replaceKeys } from "../../api.generated";
import type { Role } from "../../generated";
import { roomPath } from "../../routes";
import { Checkbox } from "../../ui/fields";
import { type Link, LinksDialog } from "../../ui/LinksDialog";
import type { Uses } from "../room";
import { AssistantSetup } from "./AssistantSetup";
import { NameField } from "./NameField";
import { rekey } from "./rekey";

const LINKS: Link<Role>[] = [
  { role: "edit", name: "Edit", about: "Paint, direct the bots and publish." },
  { role: "suggest", name: "Suggest", about: "Play, chat and propose changes." },
  { role: "watch", name: "Watch", about: "See everything, and vote." },
  {
    role: "owner",
    name: "Owner",
    about: "Run the room from another browser. Keep it to yourself.",
  },
];

export function ShareDialog(props: Uses<"session" | "board"> & { onClose: () => void }) {
  const { session, board, onClose } = props;
  const { connection } = session;
  const keys = session.state.keys.value;
  const isFirst = ({ role }: { role: Role }) => Number(board.solving && role === "suggest");
  const replace = (role: Role) => rekey(connection, replaceKeys(connection, { roles: [role] }));
  return (
    <LinksDialog
      title="Share this room"
      links={LINKS.toSorted((a, b) => isFirst(b) - isFirst(a))}
      keys={keys}
      path={(key) => roomPath(connection.id, key)}
      replace={session.may("owner") ? replace : undefined}
      onClose={onClose}
    >
      {session.may("owner") && (
        <Checkbox
          checked={session.state.listed.value}
          onToggle={(listed) => session.send({ type: "list", listed })}
        >
          <span>
            <strong>List it in the lobby.</strong>{" "}
            <span class="quiet">Anyone can then come to watch.</span>
          </span>
        </Checkbox>
      )}
      {session.may("suggest") && <NameField />}
      {keys.suggest && (
        <AssistantSetup key={keys.suggest} path={roomPath(connection.id, keys.suggest)} />
      )}
    </LinksDialog>
  );
}
