import { Title } from "@mantine/core";
import { STATUS_LABELS } from "@maskbench/rules";
import { Stamp } from "lucide-react";
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";
import { Action, Page, Panel, Section } from "../../ui/layout.tsx";
import { StatusBadge } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { issueReport, saveIssued, saveReport } from "./issuing.tsx";
import { ReportFacts } from "./ReportFacts.tsx";
import { ReportPreview } from "./ReportPreview.tsx";
import "./report.css";

function IssuedReports(): ReactElement {
  const open = useRun();
  const { reports, locked } = open.issuing;
  const last = reports.at(-1);
  return (
    <Section title="Issued reports" hint="Each stays as it was issued, byte for byte.">
      {locked && last && last.verdict !== open.evaluation.verdict && (
        <div className="callout" data-status="fail">
          It was issued as “{STATUS_LABELS[last.verdict]}” by Maskbench {last.softwareVersion}. This version judges it “
          {STATUS_LABELS[open.evaluation.verdict]}”. Review it, and open a new revision if need be.
        </div>
      )}
      <DataTable
        label="Issued reports"
        rows={reports}
        columns={[
          { heading: "Revision", show: ({ revision }) => revision },
          { heading: "Issued", width: 92, show: ({ issuedOn }) => issuedOn },
          { heading: "Verdict", show: ({ verdict }) => <StatusBadge status={verdict} /> },
          { heading: "Reason", show: ({ reason }) => reason || "First issue" },
          { heading: "SHA-256", show: ({ sha256 }) => <span title={sha256}>{sha256.slice(0, 8)}…</span> },
          {
            heading: "File",
            show: ({ revision }) => (
              <Action size="compact-xs" aria-label={`Save revision ${revision}`} run={() => saveIssued(open, revision)}>
                Save
              </Action>
            ),
          },
        ]}
      />
    </Section>
  );
}

export function ReportTab(): ReactElement {
  const open = useRun();
  const { locked, reports } = open.issuing;
  return (
    <div className="split report-split">
      <div className="column">
        <Page>
          {reports.length > 0 && <IssuedReports />}
          <ReportFacts />
        </Page>
      </div>
      <section className="column detail" aria-label="Preview">
        <div className="toolbar">
          <Title order={2} className="clip">
            {locked ? `Revision ${reports.at(-1)?.revision}, as issued` : "Draft"}
          </Title>
          <span className="spacer" />
          <Action run={() => saveReport(open, "docx")}>Save Word</Action>
          <Action run={() => saveReport(open, "xlsx")}>Save workbook</Action>
          {!locked && (
            <Action variant="filled" leftSection={<Stamp size={14} />} run={() => issueReport(open)}>
              Issue
            </Action>
          )}
        </div>
        <Panel>
          <ReportPreview />
        </Panel>
      </section>
    </div>
  );
}
