// Follows a mouse or a finger that drags a card, and scrolls the page near its edges.

import type { Pos } from "../generated";

/** A press that moves less than this is a click. */
const SLOP_PX = 6;
const EDGE_PX = 70;
/** At the very edge of the window. */
const SCROLL_PX_PER_MS = 1.5;

interface Handlers {
  /** How far the pointer has come on the page, scrolling included. */
  move: (by: Pos) => void;
  /** Called only if there was a move. Escape ends a drag without a drop. */
  end: (dropped: boolean) => void;
}

export function followDrag(press: PointerEvent, { move, end }: Handlers): void {
  const start = { x: press.pageX, y: press.pageY };
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let pointer = press;
  let moved = false;
  let cancelled = false;
  let frame = 0;

  const report = () =>
    move({ x: pointer.clientX + scrollX - start.x, y: pointer.clientY + scrollY - start.y });
  const scrollFrom = (then: number) => {
    frame = requestAnimationFrame((now) => {
      const below = Math.max(0, pointer.clientY - (innerHeight - EDGE_PX));
      const depth = (below - Math.max(0, EDGE_PX - pointer.clientY)) / EDGE_PX;
      if (depth !== 0) scrollBy(0, depth * SCROLL_PX_PER_MS * Math.max(0, now - then));
      scrollFrom(now);
    });
  };
  const stop = (dropped: boolean) => {
    cancelAnimationFrame(frame);
    if (moved) end(dropped);
  };

  const onMove = (event: PointerEvent) => {
    if (event.pointerId !== press.pointerId || cancelled) return;
    pointer = event;
    if (!moved && Math.hypot(event.pageX - start.x, event.pageY - start.y) < SLOP_PX) return;
    if (!moved) scrollFrom(performance.now());
    moved = true;
    report();
  };
  const onRelease = (event: PointerEvent) => {
    if (event.pointerId !== press.pointerId) return;
    if (!cancelled) stop(event.type === "pointerup");
    listening.abort();
    if (moved) swallowClick();
  };
  const onKey = ({ key }: KeyboardEvent) => {
    if (key !== "Escape" || cancelled) return;
    cancelled = true;
    stop(false);
  };
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onRelease, options);
  addEventListener("pointercancel", onRelease, options);
  addEventListener("keydown", onKey, options);
  addEventListener("scroll", () => moved && !cancelled && report(), options);
}

/** The browser follows the release with a click, which would open the level. */
function swallowClick(): void {
  const swallow = (event: Event) => event.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}
