-- What testers have sent since the pack's attempts were last measured against their limit.
ALTER TABLE packs ADD COLUMN unmeasured_bytes INTEGER NOT NULL DEFAULT 0;

-- Each version of a level that a tester was given, so that later edits do not change what they play.
CREATE TABLE played_versions (
    number   INTEGER PRIMARY KEY AUTOINCREMENT,
    pack     TEXT NOT NULL,
    level    TEXT NOT NULL,
    -- A digest of the game and the grid.
    version  TEXT NOT NULL,
    -- Rows, joined by line feeds.
    grid     TEXT NOT NULL,
    given_at INTEGER NOT NULL,
    UNIQUE (pack, level, version),
    FOREIGN KEY (pack, level) REFERENCES pack_levels (pack, id) ON DELETE CASCADE
);

-- The long columns come last, so that results read past none of them.
CREATE TABLE attempts (
    number    INTEGER PRIMARY KEY AUTOINCREMENT,
    played    INTEGER NOT NULL REFERENCES played_versions ON DELETE CASCADE,
    -- Digests: of the tester's secret or name, of the id that they chose, and of their address.
    tester    INTEGER NOT NULL,
    token     INTEGER,
    source    INTEGER NOT NULL,
    player    TEXT NOT NULL,
    -- Each 0 or 1.
    bot       INTEGER NOT NULL,
    ended     INTEGER NOT NULL,
    -- A digest of the way that it wins. Null unless it does.
    way       INTEGER,
    moves     INTEGER NOT NULL,
    undos     INTEGER NOT NULL,
    restarts  INTEGER NOT NULL,
    millis    INTEGER,
    posted_at INTEGER NOT NULL,
    -- What it counts for against the pack's limit.
    bytes     INTEGER NOT NULL,
    way_text  TEXT,
    -- Four bytes for each cell visited: column, row, visits, and 1 if the attempt stopped there.
    trail     BLOB NOT NULL,
    -- The moves that stood at the end, and all that was pressed if that is more.
    line      TEXT NOT NULL,
    inputs    TEXT,
    UNIQUE (played, tester, token)
);

CREATE TABLE comments (
    number    INTEGER PRIMARY KEY AUTOINCREMENT,
    played    INTEGER NOT NULL REFERENCES played_versions ON DELETE CASCADE,
    source    INTEGER NOT NULL,
    bytes     INTEGER NOT NULL,
    posted_at INTEGER NOT NULL,
    -- Where the player stood, as JSON.
    cell      TEXT NOT NULL,
    player    TEXT NOT NULL,
    text      TEXT NOT NULL,
    line      TEXT NOT NULL
);
CREATE INDEX comments_by_version ON comments (played);
