-- The Word file and the workbook that were issued with the PDF. Earlier reports have neither.
ALTER TABLE reports ADD COLUMN docx_sha256 TEXT REFERENCES files (sha256);
ALTER TABLE reports ADD COLUMN xlsx_sha256 TEXT REFERENCES files (sha256);
