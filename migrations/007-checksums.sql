-- Of the points and their settings. A source that has none is read again from its original file.
ALTER TABLE sources ADD COLUMN checksum TEXT;

-- Of each row's JSON, since a changed digit still parses. Maskbench's own connection writes them: see checksums.ts.
CREATE TABLE checksums (
  of_table TEXT NOT NULL,
  of_row TEXT NOT NULL,
  checksum TEXT NOT NULL,
  PRIMARY KEY (of_table, of_row)
) STRICT, WITHOUT ROWID;

INSERT INTO checksums SELECT 'devices', id, checksum(document) FROM devices;
INSERT INTO checksums SELECT 'runs', id, checksum(document) FROM runs;
INSERT INTO checksums SELECT 'lab', id, checksum(document) FROM lab;
INSERT INTO checksums SELECT 'reports', run_id || '/' || revision, checksum(run, results) FROM reports;
INSERT INTO checksums SELECT 'history', uid, checksum(changes) FROM history;

-- What is written through SQLite is a change and not damage, so the old checksum goes.
CREATE TRIGGER devices_outdate_checksum BEFORE UPDATE OF document ON devices
BEGIN DELETE FROM checksums WHERE of_table = 'devices' AND of_row = OLD.id; END;

CREATE TRIGGER runs_outdate_checksum BEFORE UPDATE OF document ON runs
BEGIN DELETE FROM checksums WHERE of_table = 'runs' AND of_row = OLD.id; END;

CREATE TRIGGER lab_outdate_checksum BEFORE UPDATE OF document ON lab
BEGIN DELETE FROM checksums WHERE of_table = 'lab' AND of_row = OLD.id; END;

CREATE TRIGGER reports_outdate_checksum BEFORE UPDATE OF run, results ON reports
BEGIN DELETE FROM checksums WHERE of_table = 'reports' AND of_row = OLD.run_id || '/' || OLD.revision; END;
