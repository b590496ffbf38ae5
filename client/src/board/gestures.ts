// Turns a mouse, a pen and fingers into strokes, pans and zooms.

import type { Camera, Point } from "./camera";

/** A press in progress. Its points are in fractional cells. */
export interface Drag {
  move?(to: Point): void;
  end(): void;
  /** It turned out to be something else, such as the start of a pinch. */
  cancel?(): void;
}

/** What a press is made with. */
export interface How {
  secondary: boolean;
  shift: boolean;
  touch: boolean;
}

export interface Handlers {
  /** Keeps the board where it is, and leaves the wheel to scroll the page. */
  still?: boolean;
  hover?(at: Point | null): void;
  /** Returning nothing leaves the press to pan the board. */
  press(at: Point, how: How): Drag | undefined;
  /** A press of one finger or button has ended where it began. */
  tap?(at: Point): void;
}

const MIDDLE_BUTTON = 1;
const SECONDARY_BUTTON = 2;
const MAX_TAP_PX = 8;
const WHEEL_LINE_PX = 16;
/** A mouse's notch is many times a touchpad's step, and would zoom too far at once. */
const MAX_WHEEL_ZOOM_PX = 25;

/** Listens on the element that the canvases fill, until the returned function is called. */
export function listen(surface: HTMLElement, camera: Camera, handlers: Handlers): () => void {
  const listeners = new AbortController();
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ) => surface.addEventListener(type, listener, { signal: listeners.signal, passive: false });

  const pressed = new Map<number, Point>();
  let drag: Drag | undefined;
  /** Where the press began, for as long as it may be a tap. */
  let tapped: Point | undefined;

  const locate = (event: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  on("pointerdown", (event) => {
    const point = locate(event);
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, point);
    drag?.cancel?.();
    drag = tapped = undefined;
    if (pressed.size === 1 && event.button !== MIDDLE_BUTTON) {
      const how = {
        secondary: event.button === SECONDARY_BUTTON,
        shift: event.shiftKey,
        touch: event.pointerType === "touch",
      };
      drag = handlers.press(camera.toGrid(point), how);
      tapped = point;
    }
  });

  on("pointermove", (event) => {
    const point = locate(event);
    const last = pressed.get(event.pointerId);
    if (tapped && Math.hypot(point.x - tapped.x, point.y - tapped.y) > MAX_TAP_PX)
      tapped = undefined;
    if (last) {
      pressed.set(event.pointerId, point);
      const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
      if (drag) drag.move?.(camera.toGrid(point));
      else if (handlers.still) return;
      else if (other) pinch(camera, other, last, point);
      else camera.pan(point.x - last.x, point.y - last.y);
    }
    handlers.hover?.(camera.toGrid(point));
  });

  const release = (finish: "end" | "cancel") => (event: PointerEvent) => {
    pressed.delete(event.pointerId);
    drag?.[finish]?.();
    if (tapped && finish === "end") handlers.tap?.(camera.toGrid(tapped));
    drag = tapped = undefined;
  };
  on("pointerup", release("end"));
  on("pointercancel", release("cancel"));
  on("pointerleave", () => handlers.hover?.(null));
  on("contextmenu", (event) => event.preventDefault());

  on("wheel", (event) => {
    if (handlers.still) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    if (event.ctrlKey || event.metaKey) {
      const step = Math.sign(dy) * Math.min(Math.abs(dy), MAX_WHEEL_ZOOM_PX);
      camera.zoom(Math.exp(-step / 100), locate(event));
    } else {
      camera.pan(-dx, -dy);
    }
  });

  return () => {
    listeners.abort();
    drag?.end();
  };
}

/** One finger moved while the other held still. */
function pinch(camera: Camera, held: Point, from: Point, to: Point): void {
  const span = (finger: Point) => Math.max(1, Math.hypot(finger.x - held.x, finger.y - held.y));
  camera.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
  camera.zoom(span(to) / span(from), { x: (to.x + held.x) / 2, y: (to.y + held.y) / 2 });
}
