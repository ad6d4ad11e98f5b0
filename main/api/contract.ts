// All that the renderer may know of the main process: types.
import type { api } from "./app.ts";

export type Api = typeof api;
export type { AnalyzerCheck, CheckedQuery } from "../instruments/check/check.ts";
export type { AnalyzerIdentity } from "../instruments/input.ts";
export type { PageStep } from "../self-test/findings.ts";
export type { Backup } from "../store/backups.ts";
export type { CatalogDevice, CatalogRun } from "../store/catalog.ts";
export type { Damage } from "../store/damage.ts";
export type { HistoryEntry } from "../store/history.ts";
export type { LedgerRestore } from "../store/ledger.ts";
export type { Concern } from "../store/numbering.ts";
export type { Stored, Versioned } from "../store/records.ts";
export type { IssuedReport, Issuing, LockingReport } from "../store/reports.ts";
export type { Stake } from "../store/restoring.ts";
export type { RunFacts } from "../store/run-facts.ts";
export type { StoredRun } from "../store/runs.ts";
export type { Failure } from "./edge.ts";
