// Who has won the most of a pack's levels, and in the fewest moves.

import "../styles/playtest.css";
import { Bot } from "lucide-preact";
import { getLeaderboard } from "../api.generated";
import { Failure } from "../ui/Failure";
import { usePolled } from "../ui/usePolled";

export function Leaderboard({ link }: { link: { id: string; key: string } }) {
  const { value, error } = usePolled(() => getLeaderboard(link), [link.id, link.key]);
  if (!value) return error ? <Failure error={error} /> : <span class="spinner" />;
  if (value.rows.length === 0) return <p class="quiet">Nobody has won a level yet.</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div class="leaderboard" tabIndex={0}>
      <table class="figures" aria-label="Leaderboard">
        <thead>
          <tr>
            <th scope="col">Player</th>
            <th scope="col">Levels won</th>
            <th scope="col">Moves</th>
          </tr>
        </thead>
        <tbody>
          {value.rows.map((row, place) => (
            <tr key={place}>
              <th scope="row">
                <span class="hstack">
                  <span class="ordinal">{row.rank}</span>
                  <PlayerName {...row} />
                </span>
              </th>
              <td>
                {row.won} of {value.levels}
              </td>
              <td>{row.moves.toLocaleString()}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function PlayerName({ player, bot }: { player: string; bot?: boolean }) {
  return (
    <span class="player-name hstack">
      <strong title={player}>{player}</strong>
      {bot && (
        <span class="label bot">
          <Bot />
          Bot
        </span>
      )}
    </span>
  );
}
