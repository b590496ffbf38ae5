// A field for a title or name, which is saved on Enter or on leaving it. Escape keeps the old one.

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { fits, LimitedInput } from "../ui/fields";

interface Props {
  label: string;
  placeholder: string;
  value: string;
  onName: (name: string) => unknown;
  /** Given for a field that is shown only for one renaming. It then takes the keyboard at once. */
  onDone?: () => void;
}

export function NameInput({ label, placeholder, value, onName, onDone }: Props) {
  const id = useId();
  // While this is set, somebody else's renaming does not replace what is being typed.
  const [typed, setTyped] = useState<string | null>(null);
  const cancelled = useRef(false);
  useLayoutEffect(() => {
    const input = document.getElementById(id);
    if (!onDone || !(input instanceof HTMLInputElement)) return;
    input.focus();
    input.select();
  }, []);

  const finish = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const name = typed === null || cancelled.current ? value : currentTarget.value.trim();
    cancelled.current = false;
    if (!fits("title", name)) return;
    if (name !== value) onName(name);
    setTyped(null);
    onDone?.();
  };
  return (
    <LimitedInput
      id={id}
      kind="title"
      aria-label={label}
      placeholder={placeholder}
      enterKeyHint="done"
      value={typed ?? value}
      onText={setTyped}
      onBlur={finish}
      onKeyDown={(event) => {
        if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
        event.preventDefault();
        cancelled.current = event.key === "Escape";
        if (cancelled.current || event.currentTarget.validity.valid) event.currentTarget.blur();
      }}
    />
  );
}
