// A link for each role that this person may pass on.

import { Check, Copy, RefreshCw } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { describeServer, replaceKeys } from "../../api.generated";
import type { Role } from "../../generated";
import { roomPath } from "../../routes";
import { Button, IconButton } from "../../ui/buttons";
import { Confirm, Dialog } from "../../ui/dialogs";
import { Checkbox } from "../../ui/fields";
import { useFetched } from "../../ui/useRequest";
import type { Uses } from "../room";
import { NameField } from "./NameField";
import { rekey } from "./rekey";

const LINKS: { role: Role; name: string; about: string }[] = [
  { role: "edit", name: "Edit", about: "Paint, direct the bots and publish." },
  { role: "suggest", name: "Suggest", about: "Play, chat and propose changes." },
  { role: "watch", name: "Watch", about: "See everything, and vote." },
  {
    role: "owner",
    name: "Owner",
    about: "Run the room from another browser. Keep it to yourself.",
  },
];

const THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]", "0.0.0.0"];

export function ShareDialog(props: Uses<"session" | "board"> & { onClose: () => void }) {
  const { session, board, onClose } = props;
  const server = useFetched(describeServer);
  const [copied, setCopied] = useState<Role | null>(null);
  const [replacing, setReplacing] = useState<Role | null>(null);
  if (server === undefined) return null;
  const origin = server?.origin ?? location.origin;
  if (replacing) {
    return (
      <Confirm
        title={`Replace the ${replacing} link?`}
        verb="Replace"
        action={() =>
          rekey(session.connection, replaceKeys(session.connection, { roles: [replacing] }))
        }
        onClose={() => {
          setReplacing(null);
          setCopied(null);
        }}
      >
        The old link stops active at once, also for those who are here by it.
      </Confirm>
    );
  }
  const isFirst = ({ role }: { role: Role }) => Number(board.solving && role === "suggest");
  const links = LINKS.toSorted((a, b) => isFirst(b) - isFirst(a));
  return (
    <Dialog title="Share this room" onClose={onClose}>
      <p class="quiet">
        Each link decides what its holder can do.
        {session.may("edit") && " Your address bar has the Edit link."}
      </p>
      {THIS_COMPUTER.includes(new URL(origin).hostname) && (
        <p class="share-note">
          <strong>These links work only on this computer.</strong>{" "}
          {session.may("owner") && (
            <>
              For friends on your network, start Tilejam with{" "}
              <code>--listen 0.0.0.0:{location.port || 80}</code>.
            </>
          )}
        </p>
      )}
      {links.map(({ role, name, about }) => {
        const key = session.state.keys.value[role];
        if (!key) return null;
        const link = origin + roomPath(session.connection.id, key);
        return (
          <div class="share-link stack" data-role={role} key={role}>
            <p>
              <strong>{name}</strong> <span class="quiet">{about}</span>
            </p>
            <CopyField
              label={`${name} link`}
              text={link}
              copied={copied === role}
              onCopied={() => setCopied(role)}
            >
              {session.may("owner") && (
                <IconButton
                  icon={RefreshCw}
                  label={`Replace the ${role} link`}
                  onClick={() => setReplacing(role)}
                />
              )}
            </CopyField>
          </div>
        );
      })}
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
    </Dialog>
  );
}

function CopyField(props: {
  label: string;
  text: string;
  copied: boolean;
  onCopied: () => void;
  children: ComponentChildren;
}) {
  const field = useRef<HTMLInputElement>(null);
  const copy = async () => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(props.text);
      props.onCopied();
    } catch {
      // A server on plain HTTP, as on a home network, gets no clipboard API.
      if (document.execCommand("copy")) props.onCopied();
    }
  };
  return (
    <div class="copy-field hstack">
      <input ref={field} readOnly tabIndex={-1} aria-label={props.label} value={props.text} />
      <Button
        icon={props.copied ? Check : Copy}
        autofocus
        title={`Copy the ${props.label.toLowerCase()}`}
        onClick={copy}
      >
        {props.copied ? "Copied" : "Copy"}
      </Button>
      {props.children}
    </div>
  );
}
