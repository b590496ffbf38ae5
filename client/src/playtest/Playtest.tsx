// What a play link opens: the pack to play alone, with each attempt recorded for its team.

import "../styles/playtest.css";
import { untracked } from "@preact/signals";
import { MessageSquarePlus, Trophy } from "lucide-preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Moves, Pack, PackLevel } from "../generated";
import { nameOf } from "../packs/contents";
import { type Observed, observe } from "../play/observed";
import { PackPlayer } from "../play/PackPlayer";
import { hasWon } from "../play/progress";
import { myName } from "../preferences";
import { NameField } from "../room/people/NameField";
import { Button, IconButton } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Form } from "../ui/fields";
import { useKeys } from "../ui/useKeys";
import { truncate } from "../wording";
import { CommentDialog } from "./CommentDialog";
import { Leaderboard } from "./Leaderboard";
import { Outbox } from "./outbox";
import { Recorder, TICK_MS } from "./recorder";

export function Playtest({ pack, keyText }: { pack: Pack; keyText: string }) {
  const link = { id: pack.id, key: keyText };
  const outbox = useMemo(() => new Outbox(pack.id, keyText), [pack.id, keyText]);
  const [ranking, setRanking] = useState(false);
  const rank = () => setRanking(true);
  useKeys({ b: rank });
  return (
    <>
      <PackPlayer
        title={pack.title}
        game={pack.game}
        levels={pack.levels.map((level) => ({ ...level, name: nameOf(level) }))}
        // A new tester begins at the beginning, even after meeting these levels elsewhere.
        start={outbox.isEmpty ? 0 : undefined}
        noHints
        tools={<IconButton icon={Trophy} label="Leaderboard" shortcut="B" onClick={rank} />}
        footer={(level, play) => (
          <Recording link={link} outbox={outbox} level={level} play={play} />
        )}
        ending={
          <Button icon={Trophy} onClick={rank}>
            See the leaderboard
          </Button>
        }
      />
      {ranking && (
        <Dialog title="Leaderboard" onClose={() => setRanking(false)}>
          <Leaderboard link={link} />
        </Dialog>
      )}
    </>
  );
}

interface RecordingProps {
  link: { id: string; key: string };
  outbox: Outbox;
  level: PackLevel;
  play: Observed;
}

/** Records a play, and says so. */
function Recording({ link, outbox, level, play }: RecordingProps) {
  useLayoutEffect(() => record(outbox, level, play), [play]);
  const [naming, setNaming] = useState(false);
  const [commentAt, setCommentAt] = useState<Moves | null>(null);
  const comment = () => setCommentAt(play.moves.value);
  useKeys({ c: comment, n: () => setNaming(true) });
  const named = () => {
    setNaming(false);
    outbox.rename();
  };
  const trouble = outbox.trouble.value;
  return (
    <footer class="recording">
      <p class={trouble ? "trouble" : "quiet"} role="status">
        {trouble ?? "Your moves are recorded for this pack's authors."}
      </p>
      <Button
        small
        title="Change your name (N)"
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => setNaming(true)}
      >
        Playing as {truncate(myName.value)}
      </Button>
      <Button
        small
        icon={MessageSquarePlus}
        title="Comment on this position (C)"
        onMouseDown={(event) => event.preventDefault()}
        onClick={comment}
      >
        Comment
      </Button>
      {naming && <NameDialog onClose={named} />}
      {commentAt !== null && (
        <CommentDialog
          link={link}
          level={level}
          at={commentAt}
          onClose={() => setCommentAt(null)}
        />
      )}
    </footer>
  );
}

function NameDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Who is playing?" onClose={onClose}>
      <Form class="stack" onSubmit={(form) => form.closest("dialog")?.close()}>
        <NameField />
        <p class="quiet">The authors see it with your attempts, and others on the leaderboard.</p>
        <div class="row end">
          <Button primary type="submit">
            Done
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

/** Ties a recorder to a play, the clock and the tab. Returns how to stop. */
function record(outbox: Outbox, level: PackLevel, play: Observed): () => void {
  const isWon = untracked(() => hasWon({ level: level.level }));
  const recorder = new Recorder(outbox, level, !isWon);
  const followTab = () => (document.hidden ? recorder.lookAway() : recorder.arrive());
  const unobserve = observe(play, (position) => {
    recorder.reach(position);
    if (document.hidden) recorder.lookAway();
  });
  const timer = setInterval(() => recorder.tick(), TICK_MS);
  const listening = new AbortController();
  const onHide = () => {
    recorder.leave();
    outbox.flush();
  };
  document.addEventListener("visibilitychange", followTab, { signal: listening.signal });
  addEventListener("pagehide", onHide, { signal: listening.signal });
  return () => {
    unobserve();
    clearInterval(timer);
    listening.abort();
    recorder.leave();
  };
}
