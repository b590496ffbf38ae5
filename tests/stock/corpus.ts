// The `yjs` stage of fuzz/run. Takes what the server's document emitted for each input of the
// corpus, and fails if Yjs reads it otherwise.

import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import * as Y from "yjs";
import type { GameInfo } from "../../client/src/generated";
import { Page, type Reading } from "./agreement";

interface Emitted {
  input: string;
  game: GameInfo;
  moments: (Reading & { update: number[]; whole: number[] })[];
}

function compare({ game, moments }: Emitted): void {
  const follower = new Page(game);
  let restarted = new Page(game);
  for (const [edit, { update, whole, ...expected }] of moments.entries()) {
    const newcomer = new Page(game).take(whole);
    const pages = {
      "a follower": follower.take(update),
      "a newcomer": newcomer,
      "the last snapshot and this update": restarted.take(update),
      "a follower's offline copy": new Page(game).take(Y.encodeStateAsUpdate(follower.doc)),
    };
    for (const [name, page] of Object.entries(pages)) {
      const [read, wanted] = [page.read(), expected].map((reading) => JSON.stringify(reading));
      assert(read === wanted, `after edit ${edit}, ${name} reads ${read}, not ${wanted}`);
    }
    restarted = newcomer;
  }
}

let [inputs, edits, failures] = [0, 0, 0];
for await (const line of createInterface(process.stdin)) {
  const emitted: Emitted = JSON.parse(line);
  inputs += 1;
  edits += emitted.moments.length;
  try {
    compare(emitted);
  } catch (error) {
    failures += 1;
    console.error(`${emitted.input}: ${error}`);
  }
}
console.log(`${inputs} inputs, ${edits} edits: Yjs disagrees on ${failures} inputs.`);
process.exitCode = inputs === 0 || failures > 0 ? 1 : 0;
