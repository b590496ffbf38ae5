// What goes with the tool in hand.

import { ClipboardPaste, Copy, Lock, MoveDown, MoveRight, Scissors, Trash2 } from "lucide-preact";
import type { TileLook } from "../../generated";
import { cellKey, nameOf, tileName } from "../../level/grid";
import { IconButton } from "../../ui/IconButton";
import { toast } from "../../ui/toast";
import { count } from "../../wording";
import { copy, takeUp } from "../clipboard";
import type { Hand } from "../hand";
import type { Room } from "../room";
import { rectangle } from "../tools/brushes";
import { lasso, select } from "../tools/selecting";
import { paste, rule } from "../tools/stamps";

export function ToolOptions({ room }: { room: Room }) {
  const { hand } = room;
  const tool = hand.tool.value;
  if (room.ghosts.picked.value) {
    return <div class="banner island">Press the proposal's cells to leave them out.</div>;
  }
  if (tool === rule) return <RuleOptions hand={hand} />;
  if (tool === paste) return <div class="banner island">Press where it should go.</div>;
  if (tool === select || tool === lasso) return <SelectionOptions room={room} />;
  if (tool !== rectangle) return null;
  return (
    <label class="options island bar check">
      <input
        type="checkbox"
        checked={hand.filled}
        onChange={(event) => (hand.filled.value = event.currentTarget.checked)}
      />
      Filled
    </label>
  );
}

function RuleOptions({ hand }: { hand: Hand }) {
  const { game, words, downwards } = hand;
  const choice = (label: string, place: 0 | 2, looks: TileLook[]) => (
    <select
      aria-label={label}
      value={words.value[place]}
      onChange={({ currentTarget }) => {
        const chosen: typeof words.value = [...words.value];
        chosen[place] = currentTarget.value;
        words.value = chosen;
      }}
    >
      {looks
        .flatMap((look) => game.tiles.filter((info) => info.look === look))
        .map((info) => (
          <option key={info.tile} value={info.tile}>
            {tileName(info)}
          </option>
        ))}
    </select>
  );
  return (
    <div class="options island bar">
      {choice("First word", 0, ["noun"])}
      <strong class="tally">{nameOf(game, words.value[1])}</strong>
      {choice("Last word", 2, ["property", "noun"])}
      <IconButton
        icon={downwards.value ? MoveDown : MoveRight}
        label={downwards.value ? "Write it across" : "Write it downwards"}
        shortcut="T"
        onClick={() => (downwards.value = !downwards.value)}
      />
    </div>
  );
}

/** Where the browser keeps its clipboard from the page, what was copied can still be pasted here. */
function SelectionOptions({ room }: { room: Room }) {
  const { editor, hand, game, document } = room;
  const locked = new Set(document.locked.map(cellKey));
  const allLocked =
    hand.selection.value.length > 0 && hand.selection.value.every((at) => locked.has(cellKey(at)));
  const cells = hand.selection.value.length;
  const erase = () => editor.fillSelection(game.empty);
  const give = () => {
    const text = copy(editor) ?? "";
    // A page on plain HTTP has no clipboard API, but can set off the toolbar's own listener.
    if (navigator.clipboard) navigator.clipboard.writeText(text).catch(() => {});
    else globalThis.document.execCommand("copy");
  };
  const take = async () =>
    takeUp(hand, (await navigator.clipboard?.readText().catch(() => "")) ?? "");
  return (
    <div class="options island bar">
      <span class="tally">{cells ? count(cells, "cell") : "Drag to select"}</span>
      <IconButton
        icon={Copy}
        label="Copy"
        shortcut="Ctrl+C"
        disabled={!cells}
        onClick={() => {
          give();
          toast({ text: "Copied as level text." });
        }}
      />
      <IconButton
        icon={Scissors}
        label="Cut"
        shortcut="Ctrl+X"
        disabled={!cells}
        onClick={() => {
          give();
          erase();
        }}
      />
      {room.may("edit") && (
        <IconButton
          icon={Lock}
          label="Lock against bots"
          pressed={allLocked}
          disabled={!cells}
          onClick={() =>
            document.lock(
              editor.selected.map(({ at }) => at),
              !allLocked,
            )
          }
        />
      )}
      <IconButton icon={ClipboardPaste} label="Paste" shortcut="Ctrl+V" onClick={take} />
      <IconButton
        icon={Trash2}
        label="Erase the selection"
        shortcut="Delete"
        disabled={!cells}
        onClick={erase}
      />
    </div>
  );
}
