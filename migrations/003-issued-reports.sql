-- An issued report: the PDF (in `files`), the run as it was judged, and the results that it showed.
CREATE TABLE reports (
  run_id TEXT NOT NULL REFERENCES runs (id),
  revision INTEGER NOT NULL CHECK (revision >= 1),
  issued_at TEXT NOT NULL,
  issued_on TEXT NOT NULL,
  reason TEXT NOT NULL,
  verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'incomplete')),
  software_version TEXT NOT NULL,
  sha256 TEXT NOT NULL REFERENCES files (sha256),
  run TEXT NOT NULL CHECK (json_valid(run)),
  results TEXT NOT NULL CHECK (json_valid(results)),
  PRIMARY KEY (run_id, revision)
) STRICT;

-- Why a revision was opened. A run is locked while its last report has no later row here.
CREATE TABLE revisions (
  run_id TEXT NOT NULL REFERENCES runs (id),
  revision INTEGER NOT NULL,
  reason TEXT NOT NULL CHECK (trim(reason) <> ''),
  PRIMARY KEY (run_id, revision)
) STRICT;

CREATE VIEW locked_runs AS
SELECT run_id FROM reports
GROUP BY run_id
HAVING max(revision) >= (SELECT coalesce(max(revision), 0) FROM revisions WHERE revisions.run_id = reports.run_id);

CREATE TRIGGER locked_runs_stay BEFORE UPDATE OF document ON runs
WHEN OLD.id IN (SELECT run_id FROM locked_runs WHERE run_id = OLD.id)
BEGIN SELECT raise(ABORT, 'This run is locked by its issued report. Open a new revision to change it.'); END;

CREATE TRIGGER reports_stay BEFORE UPDATE ON reports
BEGIN SELECT raise(ABORT, 'An issued report cannot be changed.'); END;

CREATE TRIGGER reports_are_kept BEFORE DELETE ON reports
BEGIN SELECT raise(ABORT, 'An issued report cannot be deleted.'); END;

CREATE TRIGGER issued_runs_are_kept BEFORE UPDATE OF deleted_at ON runs
WHEN NEW.deleted_at IS NOT NULL AND EXISTS (SELECT 1 FROM reports WHERE run_id = OLD.id)
BEGIN SELECT raise(ABORT, 'A run with an issued report cannot be deleted.'); END;

CREATE TRIGGER issued_devices_are_kept BEFORE UPDATE OF deleted_at ON devices
WHEN NEW.deleted_at IS NOT NULL AND EXISTS (SELECT 1 FROM reports JOIN runs ON runs.id = run_id WHERE device_id = OLD.id)
BEGIN SELECT raise(ABORT, 'A device with an issued report cannot be deleted.'); END;

CREATE TRIGGER files_stay BEFORE UPDATE ON files
BEGIN SELECT raise(ABORT, 'A stored file cannot be changed.'); END;
