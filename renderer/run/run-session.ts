import { findTrace, type Instrument, type Run, runSchema, sameSerial, sourcesOf, traceUsesOf } from "@maskbench/rules";
import type { Issuing, LockingReport, StoredRun } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { OPERATOR, queryClient, refreshCatalog } from "../api/queries.ts";
import { SavingEditor } from "../editing/saving-editor.ts";
import { SourceCache } from "../files/sources.ts";
import { type LabSession, labSession } from "../lab/lab-session.ts";
import { nextFrame } from "../ui/next-frame.ts";
import { withStamps } from "./stamps/stamping.ts";

export interface RunSession {
  id: string;
  deviceId: string;
  editor: SavingEditor<Run>;
  /** Holds every file that the run names, at any step of its undo history. */
  sources: SourceCache;
  lab: LabSession;
  /** As of the editor's last load. */
  readonly issuing: Issuing;
  /** The report that locks the run. */
  readonly issued: LockingReport | undefined;
}

export async function loadRun(
  id: string,
  sources: SourceCache,
): Promise<StoredRun & { issuing: Issuing; issued?: LockingReport }> {
  const stored = await json(api.runs[":id"].$get({ param: { id } }));
  await sources.load(sourcesOf(stored.document));
  return stored;
}

/** A new trace's serial number picks its instrument from the register. */
function withInstruments(run: Run, before: Run, register: readonly Instrument[], { evidence }: SourceCache): Run {
  if (register.length === 0) return run;
  const known = new Set(traceUsesOf(before).map(({ file }) => file));
  const serials = traceUsesOf(run)
    .filter(({ file }) => !known.has(file))
    .map((use) => findTrace(evidence, use).settings.serial);
  const listed = run.instruments ?? [];
  const picked = register.filter(
    ({ serial }) =>
      serials.some((other) => sameSerial(serial, other)) && !listed.some((other) => sameSerial(serial, other.serial)),
  );
  return picked.length === 0 ? run : { ...run, instruments: [...listed, ...picked] };
}

export async function openRun(id: string): Promise<RunSession> {
  const sources = new SourceCache();
  let issuing: Issuing;
  let issued: LockingReport | undefined;
  const load = async (): Promise<StoredRun & { lock?: string }> => {
    const stored = await loadRun(id, sources);
    ({ issuing, issued } = stored);
    return {
      ...stored,
      lock: issuing.locked ? "This run is locked by its issued report. Open a new revision to change it." : undefined,
    };
  };
  const [stored, lab] = await Promise.all([load(), labSession(), queryClient.ensureQueryData(OPERATOR)]);
  const editor = new SavingEditor<Run>(runSchema, stored, {
    load,
    async save(edited) {
      // The edit's results are painted first, since the handler competes with the page for the cores.
      await nextFrame();
      return json(api.runs[":id"].$put({ param: { id }, json: edited }));
    },
    saved: (before, after) =>
      (before.name !== after.name || before.report?.number !== after.report?.number) && refreshCatalog(),
  });
  editor.complete = (run, before) => {
    const operator = queryClient.getQueryData<{ name: string }>(OPERATOR.queryKey)?.name;
    const stamped = withStamps(run, before, { operator, now: new Date(), evidence: sources.evidence });
    return withInstruments(stamped, before, lab.editor.state.document.instruments ?? [], sources);
  };
  return {
    id,
    deviceId: stored.deviceId,
    editor,
    sources,
    lab,
    get issuing() {
      return issuing;
    },
    get issued() {
      return issued;
    },
  };
}
