// The field for this person's name.

import { useState } from "preact/hooks";
import { myName } from "../../preferences";
import { fits, LimitedInput } from "../../ui/fields";

export function NameField() {
  // Held back until it is finished, or each keystroke would be announced to the room.
  const [typed, setTyped] = useState<string | null>(null);
  const commit = () => {
    if (!fits("name", typed ?? "")) return;
    if (typed?.trim()) myName.value = typed.trim();
    setTyped(null);
  };
  return (
    <label class="field">
      Your name
      <LimitedInput
        kind="name"
        autocomplete="nickname"
        value={typed ?? myName.value}
        onText={setTyped}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
    </label>
  );
}
