// The size of the grid, and the popover that changes it from any side.

import { ChevronDown, Minus, Plus } from "lucide-preact";
import { clamp, MAX_SIDE } from "../../level/grid";
import { IconButton } from "../../ui/buttons";
import type { Uses } from "../room";
import type { Editor } from "./editor";

type Side = "width" | "height";

export function GridSize({ session, editing }: Uses<"session" | "editing">) {
  const { width, height } = editing.levelEditor.surface.size;
  const size = `${width} × ${height}`;
  if (!session.may("edit")) return <span class="tally">{size}</span>;
  return (
    <>
      <button type="button" class="tab size" popovertarget="size" aria-label={`Grid size, ${size}`}>
        {size}
        <ChevronDown />
      </button>
      <div id="size" class="size-popover island" popover="auto">
        <div class="edges">
          <Edge editing={editing} edge="top" />
          <Edge editing={editing} edge="left" />
          <div class="sides hstack">
            <SideField editing={editing} side="width" label="Width" />×
            <SideField editing={editing} side="height" label="Height" />
          </div>
          <Edge editing={editing} edge="right" />
          <Edge editing={editing} edge="bottom" />
        </div>
        <p class="quiet">Add or take away a row or column on any side. Undo brings it back.</p>
      </div>
    </>
  );
}

function resize(editor: Editor, side: Side, cells: number): void {
  if (Number.isNaN(cells)) return;
  editor.reshape({ ...editor.surface.size, [side]: clamp(Math.trunc(cells), 1, MAX_SIDE) });
}

function Edge({ editing, edge }: Uses<"editing"> & { edge: "top" | "left" | "right" | "bottom" }) {
  const side = edge === "left" || edge === "right" ? "width" : "height";
  const cells = editing.levelEditor.surface.size[side];
  const grow = (by: number) => () => {
    if (edge === "left") editing.levelEditor.extendStart({ x: by, y: 0 });
    else if (edge === "top") editing.levelEditor.extendStart({ x: 0, y: by });
    else resize(editing.levelEditor, side, cells + by);
  };
  const line = side === "width" ? "column" : "row";
  return (
    <div class={side === "width" ? "upright" : undefined} style={{ gridArea: edge }}>
      <IconButton
        icon={Plus}
        label={`Add a ${line} at the ${edge}`}
        disabled={cells >= MAX_SIDE}
        onClick={grow(1)}
      />
      <IconButton
        icon={Minus}
        label={`Remove the ${edge} ${line}`}
        disabled={cells <= 1}
        onClick={grow(-1)}
      />
    </div>
  );
}

function SideField({ editing, side, label }: Uses<"editing"> & { side: Side; label: string }) {
  return (
    <input
      type="number"
      aria-label={label}
      min={1}
      max={MAX_SIDE}
      value={editing.levelEditor.surface.size[side]}
      onChange={({ currentTarget }) => {
        resize(editing.levelEditor, side, currentTarget.valueAsNumber);
        currentTarget.valueAsNumber = editing.levelEditor.surface.size[side];
      }}
    />
  );
}
