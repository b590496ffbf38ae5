-- The archive's packs. One outlives the team's pack that it was published from.
CREATE TABLE archived_packs (
    id           TEXT PRIMARY KEY,
    -- What it was made from, such as 'pack ID' or 'collection GAME NAME', so that this makes no second.
    source       TEXT NOT NULL UNIQUE,
    game         TEXT NOT NULL,
    title        TEXT NOT NULL,
    published_at BIGINT NOT NULL,
    -- Set while the operator keeps the pack out. The row stays, so that it cannot be added again.
    removed_at   BIGINT
);
CREATE INDEX archived_packs_by_age ON archived_packs (published_at);

CREATE TABLE archived_pack_levels (
    pack  TEXT NOT NULL REFERENCES archived_packs ON DELETE CASCADE,
    level TEXT NOT NULL REFERENCES levels (id) ON DELETE CASCADE,
    -- Rises along the pack, with gaps.
    rank  BIGINT NOT NULL,
    -- The level's name in this pack.
    name  TEXT NOT NULL,
    PRIMARY KEY (pack, level, rank)
);
CREATE INDEX archived_pack_levels_by_level ON archived_pack_levels (level);

-- Each collection that was imported before becomes a pack, in the order in which its levels came.
INSERT INTO archived_packs (id, source, game, title, published_at)
SELECT MIN(id), 'collection ' || game || ' ' || collection, game, collection, MIN(published_at)
FROM levels WHERE collection IS NOT NULL GROUP BY game, collection;

INSERT INTO archived_pack_levels (pack, level, rank, name)
SELECT archived_packs.id, levels.id, levels.number, levels.name
FROM levels JOIN archived_packs ON source = 'collection ' || levels.game || ' ' || collection;
