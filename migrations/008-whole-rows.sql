-- Migration 7 gave each row's JSON a checksum. Those stay as they are, so that damage which they show is still shown.
-- A second checksum covers the row's details: every other column. See checksums.ts.
-- A verdict or a kind that is none of those allowed is already damaged. Its checksum is that of the word which it is
-- nearest to, so it is reported, and a backup that holds that word can mend it.
INSERT INTO checksums SELECT 'devices details', id,
  checksum(id, version, name, created_at, updated_at, deleted_at) FROM devices;
INSERT INTO checksums SELECT 'runs details', id,
  checksum(id, version, name, created_at, updated_at, deleted_at, device_id) FROM runs;
INSERT INTO checksums SELECT 'lab details', id,
  checksum(id, version, name, created_at, updated_at, deleted_at) FROM lab;
INSERT INTO checksums SELECT 'reports details', run_id || '/' || revision,
  checksum(run_id, revision, issued_at, issued_on, reason,
  CASE WHEN verdict LIKE 'pa__' OR verdict LIKE '__ss' THEN 'pass'
    WHEN verdict LIKE 'fa__' OR verdict LIKE '__il' THEN 'fail' ELSE 'incomplete' END,
  software_version, rules_revision, sha256, docx_sha256, xlsx_sha256) FROM reports;
INSERT INTO checksums SELECT 'history details', uid,
  checksum(uid, record_id, at, operator, action) FROM history;
INSERT INTO checksums SELECT 'revisions details', run_id || '/' || revision,
  checksum(run_id, revision, reason) FROM revisions;
INSERT INTO checksums SELECT 'operators details', login,
  checksum(login, name) FROM operators;
INSERT INTO checksums SELECT 'sources details', id,
  checksum(id, sha256,
  iif(kind LIKE 'lo__' OR kind LIKE '__ss', 'loss', 'trace'), options, format, readers_revision, checksum) FROM sources;
INSERT INTO checksums SELECT 'run_files details', run_id || '/' || sha256,
  checksum(run_id, sha256) FROM run_files;

-- What is written through SQLite is a change and not damage, so the old checksum goes.
CREATE TRIGGER devices_outdate_details BEFORE UPDATE ON devices
BEGIN DELETE FROM checksums WHERE of_table = 'devices details' AND of_row = OLD.id; END;

CREATE TRIGGER runs_outdate_details BEFORE UPDATE ON runs
BEGIN DELETE FROM checksums WHERE of_table = 'runs details' AND of_row = OLD.id; END;

CREATE TRIGGER lab_outdate_details BEFORE UPDATE ON lab
BEGIN DELETE FROM checksums WHERE of_table = 'lab details' AND of_row = OLD.id; END;

CREATE TRIGGER reports_outdate_details BEFORE UPDATE ON reports
BEGIN DELETE FROM checksums WHERE of_table = 'reports details' AND of_row = OLD.run_id || '/' || OLD.revision; END;

CREATE TRIGGER history_outdate_details BEFORE UPDATE ON history
BEGIN DELETE FROM checksums WHERE of_table = 'history details' AND of_row = OLD.uid; END;

CREATE TRIGGER revisions_outdate_details BEFORE UPDATE ON revisions
BEGIN DELETE FROM checksums WHERE of_table = 'revisions details' AND of_row = OLD.run_id || '/' || OLD.revision; END;

CREATE TRIGGER operators_outdate_details BEFORE UPDATE ON operators
BEGIN DELETE FROM checksums WHERE of_table = 'operators details' AND of_row = OLD.login; END;

CREATE TRIGGER sources_outdate_details BEFORE UPDATE ON sources
BEGIN DELETE FROM checksums WHERE of_table = 'sources details' AND of_row = CAST(OLD.id AS TEXT); END;
