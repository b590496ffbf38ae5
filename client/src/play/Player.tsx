// A level to play alone, or a solution of it to watch.

import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Banners } from "../board/Banners";
import { Board } from "../board/Board";
import { Camera } from "../board/camera";
import type { Handlers } from "../board/gestures";
import type { GameInfo } from "../generated";
import { sizeOf } from "../level/grid";
import { Ending } from "./Ending";
import { playLayer } from "./layer";
import { Pad } from "./Pad";
import { PlayError } from "./PlayError";
import type { Playback } from "./playback";
import { RuleChanges } from "./RuleChanges";
import { Scrubber } from "./Scrubber";
import type { SoloPlay } from "./solo";
import { swipe } from "./swipe";

interface Props {
  game: GameInfo;
  play: SoloPlay;
  playback?: Playback | null;
  /** Leaves the keyboard to another player on the page. */
  ignoresKeys?: boolean;
  /** What to do with a win. */
  children?: ComponentChildren;
}

export function Player({ game, play, playback, ignoresKeys, children }: Props) {
  const { camera, layers, handlers } = useMemo(() => {
    const { level } = play;
    const camera = new Camera(() => sizeOf(level));
    const pieces = playLayer(() => ({ level, frame: (playback ?? play).frame.value }));
    const handlers: Handlers = {
      still: true,

      press: (at) => swipe(at, camera.view.value.cell, (action) => playback ?? play.move(action)),
    };
    return { camera, layers: { pieces }, handlers };
  }, [play, playback]);
  const frame = (playback ?? play).frame.value;
  const moves = play.moves.value.length;
  return (
    <div class="player">
      <Board
        key={playback}
        game={game}
        camera={camera}
        layers={layers}
        handlers={handlers}
        label="The level. Move with the arrow keys."
        focused={!ignoresKeys}
      />
      <div class="dock">
        <Banners key={playback} camera={camera}>
          <RuleChanges key={playback} frame={frame} turn={playback?.step.value ?? moves} />
          {!playback && <PlayError play={play} />}
          {!playback && (
            <Ending outcome={frame?.outcome} moves={moves}>
              {children}
            </Ending>
          )}
        </Banners>
        {playback ? (
          <Scrubber playback={playback} />
        ) : (
          <Pad game={game} controls={play} moves={moves} ignoresKeys={ignoresKeys} />
        )}
      </div>
    </div>
  );
}
