-- How good a puzzle the level is, in hundredths. Null until a server has worked that out.
ALTER TABLE levels ADD COLUMN score BIGINT;
CREATE INDEX levels_unscored ON levels (number) WHERE score IS NULL;

-- Difficulty has a new scale, so the judge is to look at solved levels again. It keeps their verdicts.
UPDATE pack_levels SET effort = 0 WHERE profile IS NOT NULL;
