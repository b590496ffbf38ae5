// A canvas that fills its CSS box and redraws, at most once a frame, when a signal it read changes.

import { effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { GameInfo } from "../generated";
import type { Size } from "../level/grid";
import { theme } from "../theme";
import type { View } from "./camera";
import { type Layer, Painter } from "./painter";

interface Props {
  game: GameInfo;
  /** In CSS pixels, given the canvas's size. Like `layer`, it should keep its identity. */
  view: (canvas: Size) => View;
  layer: Layer;
  /** Of the box that the canvas fills. Without a class, it fills the nearest positioned ancestor. */
  class?: string;
}

export function Canvas({ game, view, layer, ...box }: Props) {
  const ref = useRef<HTMLCanvasElement>(null);

  useLayoutEffect(() => {
    const canvas = ref.current;
    const context = canvas?.getContext("2d");
    if (!canvas || !context) return;
    const size = signal<Size>({ width: 0, height: 0 });
    const observer = new ResizeObserver(() => {
      size.value = { width: canvas.clientWidth, height: canvas.clientHeight };
    });
    observer.observe(canvas);

    let drawnFor: unknown[] = [];
    const stop = animate(() => {
      const ratio = devicePixelRatio;
      const width = Math.round(size.value.width * ratio);
      const height = Math.round(size.value.height * ratio);
      if (width === 0 || height === 0) return false;
      if (canvas.width !== width || canvas.height !== height)
        Object.assign(canvas, { width, height });
      const { x, y, cell } = view(size.value);
      const scaled = { x: x * ratio, y: y * ratio, cell: cell * ratio };
      const setting = [width, height, scaled.x, scaled.y, scaled.cell, theme.value];
      const kept =
        layer.keepsCanvas === true && setting.every((part, index) => part === drawnFor[index]);
      drawnFor = setting;
      if (!kept) context.clearRect(0, 0, width, height);
      const painter = new Painter(context, scaled, game, theme.value);
      layer(painter, kept);
      return painter.animating;
    });
    return () => {
      observer.disconnect();
      stop();
    };
  }, [game, view, layer]);

  return (
    <span {...box}>
      <canvas ref={ref} class="canvas" />
    </span>
  );
}

function animate(draw: () => boolean): () => void {
  let request = 0;
  let unwatch = () => {};
  const schedule = () => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(frame);
  };
  const frame = () => {
    unwatch();
    let drawn = false;
    // The effect draws on its first run. Its second only means that the drawing is out of date.
    unwatch = effect(() => {
      if (drawn || draw()) schedule();
      drawn = true;
    });
  };
  schedule();
  return () => {
    unwatch();
    cancelAnimationFrame(request);
  };
}
