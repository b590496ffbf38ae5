// Leads from a win of an archive level to a like one that this person has not won.

import { likeLevels } from "../api.generated";
import { hasWon } from "../play/progress";
import { navigate } from "../router";
import { levelPath } from "../routes";
import { useKeys } from "../ui/useKeys";
import { useFetched } from "../ui/useRequest";

export function LikeLevel({ id }: { id: string }) {
  const like = useFetched(() => likeLevels({ id }));
  const next = like?.find((level) => !hasWon(level));
  const path = next ? levelPath(next.id) : "/archive";
  useKeys(like === undefined ? {} : { enter: () => navigate(path) });
  if (like === undefined) return null;
  return (
    <a class="button small primary" href={path} title={next && `${next.name} (Enter)`}>
      {next ? "Next level" : "More levels"}
    </a>
  );
}
