// The size of the grid, and the popover that changes it.

import { ChevronDown, Minus, Plus } from "lucide-preact";
import { clamp, MAX_SIDE, sizeOf } from "../../level/grid";
import { IconButton } from "../../ui/IconButton";
import type { Room } from "../room";

export function GridSize({ room }: { room: Room }) {
  const { width, height } = sizeOf(room.document.level.value);
  const size = `${width} × ${height}`;
  if (!room.may("edit")) return <span class="tally">{size}</span>;
  return (
    <>
      <button type="button" class="tab size" popovertarget="size" aria-label={`Grid size, ${size}`}>
        {size}
        <ChevronDown />
      </button>
      <div id="size" class="size-popover island" popover="auto">
        <Side room={room} side="width" label="Width" cells={width} />
        <Side room={room} side="height" label="Height" cells={height} />
        <p class="quiet">Shrinking only hides cells. Grow the grid to get them back.</p>
      </div>
    </>
  );
}

function Side(props: { room: Room; side: "width" | "height"; label: string; cells: number }) {
  const { room, side, label, cells } = props;
  const set = (wanted: number) => {
    if (Number.isNaN(wanted)) return;
    room.editor.reshape({ ...room.document.size, [side]: clamp(Math.trunc(wanted), 1, MAX_SIDE) });
  };
  return (
    <div class="stepper">
      <label for={side}>{label}</label>
      <IconButton
        icon={Minus}
        label={`Less ${side}`}
        disabled={cells <= 1}
        onClick={() => set(cells - 1)}
      />
      <input
        id={side}
        type="number"
        min={1}
        max={MAX_SIDE}
        value={cells}
        onChange={({ currentTarget }) => {
          set(currentTarget.valueAsNumber);
          currentTarget.valueAsNumber = sizeOf(room.document.level.value)[side];
        }}
      />
      <IconButton
        icon={Plus}
        label={`More ${side}`}
        disabled={cells >= MAX_SIDE}
        onClick={() => set(cells + 1)}
      />
    </div>
  );
}
