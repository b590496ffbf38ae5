"""Enters a Sokoban pack's contest, with a breadth-first search.

python contestant.py 'PLAY_LINK'
"""

import json
import sys
import time
from collections import deque
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

# A cell is x + yj, so that a step is a sum.
STEPS = {"u": -1j, "d": 1j, "l": -1 + 0j, "r": 1 + 0j}
MAX_POSITIONS = 200_000


def solve(rows: list[str]) -> str:
    """The fewest moves that win, or none."""
    grid = {complex(x, y): tile for y, row in enumerate(rows) for x, tile in enumerate(row)}

    def cells(tiles: str) -> frozenset[complex]:
        return frozenset(at for at, tile in grid.items() if tile in tiles)

    floor, goals = grid.keys() - cells("#"), cells(".*+")
    queue = deque((player, cells("$*"), "") for player in cells("@+"))
    seen: set[tuple[complex, frozenset[complex]]] = set()
    while queue and len(seen) < MAX_POSITIONS:
        player, boxes, moves = queue.popleft()
        if boxes == goals:
            return moves
        for letter, step in STEPS.items():
            to, beyond = player + step, player + 2 * step
            if to not in floor or (to in boxes and (beyond not in floor or beyond in boxes)):
                continue
            after = boxes ^ {to, beyond} if to in boxes else boxes
            if (to, after) not in seen:
                seen.add((to, after))
                queue.append((to, after, moves + letter))
    return ""


def ask(link: str, route: str = "", body: object = None) -> dict[str, Any]:
    """Calls one of the pack's routes. Past a limit on rate, it waits as long as it is told to."""
    page, _, key = link.partition("#")
    server, _, pack = page.rpartition("/p/")
    data = None if body is None else json.dumps(body).encode()
    url = f"{server}/api/packs/{pack}{route}?{key}"
    while True:
        try:
            with urlopen(Request(url, data, {"Content-Type": "application/json"})) as answer:
                return dict(json.load(answer))
        except HTTPError as error:
            if "Retry-After" not in error.headers:
                sys.exit(json.load(error)["detail"])
            time.sleep(int(error.headers["Retry-After"]))


def main(link: str) -> None:
    pack = ask(link)
    if pack["game"] != "sokoban":
        sys.exit("This bot plays only Sokoban.")
    for level in pack["levels"]:
        moves = solve(level["level"]["rows"])
        attempt = {"level": level["id"], "version": level["version"], "moves": moves}
        judged = ask(link, "/attempts", attempt | {"player": "contestant.py", "bot": True})
        print(level["name"], "won" if judged["won"] else "not won")
    for row in ask(link, "/leaderboard")["rows"]:
        print(f"{row['rank']}. {row['player']}: {row['won']} won in {row['moves']} moves")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
