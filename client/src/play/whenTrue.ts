// Waiting for a condition on signals.

import { effect } from "@preact/signals";

export function whenTrue(condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (!condition()) return;
      resolve();
      this.dispose();
    });
  });
}
