// All that the renderer may know of the main process: types.
import type { api } from "./app.ts";

export type Api = typeof api;
export type { AnalyzerCheck, CheckedQuery } from "../instruments/check/check.ts";
export type { AnalyzerIdentity } from "../instruments/input.ts";
export type { PageStep } from "../self-test/findings.ts";
export type { Backup } from "../store/backups/backups.ts";
export type { Budget } from "../store/backups/budget.ts";
export type { Stake } from "../store/backups/stake.ts";
export type { AcceptableTable } from "../store/integrity/checksums.ts";
export type { Damage } from "../store/integrity/damage.ts";
export type { CatalogDevice, CatalogRun } from "../store/records/catalog.ts";
export type { HistoryEntry } from "../store/records/history.ts";
export type { Versioned } from "../store/records/records.ts";
export type { RunFacts } from "../store/records/run-facts.ts";
export type { StoredRun } from "../store/records/runs.ts";
export type { LedgerRestore } from "../store/reports/ledger.ts";
export type { Concern } from "../store/reports/numbering.ts";
export type { IssuedReport, Issuing, LockingReport } from "../store/reports/reports.ts";
export type { Failure } from "./edge.ts";
