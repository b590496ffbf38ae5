// The games that the server offers. They are loaded once, before any page is shown.

import { listGames } from "./api.generated";
import type { GameId, GameInfo } from "./generated";

export let games: GameInfo[] = [];

export function setGames(offered: GameInfo[]): void {
  games = offered;
}

export const loadGames = async () => setGames(await listGames());

export function gameOf(id: GameId): GameInfo {
  const game = games.find((game) => game.id === id);
  if (!game) throw new Error(`The server did not list the game "${id}". Reload the page.`);
  return game;
}
