// Makes a room that plays through a pack, and goes there.

import { playArchivedPackTogether, playPackTogether } from "../../api.generated";
import { enter } from "../../pages/openRoom";

interface Pack {
  id: string;
  /** The edit or owner key of a team's pack. A pack of the archive has none. */
  key?: string;
  /** The id of the level to begin at. */
  level?: string;
}

export async function playTogether({ id, key, level }: Pack): Promise<void> {
  enter(
    await (key === undefined
      ? playArchivedPackTogether({ id }, { level })
      : playPackTogether({ id, key }, { level })),
  );
}
