-- What testers have sent since the pack's attempts were last measured against their limit.
ALTER TABLE packs ADD COLUMN unmeasured_bytes BIGINT NOT NULL DEFAULT 0;

-- Each version of a level that a tester was given, so that later edits do not change what they play.
CREATE TABLE played_versions (
    number   BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    pack     TEXT NOT NULL,
    level    TEXT NOT NULL,
    -- A digest of the game and the grid.
    version  TEXT NOT NULL,
    -- Rows, joined by line feeds.
    grid     TEXT NOT NULL,
    given_at BIGINT NOT NULL,
    UNIQUE (pack, level, version),
    FOREIGN KEY (pack, level) REFERENCES pack_levels (pack, id) ON DELETE CASCADE
);

-- The long columns come last, so that results read past none of them.
CREATE TABLE attempts (
    number    BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    played    BIGINT NOT NULL REFERENCES played_versions ON DELETE CASCADE,
    -- Digests: of the tester's secret or name, of the id that they chose, and of their address.
    tester    BIGINT NOT NULL,
    token     BIGINT,
    source    BIGINT NOT NULL,
    player    TEXT NOT NULL,
    -- Each 0 or 1.
    bot       BIGINT NOT NULL,
    ended     BIGINT NOT NULL,
    -- A digest of the way that it wins. Null unless it does.
    way       BIGINT,
    moves     BIGINT NOT NULL,
    undos     BIGINT NOT NULL,
    restarts  BIGINT NOT NULL,
    millis    BIGINT,
    posted_at BIGINT NOT NULL,
    -- What it counts for against the pack's limit.
    bytes     BIGINT NOT NULL,
    way_text  TEXT,
    -- Four bytes for each cell visited: column, row, visits, and 1 if the attempt stopped there.
    trail     BYTEA NOT NULL,
    -- The moves that stood at the end, and all that was pressed if that is more.
    line      TEXT NOT NULL,
    inputs    TEXT,
    UNIQUE (played, tester, token)
);

CREATE TABLE comments (
    number    BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    played    BIGINT NOT NULL REFERENCES played_versions ON DELETE CASCADE,
    source    BIGINT NOT NULL,
    bytes     BIGINT NOT NULL,
    posted_at BIGINT NOT NULL,
    -- Where the player stood, as JSON.
    cell      TEXT NOT NULL,
    player    TEXT NOT NULL,
    text      TEXT NOT NULL,
    line      TEXT NOT NULL
);
CREATE INDEX comments_by_version ON comments (played);
