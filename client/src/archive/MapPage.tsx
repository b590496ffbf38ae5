// The map, three axes at a time. Each square opens into the squares of the next three, which its
// dots already show, until a square is one archive cell.

import { getMap } from "../api.generated";
import type { Axis, GameInfo, Region } from "../generated";
import { archivePath } from "../routes";
import { Load } from "../ui/Load";
import { count, list, sentence } from "../wording";
import { cellText, writeObjectives } from "./objectives";
import type { TabProps } from "./tab";

const STEP = 3;

/** A row or a column: its heading, and what it adds to the value on each of three axes. */
interface Line {
  label: string;
  values: number[];
}

/** Mechanics have the start down the side and the end along the top. */
function mechanicLines(axes: Axis[], bit: number): Line[] {
  const sets = [[], [0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]] as number[][];
  return sets.map((set) => ({
    label:
      axes
        .filter((_, index) => set.includes(index))
        .map(({ name }) => name.replaceAll(" IS ", "\u00a0IS\u00a0"))
        .join(", ") || "none",
    values: axes.map((_, index) => (set.includes(index) ? bit : 0)),
  }));
}

const bandLines = (axes: Axis[], along: number): Line[] =>
  (axes[along]?.values ?? []).map((label, value) => ({
    label,
    values: axes.map((_, index) => (index === along ? value : 0)),
  }));

/** Bands have a table for each value of the first axis. */
function layOut(axes: Axis[]): { tables: Line[]; rows: Line[]; columns: Line[] } {
  if (axes[0]?.sort !== "mechanic")
    return { tables: bandLines(axes, 0), rows: bandLines(axes, 1), columns: bandLines(axes, 2) };
  return {
    tables: [{ label: "", values: [] }],
    rows: mechanicLines(axes, 2),
    columns: mechanicLines(axes, 1),
  };
}

const crossing = (...lines: Line[]) =>
  [0, 1, 2].map((axis) => lines.reduce((sum, { values }) => sum + (values[axis] ?? 0), 0));

const inWords = (axes: Axis[], values: number[]) =>
  values.flatMap((value, index) =>
    value > 0 || axes[index]?.sort !== "mechanic" ? [axes[index]?.values[value] ?? ""] : [],
  );

export function MapPage({ game, query }: TabProps) {
  const digits = (query.get("within") ?? "").match(/^(\d{3})*/)?.[0] ?? "";
  const within = [...digits].map(Number).slice(0, game.axes.length - STEP);
  const asked = game.axes.map((_, index) => index).slice(within.length, within.length + 2 * STEP);
  const axes = game.axes.slice(within.length, within.length + STEP);
  const path = (values: number[]) => archivePath("map", { game: game.id, within: values.join("") });
  const objectives = writeObjectives(within.map(String));
  const steps = Array.from({ length: within.length / STEP }, (_, step) => step * STEP);
  return (
    <section class="page-section" aria-label="Map">
      <p class="crumbs">
        <a href={path([])}>The whole map</a>
        {steps.map((first) => {
          const named = game.axes.slice(first, first + STEP);
          const words = inWords(named, within.slice(first, first + STEP));
          return (
            <a key={first} href={path(within.slice(0, first + STEP))}>
              {words.length > 0 ? sentence(words) : `No ${list(named.map(({ name }) => name))}`}
            </a>
          );
        })}
      </p>
      <p class="quiet">
        Levels sorted by {list(axes.map(({ name }) => name))}.{" "}
        {asked.length > STEP
          ? "A square counts its filled archive cells, and opens into the next three mechanics."
          : "A square is one archive cell, and counts its levels."}{" "}
        <span class="key people">by people</span> <span class="key bots">only by bots</span>
      </p>
      <Load what="the map" from={() => getMap({ game: game.id, axes: asked.join(), objectives })}>
        {(regions) => <Tables game={game} within={within} regions={regions} />}
      </Load>
    </section>
  );
}

interface Props {
  game: GameInfo;
  within: number[];
  regions: Region[];
}

function Tables({ game, within, regions }: Props) {
  const axes = game.axes.slice(within.length, within.length + STEP);
  const { tables, rows, columns } = layOut(axes);
  return (
    <div class={tables.length > 1 ? "maps several" : "maps"}>
      {tables.map((table) => (
        <table key={table.label} class="map island">
          {table.label && <caption>{table.label}</caption>}
          <tbody>
            <tr>
              <td class="quiet">{!table.label && "Start ↓ End →"}</td>
              {columns.map(({ label }) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ))}
            </tr>
            {rows.map((row) => (
              <tr key={row.label}>
                <th scope="row">{row.label}</th>
                {columns.map((column) => {
                  const values = crossing(table, row, column);
                  const inside = regions.filter((region) =>
                    values.every((value, axis) => region.values[axis] === value),
                  );
                  return (
                    <td key={column.label}>
                      <Square game={game} within={[...within, ...values]} regions={inside} />
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}

function Square({ game, within, regions }: Props) {
  const sum = (part: "people" | "bots" | "levels") =>
    regions.reduce((sum, region) => sum + region[part], 0);
  const next = game.axes.slice(within.length, within.length + STEP);
  const isCell = next.length === 0;
  const href = isCell
    ? archivePath("cell", { game: game.id, cell: cellText(game.axes, within) })
    : archivePath("map", { game: game.id, within: within.join("") });
  const filled = isCell ? sum("levels") : sum("people") + sum("bots");
  const holds = isCell
    ? count(filled, "level")
    : `${count(filled, "archive cell")} filled, ${sum("people")} by people`;
  const label = `${sentence(inWords(game.axes, within)) || "None of these"}: ${holds}`;
  const tone = sum("people") > 0 ? "people" : filled > 0 ? "bots" : "";
  const { rows, columns } = layOut(next);
  const place = (lines: Line[], bit: number, { values }: Region) =>
    lines.findIndex((line) =>
      line.values.every((value, axis) => ((values[STEP + axis] ?? 0) & bit) === value),
    );
  return (
    <a class={`square ${tone}`} href={href} title={label} aria-label={label}>
      {!isCell && (
        <svg viewBox="0 0 8 8" aria-hidden="true">
          {regions.map((region) => (
            <rect
              key={region}
              class={region.people > 0 ? "people" : "bots"}
              x={place(columns, 1, region) + 0.1}
              y={place(rows, 2, region) + 0.1}
              width={0.8}
              height={0.8}
              rx={region.people > 0 ? 0.4 : 0}
            />
          ))}
        </svg>
      )}
      {filled > 0 && (
        <span>
          {isCell && (tone === "people" ? "● " : "■ ")}
          {filled}
        </span>
      )}
    </a>
  );
}
