// Shows the toasts, over every page.

import { X } from "lucide-preact";
import { Button, IconButton } from "./buttons";
import { dismiss, toasts } from "./toast";

export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {toasts.value.map((shown) => (
        <div class="toast hstack island" key={shown}>
          <span>{shown.text}</span>
          {shown.action && (
            <Button
              small
              onClick={() => {
                dismiss(shown);
                shown.action?.run();
              }}
            >
              {shown.action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(shown)} />
        </div>
      ))}
    </div>
  );
}
