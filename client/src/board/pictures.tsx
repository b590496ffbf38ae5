// Small still pictures of a tile and of a level.

import { useCallback } from "preact/hooks";
import { gameOf } from "../games";
import type { Change, GameInfo, Level, Tile } from "../generated";
import { type Size, sizeOf } from "../level/grid";
import { bounds } from "../level/shapes";
import type { Facing } from "../level/stack";
import { theme } from "../theme";
import { Canvas } from "./Canvas";
import { drawLevel } from "./layers";
import { type Layer, Painter } from "./painter";

const wholeCanvas = ({ width }: Size) => ({ x: 0, y: 0, cell: width });

/** One piece. Given a `facing`, it shows that too. */
export function TilePicture(props: { game: GameInfo; tile: Tile; facing?: Facing }) {
  const { game, tile, facing } = props;
  const layer = useCallback<Layer>(
    (painter) => {
      painter.piece(tile, { x: 0, y: 0 }, { lit: true, facing });
      if (facing) painter.facing(tile, { x: 0, y: 0 }, facing);
    },
    [tile, facing],
  );
  return <Canvas class="tile-picture" game={game} view={wholeCanvas} layer={layer} />;
}

/** The cells around some changes, as they would be. */
export function ChangePicture({ level, changes }: { level: Level; changes: Change[] }) {
  const view = useCallback(
    ({ width }: Size) => {
      const box = bounds(changes.map(({ at }) => at));
      const cell = Math.floor(width / Math.max(3, box.width, box.height));
      const centre = (start: number, cells: number) =>
        Math.round((width - (2 * start + cells) * cell) / 2);
      return { x: centre(box.x, box.width), y: centre(box.y, box.height), cell };
    },
    [changes],
  );
  const layer = useCallback<Layer>(
    (painter) => {
      painter.board(sizeOf(level), false);
      painter.faded(0.5, () => drawLevel(painter, level));
      for (const { at, after } of changes) {
        painter.fill(at, painter.theme.board);
        painter.fill(at, painter.theme.lit);
        painter.tile(after, at, { lit: true });
      }
    },
    [level, changes],
  );
  return <Canvas class="tile-picture" game={gameOf(level.game)} view={view} layer={layer} />;
}

function drawStill(painter: Painter, level: Level): void {
  painter.board(sizeOf(level), false);
  drawLevel(painter, level);
}

const EXPORTED_CELL_PX = 48;

export function levelPicture(game: GameInfo, level: Level): Promise<Blob> {
  const canvas = document.createElement("canvas");
  const { width, height } = sizeOf(level);
  const cell = EXPORTED_CELL_PX;
  Object.assign(canvas, { width: (width + 1) * cell, height: (height + 1) * cell });
  const context = canvas.getContext("2d");
  if (context) {
    const painter = new Painter(context, { x: cell / 2, y: cell / 2, cell }, game, theme.peek());
    drawStill(painter, level);
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) =>
      png ? resolve(png) : reject(new Error("The picture could not be made.")),
    ),
  );
}

const MARGIN_PX = 12;
const MAX_CELL_PX = 36;

export function Thumbnail({ level }: { level: Level }) {
  const view = useCallback(
    (canvas: Size) => {
      const { width, height } = sizeOf(level);
      const across = (canvas.width - 2 * MARGIN_PX) / width;
      const down = (canvas.height - 2 * MARGIN_PX) / height;
      const cell = Math.max(1, Math.floor(Math.min(across, down, MAX_CELL_PX)));
      return { x: (canvas.width - width * cell) / 2, y: (canvas.height - height * cell) / 2, cell };
    },
    [level],
  );
  const layer = useCallback<Layer>((painter) => drawStill(painter, level), [level]);
  return <Canvas class="thumbnail" game={gameOf(level.game)} view={view} layer={layer} />;
}
