// Where a person says what to call them.

import { useState } from "preact/hooks";
import { myName } from "../../preferences";

export function NameField() {
  // Held back until it is finished, or each keystroke would be announced to the room.
  const [typed, setTyped] = useState<string | null>(null);
  const commit = () => {
    if (typed?.trim()) myName.value = typed.trim();
    setTyped(null);
  };
  return (
    <label class="field">
      Your name
      <input
        maxLength={32}
        autocomplete="nickname"
        value={typed ?? myName.value}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
    </label>
  );
}
