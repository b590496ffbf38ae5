"""A bot that, when asked, proposes the one wall that makes the solution longest.

python mason.py 'SUGGEST_LINK'
"""

import json
import sys
from typing import Any
from urllib.parse import urlsplit

import pycrdt
from websockets.exceptions import ConnectionClosed, WebSocketException
from websockets.sync.client import ClientConnection, connect

SYNC, CONTROL = 0, 100
# How many empty cells it tries at most, spread over the level.
TRIES = 150
# Each game's empty tile and wall. GET /api/games lists all the tiles.
TILES = {"baba": (".", "_"), "sokoban": ("-", "#")}


class Room:
    """A copy of the room's document, and its control messages."""

    def __init__(self, socket: ClientConnection) -> None:
        self.socket = socket
        self.doc: pycrdt.Doc[pycrdt.Map[Any]] = pycrdt.Doc()
        self.cells = self.doc.get("cells", type=pycrdt.Map)
        self.meta = self.doc.get("meta", type=pycrdt.Map)
        socket.send(pycrdt.create_sync_message(self.doc))

    def say(self, kind: str, **fields: object) -> None:
        text = json.dumps({"type": kind, **fields})
        self.socket.send(bytes([CONTROL]) + pycrdt.write_message(text.encode()))

    def wait_for(self, kind: str) -> dict[str, Any]:
        """Keeps the document up to date until a control message of this kind comes."""
        while True:
            frame = self.socket.recv(decode=False)
            if frame[0] == SYNC and (reply := pycrdt.handle_sync_message(frame[1:], self.doc)):
                self.socket.send(reply)
            elif frame[0] == CONTROL:
                message: dict[str, Any] = json.loads(pycrdt.read_message(frame[1:]))
                if message["type"] == kind:
                    return message
                if message["type"] == "refused":
                    sys.exit(f"Refused: {message['message']}")


def add_wall(room: Room, game: str) -> None:
    empty, wall = TILES[game]
    columns, rows = range(int(room.meta["width"])), range(int(room.meta["height"]))
    level = {(x, y): room.cells.get(f"{x},{y}", empty) for y in rows for x in columns}
    free = [(x, y) for x, y in level if level[x, y] == empty and not room.meta.get(f"lock.{x},{y}")]

    def solution(candidate: dict[tuple[int, int], str]) -> str:
        """The server's solution, which has no moves if it finds none."""
        text = ["".join(candidate[x, y] for x in columns) for y in rows]
        room.say("judge", level={"game": game, "rows": text}, time_limit_ms=100)
        return str(room.wait_for("judged")["verdict"].get("solution", ""))

    wins = {at: solution(level | {at: wall}) for at in free[:: len(free) // TRIES + 1]}
    longest = max(wins.values(), key=len, default="")
    if len(longest) > len(solution(level)):
        x, y = max(wins, key=lambda at: len(wins[at]))
        change = {"at": {"x": x, "y": y}, "before": empty, "after": wall}
        reason = f"Takes {len(longest)} moves."
        room.say("propose_with", changes=[change], reason=reason, solution=longest, topic="wall")
    else:
        room.say("chat", text="I found no wall that makes the way longer.")


def main(link: str) -> None:
    # http://HOST/r/ROOM#key=KEY is served at ws://HOST/ws/ROOM?key=KEY.
    url = urlsplit(link)
    scheme, path = url.scheme.replace("http", "ws"), url.path.replace("/r/", "/ws/")
    with connect(f"{scheme}://{url.netloc}{path}?{url.fragment}", max_size=None) as socket:
        room = Room(socket)
        card = {"about": "Makes the way longer.", "tasks": [{"id": "wall", "label": "Add a wall"}]}
        room.say("hello", name="Mason", bot=card)
        game = room.wait_for("welcome")["game"]
        print("Mason is in the room. Press its button under Design.")
        while True:
            room.wait_for("asked")
            add_wall(room, game)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        main(sys.argv[1])
    except ConnectionClosed as closed:
        sys.exit(closed.rcvd.reason if closed.rcvd else "The connection broke.")
    except (WebSocketException, OSError) as error:
        sys.exit(f"No connection: {error}")
