// Passing messages, over every page.

import { X } from "lucide-preact";
import { IconButton } from "./IconButton";
import { dismiss, toasts } from "./toast";

export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {toasts.value.map((shown) => (
        <div class="toast island" key={shown}>
          <span>{shown.text}</span>
          {shown.action && (
            <button
              type="button"
              class="button small"
              onClick={() => {
                dismiss(shown);
                shown.action?.run();
              }}
            >
              {shown.action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(shown)} />
        </div>
      ))}
    </div>
  );
}
