-- One row: what the lab enters once, such as its cables and attenuators.
CREATE TABLE lab (
  id TEXT PRIMARY KEY CHECK (id = 'lab'),
  version INTEGER NOT NULL,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT CHECK (deleted_at IS NULL),
  document TEXT NOT NULL CHECK (json_valid(document))
) STRICT;

INSERT INTO lab VALUES ('lab', 1, 'Lab', strftime('%Y-%m-%dT%H:%M:%fZ'), strftime('%Y-%m-%dT%H:%M:%fZ'), NULL, '{}');
