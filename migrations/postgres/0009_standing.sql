-- The last version on which the level's room has seen its intended solution fail.
ALTER TABLE pack_levels ADD COLUMN given_fails_on TEXT;
