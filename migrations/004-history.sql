-- One row for each action on a device, a run or the lab, written in that action's transaction.
-- `uid` stays the same on every workstation. `changes` is a JSON list of { place, from, to }.
CREATE TABLE history (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL UNIQUE,
  record_id TEXT NOT NULL,
  at TEXT NOT NULL,
  operator TEXT NOT NULL,
  action TEXT NOT NULL,
  changes TEXT NOT NULL CHECK (json_valid(changes))
) STRICT;
CREATE INDEX history_by_record ON history (record_id);

CREATE TRIGGER history_stays BEFORE UPDATE ON history
BEGIN SELECT raise(ABORT, 'The history cannot be changed.'); END;

CREATE TRIGGER history_is_kept BEFORE DELETE ON history
BEGIN SELECT raise(ABORT, 'The history cannot be deleted.'); END;

-- The name under which a login's changes are logged, where it is not the login itself.
CREATE TABLE operators (
  login TEXT PRIMARY KEY,
  name TEXT NOT NULL
) STRICT;
