// What a tool is, and the toolbox: this person's chosen tool and tile, selection and clipboard.

import { signal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import type { GameInfo, Pos, Tile, TileLook } from "../../generated";
import type { Cell } from "../../level/grid";
import { type Piece, piecesOf, spell, turned } from "../../level/stack";
import type { Stroke } from "./stroke";

/** A press in progress. When it ends, the toolbox's pending cells are painted. */
export interface Press {
  move?(to: Pos): void;
  end?(at: Pos): void;
}

export interface Tool {
  label: string;
  /** A lower-case letter. */
  key: string;
  icon: LucideIcon;
  /** A CSS cursor. */
  cursor: string;
  /** Whether it puts down the tile that is chosen in the palette. */
  paints?: boolean;
  /** Whether it needs a start and an end, and so two presses of a key. */
  twoStep?: boolean;
  /** Offers it a tile that was chosen in the palette. Returns whether it had a use for it. */
  takeTile?(tile: Tile, toolbox: Toolbox): boolean;
  /** What to show faintly under the pointer. */
  preview?(at: Pos, toolbox: Toolbox): Cell[];
  /** A tool without this drags the board. */
  press?(at: Pos, stroke: Stroke, toolbox: Toolbox): Press;
}

export class Toolbox {
  readonly tool;
  /** The piece in hand, with its facing. */
  readonly tile;
  /** Whether what is painted goes on top of what is there. */
  readonly stacking = signal(false);
  /** The pieces that the level has had or that were chosen, so that none leaves the palette. */
  readonly shelved = new Set<Tile>();
  /** The cell under the pointer or the keyboard's cursor. */
  readonly cursor = signal<Pos | null>(null);
  /** What the press in progress will paint when it ends. */
  readonly pending = signal<Cell[]>([]);
  readonly selection = signal<Pos[]>([]);
  /** What was copied or pasted last, with positions relative to its top left. */
  readonly clipboard = signal<Cell[]>([]);
  /** Whether a rectangle is painted inside too. */
  readonly filled = signal(false);
  /** The rule to stamp. */
  readonly words;
  readonly downwards = signal(false);

  constructor(
    readonly game: GameInfo,
    private readonly defaultTool: Tool,
  ) {
    this.tool = signal(defaultTool);
    const first = (look: TileLook) =>
      game.tiles.find((info) => info.look === look)?.tile ?? game.empty;
    this.tile = signal(first("object"));
    this.words = signal([first("noun"), first("verb"), first("property")]);
  }

  get inHand(): Piece | undefined {
    return piecesOf(this.game, this.tile.value)[0];
  }

  turnHand(): void {
    if (this.inHand) this.tile.value = spell(this.game, [turned(this.inHand)]);
  }

  chooseTool(tool: Tool): void {
    this.tool.value = tool;
    this.pending.value = [];
  }

  /** Also switches to the default tool, if the current one has no use for the tile. */
  chooseTile(tile: Tile): void {
    this.tile.value = tile;
    const tool = this.tool.value;
    if (!tool.paints && !tool.takeTile?.(tile, this)) this.chooseTool(this.defaultTool);
  }
}
