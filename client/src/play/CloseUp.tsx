// A closer view that follows the player, for a level too large to read on a small screen.

import { ZoomIn, ZoomOut } from "lucide-preact";
import { useLayoutEffect } from "preact/hooks";
import type { Camera } from "../board/camera";
import type { Frame, GameInfo } from "../generated";
import { hasStacks } from "../level/stack";
import { IconButton } from "../ui/buttons";
import { playerIn } from "./layer";

/** The button is offered while cells are smaller than this. */
const SMALL_CELL_PX = 18;
const CLOSE_CELL_PX = 26;

export function CloseUp(props: { game: GameInfo; camera: Camera; frame: Frame | undefined }) {
  const { game, camera, frame } = props;
  const player = playerIn(game, frame);
  const follow = () => player && camera.follow(player);
  useLayoutEffect(() => void follow(), [player?.x, player?.y]);
  if (!hasStacks(game)) return null;
  const { cell } = camera.view.value;
  if (camera.chosenBox)
    return <IconButton icon={ZoomOut} label="Show the whole level" onClick={() => camera.fit()} />;
  const closeIn = () => {
    camera.zoom(CLOSE_CELL_PX / cell);
    follow();
  };
  return cell < SMALL_CELL_PX ? (
    <IconButton icon={ZoomIn} label="Follow the player closely" onClick={closeIn} />
  ) : null;
}
