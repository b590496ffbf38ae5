// A text field that says when it holds too much. `maxLength` would cut pasted text without a word.

import type { ComponentProps } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** The server's limits, in characters. */
export const LIMITS = { name: 200, title: 200, reason: 200, message: 5000 };

type Kind = keyof typeof LIMITS;

const excess = (kind: Kind, text: string) => [...text.trim()].length - LIMITS[kind];

export const fits = (kind: Kind, text: string) => excess(kind, text) <= 0;

type Props = ComponentProps<"input"> & { kind: Kind; value: string };

/** Its form cannot be submitted while the text is too long. */
export function LimitedInput({ kind, ...input }: Props) {
  const ref = useRef<HTMLInputElement>(null);
  const over = excess(kind, input.value);
  const fault =
    over > 0 ? `A ${kind} can have at most ${LIMITS[kind]} characters. This is ${over} over.` : "";
  useLayoutEffect(() => ref.current?.setCustomValidity(fault), [fault]);
  return (
    <>
      <input ref={ref} aria-invalid={over > 0} {...input} />
      {fault && (
        <span class="too-long failure" role="alert">
          {fault}
        </span>
      )}
    </>
  );
}
