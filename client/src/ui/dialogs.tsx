// Modal dialogs, which are open for as long as they are rendered.

import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, IconButton } from "./buttons";
import { Failure } from "./Failure";
import { useRequest } from "./useRequest";

interface Props {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, children }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => ref.current?.showModal(), []);
  return (
    <dialog ref={ref} class="dialog island" aria-label={title} closedby="any" onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <IconButton class="close" icon={X} label="Close" onClick={() => ref.current?.close()} />
    </dialog>
  );
}

interface ConfirmProps extends Props {
  /** The words on the button. */
  verb: string;
  action: () => Promise<unknown>;
}

/** Asks before something that cannot be undone. */
export function Confirm({ title, verb, action, onClose, children }: ConfirmProps) {
  const { busy, error, run } = useRequest();
  const confirm = () => run(() => action().then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <Failure error={error} />
      <div class="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button class="danger" disabled={busy} onClick={confirm}>
          {verb}
        </Button>
      </div>
    </Dialog>
  );
}
