// The field in which a sentence is typed, for the stamp to lay its words.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Level } from "../../generated";
import { tileName } from "../../level/grid";
import { pieceInfo } from "../../level/stack";
import { Form } from "../../ui/fields";
import { list, truncate } from "../../wording";
import { piecesIn, sentenceOf } from "./catalogue";
import type { Editor } from "./editor";

const board = () => document.querySelector<HTMLElement>(".surface");

/** Selects the sentence, so that typing replaces it. */
export function focusSentence(): void {
  const field = document.querySelector<HTMLInputElement>(".sentence input");
  field?.focus();
  field?.select();
}

export function SentenceField(props: {
  editor: Editor;
  level: Level;
  children: ComponentChildren;
}) {
  const { editor, level, children } = props;
  const { game, words, cursor } = editor.toolbox;
  const pieces = words.value.map((tile) => pieceInfo(game, tile));
  const [text, setText] = useState(pieces.map(tileName).join(" "));
  useLayoutEffect(focusSentence, []);
  const own = piecesIn(game, level);

  const lay = () => {
    if (cursor.value) editor.press(cursor.value)?.end();
    board()?.focus();
  };
  const named = (some: typeof pieces) => list([...new Set(some.map(tileName))].map(truncate));
  const unknown = named(pieces.filter((info) => info.unknown));
  // A slip of the fingers would otherwise make a noun unnoticed.
  const fresh = named(pieces.filter((info) => !game.tiles.includes(info) && !own.has(info.tile)));
  const notes = [fresh && `New noun: ${fresh}.`, unknown && `Unknown to Tilejam: ${unknown}.`];
  return (
    <Form class="sentence options island bar" onSubmit={lay}>
      <input
        aria-label="Sentence"
        placeholder="baba on grass is you"
        autocapitalize="none"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget: { value } }) => {
          setText(value);
          words.value = sentenceOf(game, own, value);
        }}
        onKeyDown={({ key }) => key === "Escape" && board()?.focus()}
      />
      {children}
      <p class="quiet" role="status">
        {notes.filter(Boolean).join(" ") || "Type a sentence, then press where it begins."}
      </p>
    </Form>
  );
}
