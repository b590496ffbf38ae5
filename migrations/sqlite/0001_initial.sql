-- Times are milliseconds since 1970.

CREATE TABLE rooms (
    id         TEXT PRIMARY KEY,
    game       TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL
);

-- A room's document. In order, the rows hold a snapshot and then the Yjs updates since.
CREATE TABLE room_log (
    room    TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    seq     BIGINT NOT NULL,
    -- One or more, each after its length as four bytes, big-endian.
    updates BLOB NOT NULL,
    PRIMARY KEY (room, seq)
);

-- All else that a room keeps: keys, credits, proposals, chat and play.
CREATE TABLE room_records (
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (room, name)
);

-- The rooms that their owners have listed.
CREATE TABLE lobby (
    room       TEXT PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
    json       TEXT NOT NULL,
    heads      BIGINT NOT NULL,
    written_at BIGINT NOT NULL
);

CREATE TABLE levels (
    -- The order of publication.
    number       INTEGER PRIMARY KEY AUTOINCREMENT,
    -- A digest of the game and the grid, so a level can be here only once.
    id           TEXT NOT NULL UNIQUE,
    game         TEXT NOT NULL,
    name         TEXT NOT NULL,
    -- Rows, joined by line feeds.
    grid         TEXT NOT NULL,
    solution     TEXT NOT NULL,
    cell         TEXT NOT NULL,
    -- A JSON list.
    authors      TEXT NOT NULL,
    -- Set for starter levels alone.
    lesson       TEXT,
    published_at BIGINT NOT NULL
);
