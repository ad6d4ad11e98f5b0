-- The last revision of the file readers that was given this source's original bytes.
ALTER TABLE sources ADD COLUMN readers_revision INTEGER NOT NULL DEFAULT 1;

-- The revision of the rules that gave the frozen results.
ALTER TABLE reports ADD COLUMN rules_revision INTEGER NOT NULL DEFAULT 1;
