// The options of the current tool.

import { ClipboardPaste, Copy, Lock, MoveDown, MoveRight, Scissors, Trash2 } from "lucide-preact";
import type { TileLook } from "../../generated";
import { cellKey, nameOf, tileName } from "../../level/grid";
import { hasStacks } from "../../level/stack";
import { IconButton } from "../../ui/buttons";
import { Checkbox, Select } from "../../ui/fields";
import { toast } from "../../ui/toast";
import { count } from "../../wording";
import type { Uses } from "../room";
import { copy, startPaste } from "./clipboard";
import { SentenceField } from "./SentenceField";
import type { Toolbox } from "./toolbox";
import { rectangle } from "./tools/brushes";
import { lasso, select } from "./tools/selecting";
import { paste, rule } from "./tools/stamps";

export function ToolOptions(
  props: Uses<"session" | "document" | "toolbox" | "editing" | "previews">,
) {
  const { document, toolbox, editing, previews } = props;
  const { game, filled } = toolbox;
  const tool = toolbox.tool.value;
  if (previews.picked.value) {
    return <div class="banner island">Press the proposal's cells to leave them out.</div>;
  }
  if (tool === rule && hasStacks(game)) {
    return (
      <SentenceField editor={editing.editor} level={document.level.value}>
        <Direction toolbox={toolbox} shortcut="D" />
      </SentenceField>
    );
  }
  if (tool === rule) return <RuleOptions toolbox={toolbox} />;
  if (tool === paste) return <div class="banner island">Press where it should go.</div>;
  if (tool === select || tool === lasso) return <SelectionOptions {...props} />;
  if (tool !== rectangle) return null;
  return (
    <Checkbox
      class="options island bar"
      checked={filled.value}
      onToggle={(on) => (filled.value = on)}
    >
      Filled
    </Checkbox>
  );
}

function RuleOptions({ toolbox }: { toolbox: Toolbox }) {
  const { game, words } = toolbox;
  const tilesWith = (looks: TileLook[]) =>
    looks.flatMap((look) => game.tiles.filter((info) => info.look === look));
  const choice = (label: string, place: 0 | 2, looks: TileLook[]) => (
    <Select
      label={label}
      value={words.value[place]}
      options={tilesWith(looks).map((info) => [info.tile, tileName(info)])}
      onChoose={(tile) => (words.value = words.value.with(place, tile))}
    />
  );
  return (
    <div class="options island bar">
      {choice("First word", 0, ["noun"])}
      <strong class="tally">{nameOf(game, words.value[1] ?? game.empty)}</strong>
      {choice("Last word", 2, ["property", "noun"])}
      <Direction toolbox={toolbox} shortcut="T" />
    </div>
  );
}

function Direction({ toolbox: { downwards }, shortcut }: { toolbox: Toolbox; shortcut: string }) {
  return (
    <IconButton
      icon={downwards.value ? MoveDown : MoveRight}
      label={downwards.value ? "Write it across" : "Write it downwards"}
      shortcut={shortcut}
      onClick={() => (downwards.value = !downwards.value)}
    />
  );
}

/** If the browser denies access to the clipboard, pasting uses what was last copied here. */
function SelectionOptions(props: Uses<"session" | "document" | "toolbox" | "editing">) {
  const { session, document, toolbox, editing } = props;
  const { editor } = editing;
  const locked = new Set(document.locked.map(cellKey));
  const selection = toolbox.selection.value;
  const cells = selection.length;
  const allLocked = cells > 0 && selection.every((at) => locked.has(cellKey(at)));
  const lock = () =>
    document.lock(
      editor.selected.map(({ at }) => at),
      !allLocked,
    );
  const none = cells === 0;
  const erase = () => editor.eraseSelection();
  const copyText = () => {
    const text = copy(editor) ?? "";
    // A page on plain HTTP has no clipboard API, but can trigger the toolbar's `copy` listener.
    if (navigator.clipboard) navigator.clipboard.writeText(text).catch(() => {});
    else globalThis.document.execCommand("copy");
  };
  const copyOnly = () => {
    copyText();
    toast({ text: "Copied as level text." });
  };
  const cut = () => {
    copyText();
    erase();
  };
  const pasteText = async () =>
    startPaste(toolbox, (await navigator.clipboard?.readText().catch(() => "")) ?? "");
  return (
    <div class="options island bar">
      <span class="tally">{cells ? count(cells, "cell") : "Drag to select"}</span>
      <IconButton icon={Copy} label="Copy" shortcut="Ctrl+C" disabled={none} onClick={copyOnly} />
      <IconButton icon={Scissors} label="Cut" shortcut="Ctrl+X" disabled={none} onClick={cut} />
      {session.may("edit") && (
        <IconButton
          icon={Lock}
          label="Lock against bots"
          pressed={allLocked}
          disabled={none}
          onClick={lock}
        />
      )}
      <IconButton icon={ClipboardPaste} label="Paste" shortcut="Ctrl+V" onClick={pasteText} />
      <IconButton
        icon={Trash2}
        label="Erase the selection"
        shortcut="Delete"
        disabled={none}
        onClick={erase}
      />
    </div>
  );
}
