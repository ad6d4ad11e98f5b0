-- `version` counts the saves of a record, so that a save made from an older copy is noticed.
CREATE TABLE devices (
  id TEXT PRIMARY KEY,
  version INTEGER NOT NULL,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT,
  document TEXT NOT NULL CHECK (json_valid(document))
) STRICT;

-- The document is the run file, with its own copy of the device's facts. It names files as "<sha256>/<name>".
-- It is the last column so that listing runs does not read it.
CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  device_id TEXT NOT NULL REFERENCES devices (id),
  version INTEGER NOT NULL,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT,
  document TEXT NOT NULL CHECK (json_valid(document))
) STRICT;
CREATE INDEX runs_by_device ON runs (device_id);

-- Original files, byte for byte.
CREATE TABLE files (
  sha256 TEXT PRIMARY KEY CHECK (length(sha256) = 64),
  bytes BLOB NOT NULL
) STRICT;

-- A file as it was read: as traces or as a loss, with the user's answers (JSON) where it was ambiguous.
CREATE TABLE sources (
  id INTEGER PRIMARY KEY,
  sha256 TEXT NOT NULL REFERENCES files (sha256),
  kind TEXT NOT NULL CHECK (kind IN ('trace', 'loss')),
  options TEXT NOT NULL,
  format TEXT NOT NULL,
  UNIQUE (sha256, kind, options)
) STRICT;

-- Points are little-endian 64-bit floats: levels in dBm, or losses in dB.
CREATE TABLE traces (
  source_id INTEGER NOT NULL REFERENCES sources (id),
  position INTEGER NOT NULL,
  settings TEXT NOT NULL CHECK (json_valid(settings)),
  frequencies_hz BLOB NOT NULL,
  values_db BLOB NOT NULL CHECK (length(values_db) = length(frequencies_hz)),
  PRIMARY KEY (source_id, position)
) STRICT;

-- Every file that a run has used, including those since taken out of it.
CREATE TABLE run_files (
  run_id TEXT NOT NULL REFERENCES runs (id),
  sha256 TEXT NOT NULL REFERENCES files (sha256),
  PRIMARY KEY (run_id, sha256)
) STRICT, WITHOUT ROWID;
