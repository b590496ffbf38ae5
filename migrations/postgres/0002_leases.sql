-- The servers of a cluster. A node owns its rooms only until its lease expires.
CREATE TABLE nodes (
    id         TEXT PRIMARY KEY,
    expires_at TIMESTAMPTZ NOT NULL
);

-- The node that last opened the room, unless it has closed it again.
ALTER TABLE rooms ADD COLUMN owner TEXT;
-- Grows each time that the room is opened. A write names its epoch, and fails under any other.
ALTER TABLE rooms ADD COLUMN epoch BIGINT NOT NULL DEFAULT 0;
