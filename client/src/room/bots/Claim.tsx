// One statement of the verdict: an icon, a headline with its buttons, and the detail.

import type { ComponentChildren, RenderableProps } from "preact";
import { Caveats } from "../../play/Caveats";

interface Props {
  icon: ComponentChildren;
  headline: string;
  detail: string;
  /** Follows the detail. */
  more?: ComponentChildren;
  tone?: "good" | "bad" | "warn";
  class?: string;
  caveats?: string[];
}

export function Claim(props: RenderableProps<Props>) {
  const { icon, headline, detail, more, tone, caveats, children } = props;
  return (
    <div class={["claim", tone, props.class].filter(Boolean).join(" ")}>
      {icon}
      <strong>{headline}</strong>
      <div class="buttons hstack">{children}</div>
      <p class="quiet" title={detail}>
        {detail} {more && <span class="more">{more}</span>}
      </p>
      <Caveats caveats={caveats} />
    </div>
  );
}
