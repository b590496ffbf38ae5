// The open proposals, to accept, reject or take back.

import { Check, ListChecks, X } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Proposal } from "../../generated";
import { cellKey, nameOf } from "../../level/grid";
import { IconButton } from "../../ui/IconButton";
import { count } from "../../wording";
import type { Room } from "../room";
import { Avatar } from "./Avatar";

export function Proposals({ room }: { room: Room }) {
  const proposals = room.ghosts.forAll.value;
  const newest = proposals.at(-1)?.id ?? 0;
  const list = useRef<HTMLUListElement>(null);
  const seen = useRef(newest);
  /** The panel may be scrolled to the buttons that ask for proposals, or to older ones. */
  const reveal = () => {
    if (newest <= seen.current) return;
    seen.current = newest;
    for (const card of [list.current?.lastElementChild, list.current?.querySelector(".shown")])
      card?.scrollIntoView({ block: "nearest" });
  };
  useLayoutEffect(() => {
    // Not from under a mouse that may be about to accept another.
    const inUse = matchMedia("(hover: hover)").matches && list.current?.matches(":hover");
    if (!inUse) reveal();
  }, [newest]);
  if (proposals.length === 0) return null;
  return (
    <section class="section" aria-label="Proposals">
      <h2>Proposals</h2>
      <ul ref={list} class="stack" onPointerLeave={reveal}>
        {proposals.map((proposal) => (
          <Card key={proposal.id} room={room} proposal={proposal} />
        ))}
      </ul>
    </section>
  );
}

/** A bot's reason can make claims, which hold only for the whole proposal on its own level. */
function Reason({ room, proposal }: { room: Room; proposal: Proposal }) {
  const { author, reason, changes, outdated } = proposal;
  if (!reason) return null;
  if (!author.bot) return <p>{reason}</p>;
  if (outdated || room.stage.outdated.value)
    return <p class="quiet">Made for another version of the level.</p>;
  if (room.ghosts.wanted(proposal).length < changes.length)
    return <p class="quiet">This part has not been judged by itself.</p>;
  return <p>{reason}</p>;
}

function Card({ room, proposal }: { room: Room; proposal: Proposal }) {
  const { id, peer, author, changes } = proposal;
  const { ghosts } = room;
  const preview = (shown: boolean) => () => {
    ghosts.previewed.value = shown ? id : null;
  };
  const colour = room.colours.of(peer);
  const picking = ghosts.picked.value === proposal;
  const wanted = ghosts.wanted(proposal);
  const accept = () =>
    room.send({
      type: "accept",
      proposal: id,
      cells: picking ? wanted.map(({ at }) => at) : undefined,
    });
  const send = (type: "reject" | "withdraw") => () => room.send({ type, proposal: id });
  return (
    <li
      class={ghosts.shown.value === proposal ? "proposal shown" : "proposal"}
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
      </div>
      <Reason room={room} proposal={proposal} />
      {picking && (
        <ul class="changes">
          {changes.map((change) => (
            <li key={cellKey(change.at)}>
              <label class="check">
                <input
                  type="checkbox"
                  checked={wanted.includes(change)}
                  onChange={() => ghosts.toggle(change.at)}
                />
                {nameOf(room.game, change.after)}
                <span class="quiet">
                  row {change.at.y + 1}, column {change.at.x + 1}
                </span>
              </label>
            </li>
          ))}
        </ul>
      )}
      {room.may("edit") && (
        <div class="row">
          <button
            type="button"
            class="button small primary"
            disabled={wanted.length === 0}
            onClick={accept}
          >
            <Check />
            {picking ? `Accept ${wanted.length}` : "Accept"}
          </button>
          <button type="button" class="button small" onClick={send("reject")}>
            <X />
            Reject
          </button>
          {changes.length > 1 && (
            <IconButton
              icon={ListChecks}
              label="Take it in part"
              pressed={picking}
              onClick={() => ghosts.pick(picking ? null : id)}
            />
          )}
        </div>
      )}
      {peer === room.control.you.value && (
        <div class="row">
          <button type="button" class="button small" onClick={send("withdraw")}>
            Take it back
          </button>
        </div>
      )}
    </li>
  );
}
