// A modal dialog, open for as long as it is rendered.

import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./IconButton";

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
