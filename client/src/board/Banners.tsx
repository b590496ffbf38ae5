// Messages that float over the bottom of a board. The grid moves only if they would cover it.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Camera } from "./camera";

const GAP_PX = 6;

export function Banners({ camera, children }: { camera: Camera; children: ComponentChildren }) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const banners = ref.current;
    if (!banners) return;
    const observer = new ResizeObserver(() =>
      camera.inset.set(banners.offsetHeight && banners.offsetHeight + GAP_PX),
    );
    observer.observe(banners);
    return () => {
      observer.disconnect();
      camera.inset.set(0);
      camera.inset.reset();
    };
  }, [camera]);
  return (
    <div ref={ref} class="banners stack">
      {children}
    </div>
  );
}
