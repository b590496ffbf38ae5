// The open proposals, to try, accept, reject or take back.

import { Check, Gamepad2, ListChecks, X } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Proposal } from "../../generated";
import { cellKey, nameOf } from "../../level/grid";
import { Button, IconButton } from "../../ui/buttons";
import { Checkbox } from "../../ui/fields";
import { count } from "../../wording";
import { Avatar } from "../people/Avatar";
import type { Uses } from "../room";

type Props = Uses<"game" | "session" | "board" | "previews" | "trials">;

export function Proposals(props: Props) {
  const { previews } = props;
  const proposals = previews.forAll.value;
  const newest = proposals.at(-1)?.id ?? 0;
  const list = useRef<HTMLUListElement>(null);
  const seen = useRef(newest);
  /** Scrolls a new proposal into view, as the panel may be showing the bots or older ones. */
  const reveal = () => {
    if (newest <= seen.current) return;
    seen.current = newest;
    for (const card of [list.current?.lastElementChild, list.current?.querySelector(".shown")])
      card?.scrollIntoView({ block: "nearest" });
  };
  useLayoutEffect(() => {
    // Do not scroll under a mouse that may be about to accept another proposal.
    const inUse = matchMedia("(hover: hover)").matches && list.current?.matches(":hover");
    if (!inUse) reveal();
  }, [newest]);
  if (proposals.length === 0) return null;
  return (
    <section class="section" aria-label="Proposals">
      <h2>Proposals</h2>
      <ul ref={list} class="stack" onPointerLeave={reveal}>
        {proposals.map((proposal) => (
          <Card key={proposal.id} {...props} proposal={proposal} />
        ))}
      </ul>
    </section>
  );
}

/** A bot's reason can make claims, which hold only for the whole proposal on its own level. */
function Reason(props: Uses<"board" | "previews" | "trials"> & { proposal: Proposal }) {
  const { board, previews, trials, proposal } = props;
  const { author, reason, changes, outdated } = proposal;
  if (!reason) return null;
  if (!author.bot) return <p>{reason}</p>;
  // Beside a trial, the claim is about what the board shows or about an alternative to it.
  if (outdated || (board.trial.value ? trials.isStale(board.trial.value) : board.outdated.value))
    return <p class="quiet">Made for another version of the level.</p>;
  if (previews.wanted(proposal).length < changes.length)
    return <p class="quiet">This part has not been judged by itself.</p>;
  return <p>{reason}</p>;
}

function Card(props: Props & { proposal: Proposal }) {
  const { game, session, board, previews, trials, proposal } = props;
  const { id, peer, author, changes } = proposal;
  const preview = (shown: boolean) => () => {
    previews.hovered.value = shown ? id : null;
  };
  const colour = session.colourOf(peer);
  const picking = previews.picked.value === proposal;
  const wanted = previews.wanted(proposal);
  const accept = () =>
    session.send({
      type: "accept",
      proposal: id,
      cells: picking ? wanted.map(({ at }) => at) : undefined,
    });
  const isTried = board.trial.value?.proposal.id === id;
  const isShown = board.trial.value ? isTried : previews.shown.value === proposal;
  const send = (type: "reject" | "withdraw") => () => session.send({ type, proposal: id });
  return (
    <li
      class={isShown ? "proposal stack shown" : "proposal stack"}
      style={{ "--peer": colour }}
      onPointerEnter={preview(true)}
      onPointerLeave={(event) => event.pointerType !== "touch" && preview(false)()}
      onFocusIn={preview(true)}
      onFocusOut={preview(false)}
    >
      <div class="who">
        <Avatar colour={colour} author={author} />
        <strong title={author.name}>{author.name}</strong>
        <span class="quiet">{count(changes.length, "cell")}</span>
        <Button
          small
          icon={Gamepad2}
          title="Play it on your own, or watch its solution"
          disabled={wanted.length === 0}
          onClick={() => trials.begin(proposal)}
        >
          Try
        </Button>
      </div>
      <Reason {...props} />
      {picking && (
        <ul class="changes">
          {changes.map((change) => (
            <li key={cellKey(change.at)}>
              <Checkbox
                checked={wanted.includes(change)}
                onToggle={() => previews.toggle(change.at)}
              >
                {nameOf(game, change.after)}
                <span class="quiet">
                  row {change.at.y + 1}, column {change.at.x + 1}
                </span>
              </Checkbox>
            </li>
          ))}
        </ul>
      )}
      {session.may("edit") && (
        <div class="row">
          <Button small primary icon={Check} disabled={wanted.length === 0} onClick={accept}>
            {picking ? `Accept ${wanted.length}` : "Accept"}
          </Button>
          <Button small onClick={send("reject")} icon={X}>
            Reject
          </Button>
          {changes.length > 1 && (
            <IconButton
              icon={ListChecks}
              label="Take it in part"
              pressed={picking}
              onClick={() => previews.pick(picking ? null : id)}
            />
          )}
        </div>
      )}
      {peer === session.state.you.value && (
        <div class="row">
          <Button small onClick={send("withdraw")}>
            Take it back
          </Button>
        </div>
      )}
    </li>
  );
}
