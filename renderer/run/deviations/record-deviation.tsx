import { Group, Text } from "@mantine/core";
import {
  counted,
  type Deviation,
  type DeviationScope,
  deviationSchema,
  evaluate,
  liftedBy,
  narrowestScopes,
  type PlacedFinding,
  type Run,
  reachText,
  STATUS_LABELS,
  widenedScopes,
} from "@maskbench/rules";
import { findingTitle } from "@maskbench/rules/internal";
import { type ReactElement, useMemo } from "react";
import { z } from "zod";
import { type Choice, fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import type { OpenRun } from "../context.ts";
import { LiftedList } from "./LiftedList.tsx";

const { CheckField, ProseField, SelectField, useValue } = fieldsOf<Form>();

const formSchema = z.object({
  reason: deviationSchema.shape.reason,
  anyCheck: z.boolean().optional(),
  anyTransmitter: z.boolean().optional(),
  measuredToo: z.boolean().optional(),
  to: z.enum(["bandwidth", "run"]).optional(),
});
type Form = z.infer<typeof formSchema>;

type JudgedRun = Omit<OpenRun, "stamp" | "show">;

interface Proposal {
  open: JudgedRun;
  scopes: readonly DeviationScope[];
  /** Its place in the run's deviations: the end, or that of the one it replaces. */
  index: number;
}

function deviationsAfter(run: Run, { scopes, index }: Proposal, { reason, ...widening }: Form): Deviation[] {
  const recorded = widenedScopes(run, scopes, widening).map((scope) => ({ ...scope, reason }));
  const deviations = run.deviations ?? [];
  return [...deviations.slice(0, index), ...recorded, ...deviations.slice(index + 1)];
}

/** Judges the run again with the deviation, so that what is shown is what saving will do. */
function Preview({ proposal }: { proposal: Proposal }): ReactElement {
  const { anyCheck, anyTransmitter, measuredToo, to } = useValue<Partial<Form>>([]) ?? {};
  const { run, sources, evaluation } = proposal.open;
  const { scopes, lifted, verdict } = useMemo(() => {
    const widening = { anyCheck, anyTransmitter, measuredToo, to };
    const deviations = deviationsAfter(run, proposal, { reason: "", ...widening });
    const after = evaluate({ ...run, deviations }, sources.evidence);
    const scopes = widenedScopes(run, proposal.scopes, widening);
    const numbers = scopes.map((_, offset) => proposal.index + offset + 1);
    return { scopes, lifted: liftedBy(after, numbers), verdict: after.verdict };
  }, [run, sources, proposal, anyCheck, anyTransmitter, measuredToo, to]);
  return (
    <section className="callout" data-status={lifted.length > 0 ? "note" : "incomplete"} aria-label="What it will lift">
      <div className="lifted-list todo-entries">
        {scopes.map((scope, offset) => (
          <div key={`${scope.kind} ${reachText(scope)}`}>
            <b>Deviation {proposal.index + offset + 1}:</b> {reachText(scope)}.
          </div>
        ))}
      </div>
      <div role="status">
        It will lift {lifted.length > 0 ? counted(lifted.length, "finding") : "nothing"}. The verdict{" "}
        {verdict === evaluation.verdict ? "stays" : "becomes"} {STATUS_LABELS[verdict]}
        {verdict === "pass" && lifted.length > 0 && " with deviations"}.
      </div>
      {lifted.length > 0 && <LiftedList lifted={lifted} />}
    </section>
  );
}

/** Offers to drop only the limits that the scopes have. */
function WideningFields({ scopes }: Pick<Proposal, "scopes">): ReactElement {
  const names = (key: keyof DeviationScope): boolean => scopes.some((scope) => scope[key] !== undefined);
  const places: Choice[] = [
    [undefined, "Do not widen"],
    ...(names("configuration") ? [["bandwidth", "All of the same bandwidth"] as const] : []),
    ["run", "The whole run"],
  ];
  return (
    <Group gap="md" align="flex-end">
      {(names("configuration") || names("bandwidthMHz")) && (
        <SelectField path={["to"]} label="Widen it to" choices={places} />
      )}
      <Group gap="md" pb={6}>
        {names("check") && <CheckField path={["anyCheck"]} label="Any check" />}
        {names("transmitter") && <CheckField path={["anyTransmitter"]} label="Any transmitter" />}
        {names("untested") && <CheckField path={["measuredToo"]} label="Also once it is measured" />}
      </Group>
    </Group>
  );
}

function propose(proposal: Proposal, title: string, action: string, reason?: string): Promise<void> {
  const { open, scopes } = proposal;
  return openForm({
    title,
    action,
    size: "760px",
    schema: formSchema,
    initial: { reason },
    fields: (
      <>
        <Text>
          <b>{[...new Set(scopes.map(findingTitle))].join(", ")}.</b>{" "}
          <span className="dim">The report prints a deviation with your reason. It never lifts a failure.</span>
        </Text>
        <ProseField path={["reason"]} label="Reason" required autoFocus />
        <WideningFields scopes={scopes} />
        <Preview proposal={proposal} />
      </>
    ),
    submit: (form) => open.editor.set(["deviations"], deviationsAfter(open.editor.state.document, proposal, form)),
  });
}

/** One step, however many places the findings are in. */
export function recordDeviation(open: JudgedRun, findings: readonly PlacedFinding[]): Promise<void> {
  const scopes = narrowestScopes(open.run, open.evaluation, findings);
  return propose({ open, scopes, index: open.run.deviations?.length ?? 0 }, "Record a deviation", "Record");
}

export function widenDeviation(open: OpenRun, { reason, ...scope }: Deviation, index: number): Promise<void> {
  return propose({ open, scopes: [scope], index }, `Widen deviation ${index + 1}`, "Save", reason);
}
