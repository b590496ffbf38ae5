// Every piece of the game, by kind or by search, and new nouns by name.

import { useState } from "preact/hooks";
import { TilePicture } from "../../board/pictures";
import type { TileInfo } from "../../generated";
import { tileName } from "../../level/grid";
import { overflow, pieceInfo } from "../../level/stack";
import { Dialog } from "../../ui/dialogs";
import { Form } from "../../ui/fields";
import { invented, KINDS, search, sorted, typedName, withPartner } from "./catalogue";
import { pieceLabel } from "./Swatch";
import type { Toolbox } from "./toolbox";

export function CatalogueDialog({ toolbox, onClose }: { toolbox: Toolbox; onClose: () => void }) {
  const { game, shelved } = toolbox;
  const [text, setText] = useState("");
  const [kind, setKind] = useState("Objects");
  const tiles = new Set([...game.tiles.map(({ tile }) => tile), ...shelved]);
  tiles.delete(game.empty);
  const all = [...tiles].map((tile) => pieceInfo(game, tile));
  const name = typedName(text);
  const found = name
    ? search(all, name)
    : sorted(all.filter(({ look }) => KINDS[kind]?.includes(look)));
  const fresh = invented(game, all, name);
  const fault = fresh.map(({ tile }) => overflow(game, [{ tile, facing: "r" }])).find(Boolean);

  const choose = (info: TileInfo | undefined) => {
    if (!info) return;
    for (const tile of withPartner(game, info.tile)) shelved.add(tile);
    toolbox.chooseTile(info.tile);
    onClose();
  };
  const choices = (pieces: TileInfo[]) => (
    <ul class="pieces">
      {pieces.map((info) => (
        <li key={info.tile}>
          <button
            type="button"
            class="tab"
            aria-label={pieceLabel(info)}
            title={pieceLabel(info)}
            onClick={() => choose(info)}
          >
            <TilePicture game={game} tile={info.tile} />
            <span>{tileName(info)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
  const unknown = found.filter((info) => info.unknown);
  return (
    <Dialog title="All pieces" onClose={onClose}>
      <Form
        class="stack"
        onSubmit={() => name && choose(found[0] ?? (fault ? undefined : fresh[0]))}
      >
        <input
          aria-label="Search, or name a new noun"
          placeholder="Search, or name a new noun"
          autofocus
          autocapitalize="none"
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </Form>
      {!name && (
        <div class="row kinds">
          {Object.keys(KINDS).map((one) => (
            <button
              key={one}
              type="button"
              class="tab"
              aria-pressed={one === kind}
              onClick={() => setKind(one)}
            >
              {one}
            </button>
          ))}
        </div>
      )}
      <div class="catalogue stack" key={name || kind}>
        {choices(found.filter((info) => !info.unknown))}
        {unknown.length > 0 && (
          <section class="section">
            <h3>Unknown to Tilejam: kept in the level, but only pushed around in play</h3>
            {choices(unknown)}
          </section>
        )}
        {fresh.length > 0 && (
          <section class="section" aria-label="A new noun">
            <h3>A new noun</h3>
            {fault ? (
              <p class="failure" role="alert">
                {fault}
              </p>
            ) : (
              choices(fresh)
            )}
          </section>
        )}
      </div>
    </Dialog>
  );
}
