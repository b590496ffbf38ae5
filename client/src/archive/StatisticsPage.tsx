// The archive in charts.

import type { ComponentChildren } from "preact";
import { getStatistics } from "../api.generated";
import type { GameInfo, Statistics } from "../generated";
import { MAKERS } from "../pages/LevelFacts";
import { archivePath, profilePath } from "../routes";
import { Load } from "../ui/Load";
import { shortByline } from "../wording";
import type { TabProps } from "./tab";

export function StatisticsPage({ game }: TabProps) {
  return (
    <Load what="the statistics" from={() => getStatistics({ game: game.id })}>
      {(statistics) => <Charts game={game} statistics={statistics} />}
    </Load>
  );
}

type Bar = [label: string, value: number, href?: string];

function Charts({ game, statistics }: { game: GameInfo; statistics: Statistics }) {
  const { cells, cells_by_people, cells_by_bots, makers, axes, lengths, authors } = statistics;
  const filled = cells_by_people + cells_by_bots;
  const share = (filled / cells).toLocaleString(undefined, {
    style: "percent",
    maximumSignificantDigits: 2,
  });
  const mechanics = (bit: number): Bar[] =>
    game.axes.map(({ name }, axis) => [
      name,
      (axes[axis] ?? []).reduce((sum, levels, value) => sum + (value & bit ? levels : 0), 0),
    ]);
  const band = (from: number, next?: { from: number }) =>
    next ? `${from} to ${next.from - 1}` : `${from} or more`;
  return (
    <div class="charts">
      <Chart
        title="Coverage"
        bars={[
          ["By people", cells_by_people],
          ["Only by bots", cells_by_bots],
        ]}
      >
        <strong>{filled.toLocaleString()}</strong> of {cells.toLocaleString()} archive cells are
        filled: {share}.
      </Chart>
      <Chart title="Levels" bars={makers.map(({ made_by, levels }) => [MAKERS[made_by], levels])} />
      {game.axes[0]?.sort === "mechanic" ? (
        <>
          <Chart title="Mechanics at the start" bars={mechanics(2)} />
          <Chart title="Mechanics at the end" bars={mechanics(1)} />
        </>
      ) : (
        game.axes.map(({ name, values }, axis) => (
          <Chart
            key={name}
            title={name}
            bars={values.map((words, value) => [words, axes[axis]?.[value] ?? 0])}
          />
        ))
      )}
      <Chart
        title="Moves to win"
        bars={lengths.map(({ from, levels }, index) => [band(from, lengths[index + 1]), levels])}
      />
      <Chart
        title="Top authors"
        bars={authors.map(({ author, account, levels }) => [
          shortByline([author]),
          levels,
          account
            ? profilePath(author.name)
            : archivePath("search", { game: game.id, author: author.name }),
        ])}
      />
    </div>
  );
}

function Chart(props: { title: string; bars: Bar[]; children?: ComponentChildren }) {
  const { title, bars, children } = props;
  const most = Math.max(1, ...bars.map(([, value]) => value));
  return (
    <section class="chart island" aria-label={title}>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      <table>
        <tbody>
          {bars.map(([label, value, href]) => (
            <tr key={label + href}>
              <th scope="row">{href ? <a href={href}>{label}</a> : label}</th>
              <td>
                <span style={{ width: `${(80 * value) / most}%` }} />
                {value.toLocaleString()}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
