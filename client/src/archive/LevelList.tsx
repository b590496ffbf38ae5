// A list of levels, a page at a time.

import { useState } from "preact/hooks";
import { listLevels } from "../api.generated";
import type { LevelPage } from "../generated";
import { type Choice, LevelCards } from "../pages/LevelCards";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { useRequest } from "../ui/useRequest";

interface Props {
  heading: string;
  query: Parameters<typeof listLevels>[0];
  /** What to do about an empty list. Without this, an empty list shows nothing. */
  empty?: string;
  /** A word for the corner of the first card. */
  first?: string;
  choice?: Choice;
}

export function LevelList(props: Props) {
  return (
    <Load key={JSON.stringify(props.query)} what="the levels" from={() => listLevels(props.query)}>
      {(page) => <Pages {...props} page={page} />}
    </Load>
  );
}

function Pages({ heading, query, empty, first, choice, page }: Props & { page: LevelPage }) {
  const [{ levels, total, next }, setLoaded] = useState(page);
  const { busy, error, run } = useRequest();
  const more = async (after: number) => {
    const page = await listLevels({ ...query, after });
    const fresh = page.levels.filter(({ id }) => !levels.some((known) => known.id === id));
    setLoaded({ ...page, levels: [...levels, ...fresh] });
  };
  if (total === 0 && !empty) return null;
  return (
    <section class="page-section" aria-label={heading}>
      <header>
        <h2>
          {heading} <span class="quiet">· {total.toLocaleString()}</span>
        </h2>
      </header>
      {total === 0 && <Notice title="No levels" text={empty} />}
      <LevelCards
        levels={levels}
        choice={choice}
        mark={(level) => (level === levels[0] ? first : undefined)}
      />
      <Failure error={error} />
      {next && (
        <Button class="more" disabled={busy} onClick={() => run(() => more(Number(next)))}>
          Show more
        </Button>
      )}
    </section>
  );
}
