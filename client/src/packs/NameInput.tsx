// A field for a title or name, which is saved on Enter or on leaving it. Escape keeps the old one.

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { fits, LimitedInput } from "../ui/fields";

interface Props {
  label: string;
  placeholder: string;
  value: string;
  onName: (name: string) => unknown;
  /** Given for a field that is shown only for one renaming. It then takes the keyboard at once. */
  onDone?: (byKey: boolean) => void;
}

export function NameInput({ label, placeholder, value, onName, onDone }: Props) {
  const id = useId();
  // While this is set, somebody else's renaming does not replace what is being typed.
  const [typed, setTyped] = useState<string | null>(null);
  const endingKey = useRef("");
  useLayoutEffect(() => {
    const input = document.getElementById(id);
    if (!onDone || !(input instanceof HTMLInputElement)) return;
    input.focus();
    input.select();
  }, []);

  const finish = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const key = endingKey.current;
    const name = typed === null || key === "Escape" ? value : currentTarget.value.trim();
    endingKey.current = "";
    if (!fits("title", name)) return;
    if (name !== value) onName(name);
    setTyped(null);
    onDone?.(key !== "");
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
        if (event.key === "Enter" && !event.currentTarget.validity.valid) return;
        endingKey.current = event.key;
        event.currentTarget.blur();
      }}
    />
  );
}
