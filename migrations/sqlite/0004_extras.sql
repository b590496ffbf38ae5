-- What the level's file said that Tilejam does not edit, such as its music. Opaque text.
ALTER TABLE levels ADD COLUMN extras TEXT;
