// A level to play alone, or a solution of it to watch.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Banners } from "../board/Banners";
import { Board } from "../board/Board";
import { Camera, type Point } from "../board/camera";
import type { Handlers } from "../board/gestures";
import type { Layer } from "../board/painter";
import type { GameInfo, Pos } from "../generated";
import { sizeOf } from "../level/grid";
import { CloseUp } from "./CloseUp";
import { Disconnected } from "./Disconnected";
import { Ending } from "./Ending";
import { HintBanner, HintButton, useHint } from "./Hint";
import { Hands } from "./hands";
import { Inspection } from "./Inspection";
import { inspectedAfter, playLayer } from "./layer";
import { Pad } from "./Pad";
import type { Playback } from "./playback";
import { Pointer } from "./pointer";
import { RuleChanges } from "./RuleChanges";
import { Scrubber } from "./Scrubber";
import type { SoloPlay } from "./solo";

interface Props {
  game: GameInfo;
  play: SoloPlay;
  playback?: Playback | null;
  /** Leaves the keyboard to another player on the page. */
  ignoresKeys?: boolean;
  noHints?: boolean;
  /** A room's camera, which pans and zooms. Without one the board stays put. */
  camera?: Camera;
  /** Drawn over the pieces. It should keep its identity. */
  overlay?: Layer;
  /** Shown above the controls. */
  bar?: ComponentChildren;
  /** What to do with a win. */
  children?: ComponentChildren;
}

export function Player(props: Props) {
  const { game, play, playback, ignoresKeys, noHints, overlay, bar, children } = props;
  const inspected = useSignal<Pos | null>(null);
  const { camera, hands, pointer, layers, handlers } = useMemo(() => {
    const { level } = play;
    const camera = props.camera ?? new Camera(() => sizeOf(level));
    const still = !props.camera;
    const shown = () => ({ level, frame: (playback ?? play).frame.value });
    const pieces = playLayer(() => ({ ...shown(), inspected: inspected.value }));
    const inspect = (at: Point) => {
      if (game.inspectable) inspected.value = inspectedAfter(at, level, inspected.value);
    };
    const hands = new Hands(play, play);
    const pointer = new Pointer({ game, camera, hands, shown, point: inspect, inspect });
    const handlers: Handlers = playback
      ? { still, press: () => undefined, tap: inspect }
      : {
          still,
          press: (at, how) => pointer.press(at, how),
          hover: (at) => pointer.hover(at),
        };
    return { camera, hands, pointer, layers: { pieces: pointer.over(pieces) }, handlers };
  }, [play, playback]);
  useEffect(() => () => play.rest(), [play]);
  const frame = (playback ?? play).frame.value;
  const moves = play.moves.value.length;
  const hint = useHint(play.level, play.moves.value);
  const isPlaying = frame?.outcome === "playing";
  const closeUp = <CloseUp game={game} camera={camera} frame={frame} />;
  return (
    <div class="player">
      <Board
        key={playback}
        game={game}
        camera={camera}
        layers={overlay ? { ...layers, overlay } : layers}
        handlers={handlers}
        cursor={pointer.cursor.value}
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
          {!playback && isPlaying && hint.isShown && (
            <HintBanner advice={hint.advice} moves={moves} />
          )}
          {!playback && <Disconnected play={play} />}
          {!playback && (
            <Ending frame={frame} moves={moves}>
              {children}
            </Ending>
          )}
        </Banners>
        {bar}
        {playback ? (
          <Scrubber playback={playback}>{closeUp}</Scrubber>
        ) : (
          <Pad game={game} hands={hands} frame={frame} moves={moves} ignoresKeys={ignoresKeys}>
            {!noHints && (
              <HintButton ask={hint.ask} disabled={!isPlaying} ignoresKeys={ignoresKeys} />
            )}
            {closeUp}
          </Pad>
        )}
      </div>
    </div>
  );
}
