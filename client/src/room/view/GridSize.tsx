// The size of the grid, and the popover that changes it from any side.

import { ChevronDown, Minus, Plus } from "lucide-preact";
import { clamp, MAX_SIDE } from "../../level/grid";
import { IconButton } from "../../ui/IconButton";
import type { Room } from "../room";

type Side = "width" | "height";

export function GridSize({ room }: { room: Room }) {
  const { width, height } = room.document.size;
  const size = `${width} × ${height}`;
  if (!room.may("edit")) return <span class="tally">{size}</span>;
  return (
    <>
      <button type="button" class="tab size" popovertarget="size" aria-label={`Grid size, ${size}`}>
        {size}
        <ChevronDown />
      </button>
      <div id="size" class="size-popover island" popover="auto">
        <div class="edges">
          <Edge room={room} edge="top" side="height" />
          <Edge room={room} edge="left" side="width" />
          <div class="sides">
            <SideField room={room} side="width" label="Width" />×
            <SideField room={room} side="height" label="Height" />
          </div>
          <Edge room={room} edge="right" side="width" />
          <Edge room={room} edge="bottom" side="height" />
        </div>
        <p class="quiet">Add or take away a row or column on any side. Undo brings it back.</p>
      </div>
    </>
  );
}

function resize({ painter, document }: Room, side: Side, cells: number): void {
  if (Number.isNaN(cells)) return;
  painter.reshape({ ...document.size, [side]: clamp(Math.trunc(cells), 1, MAX_SIDE) });
}

function Edge({
  room,
  edge,
  side,
}: {
  room: Room;
  edge: "top" | "left" | "right" | "bottom";
  side: Side;
}) {
  const cells = room.document.size[side];
  const grow = (by: number) => () => {
    if (edge === "left") room.painter.extendStart({ x: by, y: 0 });
    else if (edge === "top") room.painter.extendStart({ x: 0, y: by });
    else resize(room, side, cells + by);
  };
  const line = side === "width" ? "column" : "row";
  return (
    <div class={`edge ${edge}-edge`}>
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

function SideField({ room, side, label }: { room: Room; side: Side; label: string }) {
  return (
    <input
      type="number"
      aria-label={label}
      min={1}
      max={MAX_SIDE}
      value={room.document.size[side]}
      onChange={({ currentTarget }) => {
        resize(room, side, currentTarget.valueAsNumber);
        currentTarget.valueAsNumber = room.document.size[side];
      }}
    />
  );
}
