// Playing on alone from where the intended solution goes wrong, to find it a new ending.

import { Player } from "../../play/Player";
import type { SoloPlay } from "../../play/solo";
import { AloneBar } from "../play/AloneBar";
import type { Uses } from "../room";
import { MarkButton } from "./MarkButton";

export function MendingPlayer(
  props: Uses<"game" | "board" | "camera" | "intended"> & { play: SoloPlay },
) {
  const { game, board, camera, intended, play } = props;
  const outdated = board.outdated.value;
  const text = outdated
    ? "The level has changed since this began."
    : "Finishing the intended solution, on your own";
  return (
    <Player game={game} camera={camera} play={play} bar={<AloneBar board={board} text={text} />}>
      {!outdated && <MarkButton intended={intended} win={play.moves.value} />}
    </Player>
  );
}
