// News that floats over the foot of a board. The grid gives way only if it would be covered.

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
      camera.cover.set(banners.offsetHeight && banners.offsetHeight + GAP_PX),
    );
    observer.observe(banners);
    return () => {
      observer.disconnect();
      camera.cover.set(0);
      camera.cover.reset();
    };
  }, [camera]);
  return (
    <div ref={ref} class="banners">
      {children}
    </div>
  );
}
