// A stack of canvases under one camera.
//
// The grid is fitted to the board's own box, while the canvases may reach beyond it: in a room they
// fill the window and run under the panels.

import type { ComponentChildren } from "preact";
import { useCallback, useLayoutEffect, useRef } from "preact/hooks";
import type { GameInfo } from "../generated";
import { Canvas } from "./Canvas";
import type { Camera } from "./camera";
import { type Handlers, listen } from "./gestures";
import type { Layer } from "./painter";

interface Props {
  game: GameInfo;
  camera: Camera;
  /** By name, bottom first. Each is redrawn only when what it shows changes. */
  layers: Record<string, Layer>;
  label: string;
  /** Without these the board stays put and lets the page scroll. */
  handlers?: Handlers;
  cursor?: string;
  onKeyDown?: (event: KeyboardEvent) => void;
  onFocus?: (event: FocusEvent & { currentTarget: HTMLElement }) => void;
  /** Takes the keyboard focus when it appears. */
  focused?: boolean;
  children?: ComponentChildren;
}

export function Board(props: Props) {
  const { game, camera, layers, handlers, focused } = props;
  const boxRef = useRef<HTMLDivElement>(null);
  const surfaceRef = useRef<HTMLDivElement>(null);
  const view = useCallback(() => camera.view.value, [camera]);

  useLayoutEffect(() => {
    const [box, surface] = [boxRef.current, surfaceRef.current];
    if (!box || !surface) return;
    const observer = new ResizeObserver(() => {
      const { x, y, width, height } = box.getBoundingClientRect();
      const origin = surface.getBoundingClientRect();
      camera.area.value = { x: x - origin.x, y: y - origin.y, width, height };
      camera.inset.reset();
    });
    observer.observe(box);
    observer.observe(surface);
    return () => {
      observer.disconnect();
      camera.inset.hold(false);
    };
  }, [camera]);

  useLayoutEffect(() => {
    if (surfaceRef.current && handlers) return listen(surfaceRef.current, camera, handlers);
  }, [camera, handlers]);

  useLayoutEffect(() => {
    if (focused) surfaceRef.current?.focus({ preventScroll: true });
  }, [focused]);

  return (
    <div ref={boxRef} class="board">
      <div
        ref={surfaceRef}
        class={handlers ? "surface live" : "surface"}
        style={{ cursor: props.cursor }}
        role="application"
        aria-label={props.label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the grid is worked by the keyboard.
        tabIndex={0}
        onKeyDown={props.onKeyDown}
        onFocus={props.onFocus}
        onGotPointerCapture={() => camera.inset.hold(true)}
        onLostPointerCapture={() => camera.inset.hold(false)}
      >
        {Object.entries(layers).map(([name, layer]) => (
          <Canvas key={name} game={game} view={view} layer={layer} />
        ))}
        {props.children}
      </div>
      <FirstCell camera={camera} />
    </div>
  );
}

/** An invisible element over the top left cell, by which browser tests find the grid. */
function FirstCell({ camera }: { camera: Camera }) {
  const { x, y, cell } = camera.view.value;
  const area = camera.area.value;
  const style = { left: `${x - area.x}px`, top: `${y - area.y}px`, width: `${cell}px` };
  return <div class="first-cell" data-testid="first-cell" style={style} />;
}
