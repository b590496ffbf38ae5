// Sprites for every tile, drawn from vectors once a size and then reused.

import { drawObject } from "./pictures";
import { drawTerrain } from "./scenery";
import type { Pen } from "./shapes";
import { drawWord, type Sort } from "./words";

export { showsFacing } from "./pictures";

export interface SpriteSpec {
  name: string;
  look: "empty" | "terrain" | "object" | Sort;
  /** Whether the board behind the sprite is dark. */
  dark: boolean;
  /** Whether a word is part of a rule in force. */
  lit?: boolean;
  /** Whether a word is one that the engine does not know. */
  unknown?: boolean;
  /** Whether the board stacks pieces on scenery, so that grass should stay in the background. */
  quiet?: boolean;
  /** The way an object faces; right when it is missing or a wait. */
  facing?: "u" | "d" | "l" | "r" | "s";
}

/** Zooming asks for ever new sizes, so the cache is bounded: 64 MiB, and a count for tiny sprites. */
const MAX_CACHED_PIXELS = 16 * 1024 * 1024;
const MAX_CACHED_SPRITES = 1024;

/** Oldest first. */
const cache = new Map<string, HTMLCanvasElement>();
let cachedPixels = 0;

/** A square picture of a tile, `pixels` device pixels a side, with a clear background. */
export function sprite(spec: SpriteSpec, pixels: number): CanvasImageSource {
  const side = Math.max(1, Math.round(pixels) || 1);
  const { look, dark, lit, unknown, quiet, facing, name } = spec;
  const key = [side, look, dark, lit, unknown, quiet, facing, name].join();
  return cache.get(key) ?? remember(key, render(spec, side));
}

function remember(key: string, canvas: HTMLCanvasElement): HTMLCanvasElement {
  cachedPixels += canvas.width ** 2;
  // A hit does not refresh its entry: redrawing one sprite costs less than reordering on every cell.
  for (const [oldKey, old] of cache) {
    if (cachedPixels <= MAX_CACHED_PIXELS && cache.size < MAX_CACHED_SPRITES) break;
    cache.delete(oldKey);
    cachedPixels -= old.width ** 2;
  }
  cache.set(key, canvas);
  return canvas;
}

function render(spec: SpriteSpec, side: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = side;
  const pen = canvas.getContext("2d");
  if (pen) draw(pen, spec, side);
  return canvas;
}

function draw(pen: Pen, spec: SpriteSpec, side: number): void {
  const { name, look, dark, lit = false, unknown = false, quiet = false, facing = "r" } = spec;
  pen.lineCap = pen.lineJoin = "round";
  switch (look) {
    case "empty":
      return;
    case "terrain":
      drawTerrain(pen, dark, side);
      return;
    case "object":
      drawObject(pen, { name, dark, quiet, facing: facing === "s" ? "r" : facing }, side);
      return;
    default:
      drawWord(pen, { name, sort: look, dark, lit, unknown }, side);
  }
}
