CREATE TABLE packs (
    id          TEXT PRIMARY KEY,
    game        TEXT NOT NULL,
    title       TEXT NOT NULL,
    -- As JSON, by role.
    keys        TEXT NOT NULL,
    -- As JSON: the ids of its levels in order, and which of them are removed.
    level_order TEXT NOT NULL,
    -- Each change takes the next number, and marks the levels that it changes with it.
    revision    BIGINT NOT NULL,
    created_at  BIGINT NOT NULL,
    -- When it was last changed or, to the hour, opened.
    updated_at  BIGINT NOT NULL
);

ALTER TABLE rooms ADD COLUMN pack TEXT REFERENCES packs ON DELETE CASCADE;
CREATE INDEX rooms_by_pack ON rooms (pack) WHERE pack IS NOT NULL;

-- Once a level has a room, that writes its row in the same transaction as each edit.
CREATE TABLE pack_levels (
    pack      TEXT NOT NULL REFERENCES packs ON DELETE CASCADE,
    id        TEXT NOT NULL,
    revision  BIGINT NOT NULL,
    room      TEXT UNIQUE REFERENCES rooms ON DELETE SET NULL,
    -- A JSON list of who was in the room at seen_at, which is 0 if nobody was.
    people    TEXT NOT NULL DEFAULT '[]',
    seen_at   BIGINT NOT NULL DEFAULT 0,
    name      TEXT NOT NULL,
    -- A digest of the game and the grid.
    version   TEXT NOT NULL,
    -- How hard the judge has yet to try on this version: 0 a quick look, 1 a long one, 2 no more.
    effort    BIGINT NOT NULL,
    -- These two are JSON, and about this version.
    verdict   TEXT,
    profile   TEXT,
    -- These three are JSON.
    caveats   TEXT NOT NULL,
    authors   TEXT NOT NULL,
    origin    TEXT NOT NULL,
    -- Rows, joined by line feeds.
    grid      TEXT NOT NULL,
    -- The solution that came with the level, and the version that it came with.
    given     TEXT,
    given_for TEXT NOT NULL,
    extras    TEXT,
    PRIMARY KEY (pack, id)
);
