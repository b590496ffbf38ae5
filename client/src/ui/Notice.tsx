// Stands in for content that is loading, empty or refused, and says what to do.

import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  text?: string;
  busy?: boolean;
  children?: ComponentChildren;
}

export function Notice({ title, text, busy, children }: Props) {
  return (
    <div class={busy ? "notice busy" : "notice"} role="status">
      {busy && <span class="spinner" />}
      <h2>{title}</h2>
      {text && <p>{text}</p>}
      {children && <div class="row">{children}</div>}
    </div>
  );
}
