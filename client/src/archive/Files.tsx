// Importing files into the archive, with each level's result, and exporting the archive.

import { FileDown } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { exportLevels, importLevel } from "../api.generated";
import { type Chosen, takingDrops } from "../files/chosen";
import { FileButtons } from "../files/FileButtons";
import { PassedOver } from "../files/PassedOver";
import { readChosen } from "../files/reading";
import type { Arrival, Import, Imported } from "../generated";
import { ApiError } from "../http";
import { archivedPackPath, levelPath } from "../routes";
import { Button } from "../ui/buttons";
import { download } from "../ui/download";
import { Failure } from "../ui/Failure";
import { useRequest } from "../ui/useRequest";
import { sentence, truncate } from "../wording";
import type { TabProps } from "./tab";

const FATES: Record<Arrival, string> = {
  added: "Added",
  solved: "Added, with Keke's solution",
  known: "There already",
  unsolvable: "Left out: it cannot be won",
  unsolved: "Left out: Keke found no solution in time",
  removed: "Left out: this server's operator removed it",
};

interface Line {
  name: string;
  fate: string;
  remarks?: string[];
  id?: string | null;
  /** The id and title of the pack that it is in. */
  pack?: [string, string];
}

const RETRY_AFTER_MS = 1000;

/** A long file hits the rate limit on imports, so wait and retry. */
async function importWithRetry(level: Import): Promise<Imported> {
  for (;;) {
    try {
      return await importLevel(level);
    } catch (error) {
      if (!(error instanceof ApiError && error.problem?.status === 429)) throw error;
      await new Promise((resume) => setTimeout(resume, RETRY_AFTER_MS));
    }
  }
}

export function Files({ game }: TabProps) {
  const { busy, error, run } = useRequest();
  const [{ lines, total }, setProgress] = useState({ lines: [] as Line[], total: 0 });
  const [passedOver, setPassedOver] = useState<string[]>([]);
  const hasLeft = useRef(false);
  useEffect(() => () => (hasLeft.current = true), []);

  const importAll = async (chosen: Chosen[]) => {
    const { levels, passedOver } = await readChosen(chosen);
    setPassedOver(passedOver);
    const lines: Line[] = [];
    setProgress({ lines, total: levels.length });
    // By collection, the archive id of its latest level.
    const latest = new Map<unknown, string>();
    for (const level of levels) {
      if (hasLeft.current) return;
      const name = ("name" in level && level.name) || `Level ${level.id}`;
      if ("error" in level) lines.push({ name, fate: `Unreadable: ${level.error}` });
      else {
        const { collection } = level;
        const after = latest.get(collection) ?? "";
        const { fate, id, pack, remarks } = await importWithRetry({ ...level, after });
        if (id) latest.set(collection, id);
        lines.push({
          name,
          fate: FATES[fate],
          remarks: [...new Set([...(level.remarks ?? []), ...(remarks ?? [])])],
          id,
          pack: pack && collection ? [pack, collection] : undefined,
        });
      }
      setProgress({ lines, total: levels.length });
    }
  };
  const take = (chosen: Chosen[] | Promise<Chosen[]>) => run(async () => importAll(await chosen));
  const exportAll = async () =>
    download(await exportLevels({ game: game.id }), `tilejam-${game.id}`, game.file_extension);

  const packs = new Map(lines.flatMap(({ pack }) => (pack ? [pack] : [])));

  return (
    <section class="page-section" {...takingDrops(take)}>
      <p class="quiet">
        Choose files, a folder or a zip, or drop them here. An import keeps the authors' names, and
        Keke solves any level whose solution is missing or wrong. A named collection becomes a pack,
        in its order. Importing a file again changes nothing.
      </p>
      <div class="row">
        <FileButtons primary disabled={busy} onFiles={take}>
          Import files
        </FileButtons>
        <Button icon={FileDown} disabled={busy} onClick={() => run(exportAll)}>
          Export as {game.file_format}
        </Button>
      </div>
      <Failure error={error} />
      <PassedOver phrases={passedOver} />
      {total > 0 && (
        <div class="chart island">
          <p role="status">
            <progress max={total} value={lines.length} aria-label="Import" /> {lines.length} of{" "}
            {total} looked at, {lines.filter(({ id }) => id).length} in the archive
          </p>
          {[...packs].map(([id, title]) => (
            <p key={id}>
              In order, as the pack <a href={archivedPackPath(id)}>{title}</a>
            </p>
          ))}
          <table>
            <tbody>
              {lines.map((line) => (
                <tr key={line}>
                  <th scope="row" title={line.name}>
                    {line.id ? (
                      <a href={levelPath(line.id)}>{truncate(line.name)}</a>
                    ) : (
                      truncate(line.name)
                    )}
                  </th>
                  <td>
                    {line.fate}
                    {line.remarks?.map((remark) => (
                      <p key={remark} class="quiet">
                        {sentence([remark])}.
                      </p>
                    ))}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
