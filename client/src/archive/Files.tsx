// Importing a file into the archive, with each level's fate, and exporting the archive.

import { FileDown } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, exportLevels, importLevel, readLevels } from "../api";
import type { Arrival, Import, Imported } from "../generated";
import { levelPath } from "../routes";
import { download } from "../ui/download";
import { Failure } from "../ui/Failure";
import { FileButton } from "../ui/FileButton";
import { useRequest } from "../ui/useRequest";
import type { TabProps } from "./Archive";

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
  id?: string | null;
}

const RETRY_AFTER_MS = 1000;

/** A long file meets the limit on imports a minute, and goes on at that pace. */
async function importPatiently(level: Import): Promise<Imported> {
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
  const [{ lines, total }, setProgress] = useState<{ lines: Line[]; total: number }>({
    lines: [],
    total: 0,
  });
  const left = useRef(false);
  useEffect(
    () => () => {
      left.current = true;
    },
    [],
  );

  const take = async (file: File) => {
    const levels = await readLevels(file);
    const lines: Line[] = [];
    setProgress({ lines, total: levels.length });
    for (const level of levels) {
      if (left.current) return;
      const name = ("name" in level && level.name) || `Level ${level.id}`;
      if ("error" in level) lines.push({ name, fate: `Unreadable: ${level.error}` });
      else {
        const { fate, id } = await importPatiently(level);
        lines.push({ name, fate: [FATES[fate], ...level.remarks].join("; "), id });
      }
      setProgress({ lines, total: levels.length });
    }
  };
  const give = async () =>
    download(await exportLevels({ game: game.id }), `tilejam-${game.id}`, game.file_extension);

  return (
    <section class="shelf">
      <p class="quiet">
        An import keeps the authors' names, and Keke solves any level whose solution is missing or
        wrong. Importing a file again changes nothing.
      </p>
      <div class="row">
        <FileButton
          label="Import a file"
          primary
          disabled={busy}
          onFile={(file) => run(() => take(file))}
        />
        <button type="button" class="button" disabled={busy} onClick={() => run(give)}>
          <FileDown />
          Export as {game.file_format}
        </button>
      </div>
      <Failure error={error} />
      {total > 0 && (
        <div class="chart island">
          <p role="status">
            <progress max={total} value={lines.length} aria-label="Import" /> {lines.length} of{" "}
            {total} looked at, {lines.filter(({ id }) => id).length} in the archive
          </p>
          <table>
            <tbody>
              {lines.map((line) => (
                <tr key={line}>
                  <th scope="row">
                    {line.id ? <a href={levelPath(line.id)}>{line.name}</a> : line.name}
                  </th>
                  <td>{line.fate}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
