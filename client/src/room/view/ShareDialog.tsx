// A link for each role that this person may pass on.

import { Check, Copy, RefreshCw } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { describeServer, replaceKeys } from "../../api";
import type { Role } from "../../generated";
import { roomPath } from "../../routes";
import { Confirm } from "../../ui/Confirm";
import { Dialog } from "../../ui/Dialog";
import { IconButton } from "../../ui/IconButton";
import { rekey } from "../rekey";
import type { Room } from "../room";
import { NameField } from "./NameField";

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

/** What links for others begin with, once the server has said. */
function useOrigin(): string | null {
  const [origin, setOrigin] = useState<string | null>(null);
  useEffect(() => {
    describeServer().then(
      (server) => setOrigin(server.origin ?? location.origin),
      () => setOrigin(location.origin),
    );
  }, []);
  return origin;
}

export function ShareDialog({ room, onClose }: { room: Room; onClose: () => void }) {
  const origin = useOrigin();
  const [copied, setCopied] = useState<Role | null>(null);
  const [replacing, setReplacing] = useState<Role | null>(null);
  if (origin === null) return null;
  if (replacing) {
    return (
      <Confirm
        title={`Replace the ${replacing} link?`}
        verb="Replace"
        action={() => rekey(room, replaceKeys(room.connection, [replacing]))}
        onClose={() => {
          setReplacing(null);
          setCopied(null);
        }}
      >
        The old link stops working at once, also for those who are here by it.
      </Confirm>
    );
  }
  const isFirst = ({ role }: { role: Role }) => Number(room.solving && role === "suggest");
  const links = LINKS.toSorted((a, b) => isFirst(b) - isFirst(a));
  return (
    <Dialog title="Share this room" onClose={onClose}>
      <p class="quiet">
        Each link decides what its holder can do.
        {room.may("edit") && " Your address bar has the Edit link."}
      </p>
      {THIS_COMPUTER.includes(new URL(origin).hostname) && (
        <p class="share-note">
          <strong>These links work only on this computer.</strong>{" "}
          {room.may("owner") && (
            <>
              For friends on your network, start Tilejam with{" "}
              <code>--listen 0.0.0.0:{location.port || 80}</code>.
            </>
          )}
        </p>
      )}
      {links.map(({ role, name, about }) => {
        const key = room.control.keys.value[role];
        if (!key) return null;
        const link = origin + roomPath(room.connection.id, key);
        return (
          <div class="share-link" data-role={role} key={role}>
            <p>
              <strong>{name}</strong> <span class="quiet">{about}</span>
            </p>
            <CopyField
              label={`${name} link`}
              text={link}
              copied={copied === role}
              onCopied={() => setCopied(role)}
            >
              {room.may("owner") && (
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
      {room.may("owner") && (
        <label class="check">
          <input
            type="checkbox"
            checked={room.control.listed.value}
            onChange={(event) => room.send({ type: "list", listed: event.currentTarget.checked })}
          />
          <span>
            <strong>List it in the lobby.</strong>{" "}
            <span class="quiet">Anyone can then come to watch.</span>
          </span>
        </label>
      )}
      {room.may("suggest") && <NameField />}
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
    <div class="copy-field">
      <input ref={field} readOnly tabIndex={-1} aria-label={props.label} value={props.text} />
      <button
        type="button"
        class="button"
        autofocus
        title={`Copy the ${props.label.toLowerCase()}`}
        onClick={copy}
      >
        {props.copied ? <Check /> : <Copy />}
        {props.copied ? "Copied" : "Copy"}
      </button>
      {props.children}
    </div>
  );
}
