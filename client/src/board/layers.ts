// The things that boards show: a level, and changes that are not made yet.

import type { Change, Level, Rule } from "../generated";
import { cellKey, cellsOf, gridOf, sameSize, sizeOf, tileAt } from "../level/grid";
import { inForce } from "../level/subjects";
import type { Layer, Painter } from "./painter";

const spelling = (rules: Rule[] = []) => inForce(rules).flatMap(({ cells }) => cells);

/** Tints the cells that spell rules in force, and returns their keys. */
export function highlightRules(painter: Painter, rules: Rule[]): Set<string> {
  const cells = new Map(spelling(rules).map((at) => [cellKey(at), at]));
  for (const at of cells.values()) painter.fill(at, painter.theme.lit);
  return new Set(cells.keys());
}

/** Words that are in none of `rules` are dimmed. Without `rules`, none is. */
export function drawLevel(painter: Painter, level: Level, rules?: Rule[]): void {
  const lit = rules && highlightRules(painter, rules);
  for (const { at, tile } of cellsOf(level))
    painter.tile(tile, at, { lit: lit?.has(cellKey(at)) ?? true });
}

export function drawChanges(painter: Painter, changes: Change[], colour: string, empty: string) {
  for (const { at, after } of changes) {
    painter.faded(after === empty ? 0.6 : 0.85, () => painter.fill(at, painter.theme.board));
    painter.faded(0.12, () => painter.fill(at, colour));
    painter.faded(0.65, () => painter.tile(after, at, { lit: true }));
    if (after === empty) painter.cross(at, colour);
    painter.outline(at, colour, "dashed");
  }
}

/** A level that is being edited. Only the rows that an edit touches are looked at again. */
export function editedLayer(edited: () => { level: Level; rules: Rule[] | undefined }): Layer {
  let shown: ReturnType<typeof edited> | undefined;
  const layer: Layer = (painter, kept) => {
    const before = kept ? shown : undefined;
    shown = edited();
    const { level, rules } = shown;
    if (!before || !sameSize(sizeOf(before.level), sizeOf(level)) || !before.rules !== !rules) {
      painter.clear();
      painter.board(sizeOf(level), true);
      drawLevel(painter, level, rules);
      return;
    }
    const lit = new Set(spelling(rules).map(cellKey));
    const stale = before.rules === rules ? [] : [...spelling(before.rules), ...spelling(rules)];
    gridOf(level).forEach((row, y) => {
      if (level.rows[y] === before.level.rows[y]) return;
      const old = gridOf(before.level)[y];
      for (let x = 0; x < row.length; x++) if (row[x] !== old?.[x]) stale.push({ x, y });
    });
    for (const at of stale) {
      const tile = tileAt(level, at);
      if (tile === undefined) continue;
      painter.wipe(at);
      if (lit.has(cellKey(at))) painter.fill(at, painter.theme.lit);
      painter.tile(tile, at, { lit: !rules || lit.has(cellKey(at)) });
    }
  };
  layer.keepsCanvas = true;
  return layer;
}
