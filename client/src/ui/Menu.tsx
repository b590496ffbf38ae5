// A button that opens a menu beside itself.

import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useRef, useState } from "preact/hooks";

const GAP_PX = 8;

interface Props {
  icon: LucideIcon;
  label: string;
  class?: string;
  tabIndex?: number;
  children: ComponentChildren;
}

export function Menu({ icon: Icon, label, children, ...button }: Props) {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  // A page can have a menu on each of many cards, so the items wait until they are wanted.
  const [wanted, setWanted] = useState(false);
  // It opens towards the middle of the window, where there is most room.
  const place = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    const { top, right, bottom, left } = currentTarget.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const [down, rightwards] = [top < clientHeight / 2, left < clientWidth / 2];
    const sides = [
      down ? `${bottom + GAP_PX}px` : "auto",
      rightwards ? "auto" : `min(${clientWidth - right}px, 100vw - 240px)`,
      down ? "auto" : `${clientHeight - top + GAP_PX}px`,
      rightwards ? `min(${left}px, 100vw - 240px)` : "auto",
    ];
    menu.current?.style.setProperty("inset", sides.join(" "));
    setWanted(true);
  };
  return (
    <>
      <button
        {...button}
        type="button"
        class={`icon-button ${button.class ?? ""}`}
        popovertarget={id}
        aria-label={label}
        title={label}
        onClick={place}
      >
        <Icon />
      </button>
      <div ref={menu} id={id} class="menu island" popover="auto">
        {wanted && children}
      </div>
    </>
  );
}

interface ItemProps {
  icon: LucideIcon;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  run: () => unknown;
}

export function MenuItem({ icon: Icon, label, shortcut, run }: ItemProps) {
  const choose = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
    run();
  };
  return (
    <button type="button" class="tab" aria-label={label} onClick={choose}>
      <Icon />
      {label}
      {shortcut && <span class="quiet">{shortcut}</span>}
    </button>
  );
}
