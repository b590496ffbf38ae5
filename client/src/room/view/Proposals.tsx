// The open proposals, to accept, reject or take back.

import { Check, ListChecks, X } from "lucide-preact";
import type { Proposal } from "../../generated";
import { cellKey, nameOf } from "../../level/grid";
import { IconButton } from "../../ui/IconButton";
import { count } from "../../wording";
import type { Room } from "../room";
import { Avatar } from "./Avatar";

/** The buttons that ask for proposals are further down the panel, which may be scrolled to them. */
function reveal(section: HTMLElement | null): void {
  section?.closest(".panel-body")?.scrollTo(0, 0);
}

export function Proposals({ room }: { room: Room }) {
  const proposals = room.ghosts.forAll.value;
  if (proposals.length === 0) return null;
  return (
    <section ref={reveal} class="section" aria-label="Proposals">
      <h2>Proposals</h2>
      <ul class="stack">
        {proposals.map((proposal) => (
          <Card key={proposal.id} room={room} proposal={proposal} />
        ))}
      </ul>
    </section>
  );
}

function Card({ room, proposal }: { room: Room; proposal: Proposal }) {
  const { id, peer, author, reason, changes } = proposal;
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
      class={ghosts.shown.value.includes(proposal) ? "proposal shown" : "proposal"}
      style={{ "--peer": colour }}
      onPointerEnter={preview(true)}
      onPointerLeave={(event) => event.pointerType !== "touch" && preview(false)()}
      onFocusIn={preview(true)}
      onFocusOut={preview(false)}
    >
      <div class="who">
        <Avatar colour={colour} author={author} />
        <strong>{author.name}</strong>
        <span class="quiet">{count(changes.length, "cell")}</span>
      </div>
      {reason && <p>{reason}</p>}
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
