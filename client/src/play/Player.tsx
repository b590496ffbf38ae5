// A level to play alone, or a solution of it to watch.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Banners } from "../board/Banners";
import { Board } from "../board/Board";
import { Camera } from "../board/camera";
import type { Handlers } from "../board/gestures";
import type { GameInfo, Pos } from "../generated";
import { sizeOf } from "../level/grid";
import { CloseUp } from "./CloseUp";
import { Disconnected } from "./Disconnected";
import { Ending } from "./Ending";
import { Inspection } from "./Inspection";
import { inspectedAfter, playLayer } from "./layer";
import { Pad } from "./Pad";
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
  const inspected = useSignal<Pos | null>(null);
  const { camera, layers, handlers } = useMemo(() => {
    const { level } = play;
    const camera = new Camera(() => sizeOf(level));
    const pieces = playLayer(() => ({
      level,
      frame: (playback ?? play).frame.value,
      inspected: inspected.value,
    }));
    const handlers: Handlers = {
      still: true,
      tap(at) {
        if (game.inspectable) inspected.value = inspectedAfter(at, level, inspected.value);
      },
      press: (at) => swipe(at, camera.view.value.cell, (action) => playback ?? play.move(action)),
    };
    return { camera, layers: { pieces }, handlers };
  }, [play, playback]);
  useEffect(() => () => play.rest(), [play]);
  const frame = (playback ?? play).frame.value;
  const moves = play.moves.value.length;
  const closeUp = <CloseUp game={game} camera={camera} frame={frame} />;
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
          <Inspection
            game={game}
            level={play.level}
            moves={playback?.made ?? play.moves.value}
            frame={frame}
            inspected={inspected}
            ignoresKeys={ignoresKeys}
          />
          {!playback && <Disconnected play={play} />}
          {!playback && (
            <Ending frame={frame} moves={moves}>
              {children}
            </Ending>
          )}
        </Banners>
        {playback ? (
          <Scrubber playback={playback}>{closeUp}</Scrubber>
        ) : (
          <Pad game={game} controls={play} moves={moves} ignoresKeys={ignoresKeys}>
            {closeUp}
          </Pad>
        )}
      </div>
    </div>
  );
}
