// The controls of a solution that is being watched.

import { Pause, Play, StepBack, StepForward } from "lucide-preact";
import type { RenderableProps } from "preact";
import { useEffect } from "preact/hooks";
import { IconButton } from "../ui/buttons";
import { useKeys } from "../ui/useKeys";
import { PlayError } from "./PlayError";
import type { Playback } from "./playback";

const STEP_MS = 260;

export function Scrubber({ playback, children }: RenderableProps<{ playback: Playback }>) {
  const step = playback.step.value;
  const running = playback.running.value;
  const back = () => playback.seek(playback.step.value - 1);
  const on = () => playback.seek(playback.step.value + 1);
  const toggle = () => playback.toggle();
  useKeys({ arrowleft: back, arrowright: on, " ": toggle });
  useEffect(() => {
    const timer = setInterval(() => playback.tick(), STEP_MS);
    return () => clearInterval(timer);
  }, [playback]);

  return (
    <>
      <PlayError play={playback} />
      <div class="scrubber island bar">
        <IconButton icon={StepBack} label="Previous move" shortcut="←" onClick={back} />
        <IconButton
          icon={running ? Pause : Play}
          label={running ? "Pause" : "Run"}
          shortcut="Space"
          onClick={toggle}
        />
        <IconButton icon={StepForward} label="Next move" shortcut="→" onClick={on} />
        <input
          type="range"
          aria-label="Move"
          min={0}
          max={playback.moves.length}
          value={step}
          onInput={(event) => playback.seek(event.currentTarget.valueAsNumber)}
        />
        {children}
        <span class="tally">
          {step} / {playback.moves.length}
        </span>
      </div>
    </>
  );
}
