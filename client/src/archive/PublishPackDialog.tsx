// Sends a team's pack to the archive, brings the published pack up to date, or takes it out.

import { useState } from "preact/hooks";
import { findPublishedPack, publishPack, withdrawPack } from "../api.generated";
import type { LeftOut, PublishedPack } from "../generated";
import { ApiError } from "../http";
import type { LivePack } from "../packs/live";
import { archivedPackPath } from "../routes";
import { Button } from "../ui/buttons";
import { Confirm, Dialog } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { count, shortByline } from "../wording";

const AUTHORS_NAMED = 12;

export function PublishPackDialog({ pack, onClose }: { pack: LivePack; onClose: () => void }) {
  const [published, setPublished] = useState<PublishedPack>();
  const [withdrawing, setWithdrawing] = useState(false);
  if (withdrawing) {
    return (
      <Confirm
        title="Withdraw this pack?"
        verb="Withdraw it"
        action={() => withdrawPack(pack)}
        onClose={onClose}
      >
        It leaves the archive, and the link to it there stops working. Its levels stay in the
        archive until their authors withdraw them.
      </Confirm>
    );
  }
  if (published) {
    const { id, size, left_out } = published;
    return (
      <Dialog key="done" title="Published!" onClose={onClose}>
        <p>
          <strong>{pack.title.value}</strong> is in the archive with {count(size, "level")}, for
          anyone to play. Changes here reach it when you publish again.
        </p>
        {left_out.length > 0 && <LeftOutList lead="Left out:" levels={left_out} />}
        <a class="button primary" href={archivedPackPath(id)}>
          See it in the archive
        </a>
      </Dialog>
    );
  }
  return (
    <Dialog title="Publish to the archive" onClose={onClose}>
      <Load what="the pack" from={() => findPublishedPack(pack)}>
        {({ id }) => (
          <Offer
            pack={pack}
            archived={id}
            onPublished={setPublished}
            onWithdraw={() => setWithdrawing(true)}
          />
        )}
      </Load>
    </Dialog>
  );
}

interface OfferProps {
  pack: LivePack;
  /** The id of what it has published before. */
  archived: string | null;
  onPublished: (published: PublishedPack) => void;
  onWithdraw: () => void;
}

function Offer({ pack, archived, onPublished, onWithdraw }: OfferProps) {
  const { busy, error, run } = useRequest();
  const levels = pack.levels.value;
  const everyone = levels.flatMap(({ authors }) => authors);
  const authors = [...new Map(everyone.map((author) => [author.name, author])).values()];
  const unnamed = authors.length - AUTHORS_NAMED;
  const problem = error instanceof ApiError ? error.problem : undefined;
  const leftOut = problem?.left_out;
  const partial = problem?.status === 409 && leftOut !== undefined;
  const publish = async () => onPublished(await pack.inTurn(() => publishPack(pack, { partial })));
  const label = partial
    ? `Publish without ${leftOut.length === 1 ? "it" : "them"}`
    : archived
      ? "Publish again"
      : "Publish";
  return (
    <>
      <p>
        Anyone will be able to play <strong>{pack.title.value}</strong> in order, see its solutions
        and remix it.{" "}
        {archived && (
          <>
            This replaces <a href={archivedPackPath(archived)}>what you published before</a>.
          </>
        )}
      </p>
      <p class="quiet">
        {count(levels.length, "level")}
        {authors.length > 0 && `, credited to ${shortByline(authors.slice(0, AUTHORS_NAMED))}`}
        {unnamed > 0 && `, with ${unnamed} more`}
      </p>
      {leftOut ? (
        <div class="stack" role="alert">
          <LeftOutList
            lead="Nothing was published. The archive takes only levels that can be won:"
            levels={leftOut}
          />
          <p class="quiet">A win through the play link counts as a solution.</p>
        </div>
      ) : (
        <Failure error={error} />
      )}
      <div class="row end">
        {archived && pack.role === "owner" && (
          <Button disabled={busy} onClick={onWithdraw}>
            Withdraw
          </Button>
        )}
        <Button primary disabled={busy || levels.length === 0} onClick={() => run(publish)}>
          {busy ? "Checking the levels…" : label}
        </Button>
      </div>
    </>
  );
}

function LeftOutList({ lead, levels }: { lead: string; levels: LeftOut[] }) {
  return (
    <>
      <p>{lead}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <ul class="left-out" aria-label="Left out" tabIndex={0}>
        {levels.map(({ number, name, reason }) => (
          <li key={number}>
            {number}. <strong>{name}</strong> {reason}
          </li>
        ))}
      </ul>
    </>
  );
}
