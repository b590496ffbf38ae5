// Fitting, zooming and panning.

import { expect, test } from "vitest";
import { Camera } from "./camera";

/** Ten cells by five, in an area of 400 pixels a side. */
function camera(): Camera {
  const camera = new Camera(() => ({ width: 10, height: 5 }));
  camera.area.value = { x: 100, y: 0, width: 400, height: 400 };
  return camera;
}

test("the grid starts fitted to the area and centred in it", () => {
  expect(camera().view.value).toEqual({ x: 100, y: 100, cell: 40 });
});

test("zooming keeps the point under the pointer in place", () => {
  const zoomed = camera();
  zoomed.zoom(2, { x: 180, y: 140 });
  expect(zoomed.view.value.cell).toBe(80);
  expect(zoomed.toGrid({ x: 180, y: 140 })).toEqual({ x: 2, y: 1 });
});

test("the grid cannot be panned out of sight", () => {
  const panned = camera();
  panned.pan(1e6, -1e6);
  const { x, y, cell } = panned.view.value;
  expect(x).toBeLessThan(500);
  expect(y + 5 * cell).toBeGreaterThan(0);
});

test("a cell outside the area is brought just inside it", () => {
  const zoomed = camera();
  zoomed.zoom(2, { x: 100, y: 100 });
  zoomed.reveal({ x: 9, y: 0 });
  expect(zoomed.toGrid({ x: 500, y: 100 })).toEqual({ x: 10, y: 0 });
});
