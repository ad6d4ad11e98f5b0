import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { runWith } from "../../api/testing/bench.ts";
import { openDatabase } from "../database/database.ts";
import { keptDatabase } from "../testing/kept.ts";
import { appendLedger, knownIssues, ledgerFile, readLedger } from "./ledger.ts";
import { lostIssues } from "./numbering.ts";

const DRAFT = runWith({}, { report: { number: "SYNTHETIC-1", revisions: [{}] } });
const withoutChecks = (text) => text.replace(/,"check":"\w+"/g, "");
const otherNumber = (text) => text.replace("SYNTHETIC-1", "SYNTHETIC-7");
const otherHash = (text) => text.replace(/"sha256":"./, '"sha256":"x');

/** A released database, whose one report is also in the backup from before its upgrade. */
function upgraded(spoil) {
  const dataDir = keptDatabase(7);
  const db = openDatabase(dataDir);
  onTestFinished(() => void db.close());
  const issues = knownIssues(dataDir, db);
  const text = spoil(readFileSync(ledgerFile(dataDir), "utf8"));
  writeFileSync(ledgerFile(dataDir), text);
  const kept = () =>
    readdirSync(dataDir)
      .filter((name) => name.startsWith("ledger.damaged"))
      .map((name) => readFileSync(`${dataDir}/${name}`, "utf8"));
  return { dataDir, db, issues, text, kept };
}

test.each([
  ["a changed digit", otherNumber],
  ["a changed hash", otherHash],
  ["a changed digit from before the checks", (text) => otherNumber(withoutChecks(text))],
  ["a changed hash from before the checks", (text) => otherHash(withoutChecks(text))],
  ["a torn line", (text) => text.slice(0, 60)],
])("a ledger with %s is kept, and rebuilt from the backups alone", (_, spoil) => {
  const { dataDir, issues, text, kept } = upgraded(spoil);
  expect(knownIssues(dataDir, undefined)).toEqual(issues);
  expect(readLedger(dataDir)).toMatchObject([{ number: "SYNTHETIC-1", revision: 1 }]);
  expect(kept()).toEqual([text]);
});

test("an emptied ledger is filled from the backups", () => {
  expect(knownIssues(upgraded(() => "").dataDir, undefined)).toMatchObject([{ number: "SYNTHETIC-1" }]);
});

test("a released ledger is read whole and given checks, with what only it remembers", () => {
  const restore = {
    kind: "restored",
    at: "2026-01-02T00:00:00.000Z",
    operator: "A",
    reports: ["SYNTHETIC-7 revision 1"],
  };
  const { dataDir, db, kept } = upgraded((text) =>
    withoutChecks(`${text}${otherHash(otherNumber(text))}\n${JSON.stringify(restore)}`),
  );
  knownIssues(dataDir, db);
  expect(readLedger(dataDir)).toMatchObject([{ number: "SYNTHETIC-1" }, { number: "SYNTHETIC-7" }, restore]);
  expect(readFileSync(ledgerFile(dataDir), "utf8").match(/"check"/g)).toHaveLength(3);
  expect(kept()).toEqual([]);
});

test("the database holds its number even against a ledger that looks sound", () => {
  const { dataDir, db, issues } = upgraded(() => "");
  appendLedger(dataDir, [{ ...issues[0], number: "SYNTHETIC-7" }]);
  expect(() => lostIssues(db, DRAFT)).toThrow(/SYNTHETIC-1 revision 1 has already been issued/);
});

test("a backup holds a number that has lost its whole line and its row", () => {
  const { dataDir, db, issues } = upgraded(() => "");
  appendLedger(dataDir, [{ ...issues[0], number: "SYNTHETIC-7", sha256: "other" }]);
  db.exec("DROP TRIGGER reports_are_kept; DELETE FROM reports");
  expect(lostIssues(db, DRAFT)).toEqual(issues);
});
