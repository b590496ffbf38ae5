// Asks a bot to think for longer, and shows how far it has got.

import { Button } from "../../ui/buttons";
import { roughly, truncate } from "../../wording";
import type { Uses } from "../room";

export function ThinkLonger({ bots, inText }: Uses<"bots"> & { inText?: boolean }) {
  if (!bots.mayThinkLonger) return null;
  const ask = () => bots.thinkLonger();
  return inText ? (
    <button type="button" class="link" onClick={ask}>
      Think longer
    </button>
  ) : (
    <Button small onClick={ask}>
      Think longer
    </Button>
  );
}

const compact = new Intl.NumberFormat("en", { notation: "compact" });

export function Thinking({ session, board, bots }: Uses<"session" | "board" | "bots">) {
  const thinking = bots.thinking.value;
  if (!thinking || board.solving) return null;
  const { bot, by, label, paused, effort } = thinking;
  const { used_ms, allowed_ms, tried } = effort;
  const stop = () => session.send({ type: "steer", bot, run: by, order: "stop" });
  return (
    <section class="thinking island" aria-label="Thinking">
      <p>
        <strong>{label}</strong>
        <span class="quiet">
          {paused
            ? `${truncate(session.nameOf(bot) ?? "The bot")} is waiting for its turn`
            : `${roughly(allowed_ms - used_ms)} left · ${compact.format(tried)} positions`}
        </span>
      </p>
      {session.may("edit") && (
        <Button small aria-label="Stop thinking" onClick={stop}>
          Stop
        </Button>
      )}
      <progress aria-label="Time used" max={allowed_ms} value={used_ms} />
    </section>
  );
}
