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
    updates BYTEA NOT NULL,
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
    number       BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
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
    -- The id of the level that it is a remix of, which may have been withdrawn.
    parent       TEXT,
    -- The fewest moves that it is known to be won in.
    moves        BIGINT NOT NULL,
    -- As JSON.
    ratings      TEXT NOT NULL,
    published_at BIGINT NOT NULL,
    revision     BIGINT NOT NULL
);
CREATE INDEX levels_by_revision ON levels (revision);

-- One row. Each change to the archive takes the next number, and marks what it changes with it, so
-- that a server can ask what is new since it last looked.
CREATE TABLE archive (revision BIGINT NOT NULL);
INSERT INTO archive VALUES (0);

CREATE TABLE withdrawals (
    number   BIGINT PRIMARY KEY,
    id       TEXT NOT NULL,
    revision BIGINT NOT NULL
);
CREATE INDEX withdrawals_by_revision ON withdrawals (revision);

CREATE TABLE accounts (
    name       TEXT PRIMARY KEY,
    -- The name in lower case.
    folded     TEXT NOT NULL UNIQUE,
    -- An argon2 hash, as a PHC string.
    password   TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

-- Each browser that has belonged to an account, by the digest of its cookie.
CREATE TABLE visitors (
    id              TEXT PRIMARY KEY,
    account         TEXT REFERENCES accounts ON DELETE SET NULL,
    signed_in_until BIGINT NOT NULL,
    revision        BIGINT NOT NULL
);
CREATE INDEX visitors_by_account ON visitors (account);
CREATE INDEX visitors_by_revision ON visitors (revision);

-- Each pair of levels that an account has compared, the lower number first.
CREATE TABLE comparisons (
    account   TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    first     BIGINT NOT NULL,
    second    BIGINT NOT NULL,
    -- 'first', 'second' or 'equal'.
    challenge TEXT NOT NULL,
    design    TEXT NOT NULL,
    made_at   BIGINT NOT NULL,
    PRIMARY KEY (account, first, second)
);
