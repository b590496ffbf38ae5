-- The name of the collection that a level was imported from.
ALTER TABLE levels ADD COLUMN collection TEXT;
-- A JSON list of the rooms that the level was copied from unchanged. They can publish over it.
ALTER TABLE levels ADD COLUMN copied_from TEXT NOT NULL DEFAULT '[]';
-- Set while the operator keeps the level out. The row stays, so that it cannot be added again.
ALTER TABLE levels ADD COLUMN removed_at BIGINT;

-- The same for all the browsers of one deleted account, so that they keep what it made.
ALTER TABLE visitors ADD COLUMN former_account TEXT;
CREATE INDEX visitors_by_former_account ON visitors (former_account);
