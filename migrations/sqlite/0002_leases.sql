-- A write names its room's epoch. Here it stays 0, as a lock keeps the file to one server.
ALTER TABLE rooms ADD COLUMN epoch INTEGER NOT NULL DEFAULT 0;
