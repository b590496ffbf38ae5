// The dialog that hands out the links of a room or a pack, and lets the owner replace them.

import "../styles/share.css";
import { Check, Copy, RefreshCw } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { describeServer } from "../api.generated";
import { Button, IconButton } from "./buttons";
import { Confirm, Dialog } from "./dialogs";
import { useFetched } from "./useRequest";

export interface Link<Role> {
  role: Role;
  name: string;
  about: string;
}

interface Props<Role extends string> {
  title: string;
  /** Those without a key are left out. */
  links: Link<Role>[];
  keys: Partial<Record<Role | "edit", string>>;
  path: (key: string) => string;
  /** Given only to the owner. */
  replace?: (role: Role) => Promise<unknown>;
  onClose: () => void;
  children?: ComponentChildren;
}

const THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]", "0.0.0.0"];

export function LinksDialog<Role extends string>(props: Props<Role>) {
  const { title, links, keys, path, replace, onClose, children } = props;
  const server = useFetched(describeServer);
  const [copied, setCopied] = useState<Role | null>(null);
  const [replacing, setReplacing] = useState<Role | null>(null);
  if (server === undefined) return null;
  const origin = server?.origin ?? location.origin;
  if (replacing && replace) {
    return (
      <Confirm
        title={`Replace the ${replacing} link?`}
        verb="Replace"
        action={() => replace(replacing)}
        onClose={() => {
          setReplacing(null);
          setCopied(null);
        }}
      >
        The old link stops working at once, also for those who are here by it.
      </Confirm>
    );
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <p class="quiet">
        Each link decides what its holder can do.
        {keys.edit && " Your address bar has the Edit link."}
      </p>
      {THIS_COMPUTER.includes(new URL(origin).hostname) && (
        <p class="share-note">
          <strong>These links work only on this computer.</strong>{" "}
          {replace && (
            <>
              For friends on your network, start Tilejam with{" "}
              <code>--listen 0.0.0.0:{location.port || 80}</code>.
            </>
          )}
        </p>
      )}
      {links.map(({ role, name, about }) => {
        const key = keys[role];
        if (!key) return null;
        return (
          <div class="share-link stack" data-role={role} key={role}>
            <p>
              <strong>{name}</strong> <span class="quiet">{about}</span>
            </p>
            <CopyField
              label={`${name} link`}
              text={origin + path(key)}
              copied={copied === role}
              onCopied={() => setCopied(role)}
            >
              {replace && (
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
      {children}
    </Dialog>
  );
}

/** Text of several lines is shown whole. */
export function CopyField(props: {
  label: string;
  text: string;
  copied: boolean;
  onCopied: () => void;
  children?: ComponentChildren;
}) {
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const shown = { ref: field, readOnly: true, "aria-label": props.label, value: props.text };
  const rows = props.text.split("\n").length;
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
      {rows > 1 ? <textarea {...shown} rows={rows} /> : <input {...shown} tabIndex={-1} />}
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
