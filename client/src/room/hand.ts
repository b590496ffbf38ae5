// What one person holds: a tool, a tile, a selection, and things to stamp.

import { signal } from "@preact/signals";
import type { GameInfo, Pos, Tile, TileLook } from "../generated";
import { type Cell, tileInfo } from "../level/grid";
import { paint } from "./tools/brushes";
import { rule } from "./tools/stamps";
import type { Tool } from "./tools/tool";

export class Hand {
  readonly tool = signal(paint);
  readonly tile;
  /** The cell under the pointer or the keyboard's cursor. */
  readonly aim = signal<Pos | null>(null);
  /** What the press in progress will paint when it ends. */
  readonly sketch = signal<Cell[]>([]);
  readonly selection = signal<Pos[]>([]);
  /** What was copied or pasted last, counted from its top left. */
  readonly clip = signal<Cell[]>([]);
  /** Whether a rectangle is painted inside too. */
  readonly filled = signal(false);
  /** The rule to stamp. */
  readonly words;
  readonly downwards = signal(false);

  constructor(readonly game: GameInfo) {
    const first = (look: TileLook) =>
      game.tiles.find((info) => info.look === look)?.tile ?? game.empty;
    this.tile = signal(first("object"));
    this.words = signal<[Tile, Tile, Tile]>([first("noun"), first("verb"), first("property")]);
  }

  take(tool: Tool): void {
    this.tool.value = tool;
    this.sketch.value = [];
  }

  /** Takes up a tile, and a tool that can put it down. */
  choose(tile: Tile): void {
    this.tile.value = tile;
    const look = tileInfo(this.game, tile)?.look;
    const [subject, verb, complement] = this.words.value;
    if (this.tool.value === rule && look === "noun") this.words.value = [tile, verb, complement];
    else if (this.tool.value === rule && look === "property")
      this.words.value = [subject, verb, tile];
    else if (!this.tool.value.paints) this.take(paint);
  }
}
