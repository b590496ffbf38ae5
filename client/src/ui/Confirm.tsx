// Asks before something that cannot be undone.

import type { ComponentChildren } from "preact";
import { Dialog } from "./Dialog";
import { Failure } from "./Failure";
import { useRequest } from "./useRequest";

interface Props {
  title: string;
  /** The words on the button. */
  verb: string;
  action: () => Promise<unknown>;
  onClose: () => void;
  /** What will follow. */
  children: ComponentChildren;
}

export function Confirm({ title, verb, action, onClose, children }: Props) {
  const { busy, error, run } = useRequest();
  const confirm = () => run(() => action().then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <Failure error={error} />
      <div class="row end">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="button danger" disabled={busy} onClick={confirm}>
          {verb}
        </button>
      </div>
    </Dialog>
  );
}
