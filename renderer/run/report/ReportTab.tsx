import { Group, Title } from "@mantine/core";
import { Stamp } from "lucide-react";
import type { ReactElement } from "react";
import { Link } from "wouter";
import type { IssuedReport } from "../../../main/api/contract.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { Action, Page, Panel, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { standingOf } from "../review/review-actions.tsx";
import { IssuedVerdict } from "./IssuedVerdict.tsx";
import { issueReport, saveIssued, saveReport } from "./issuing.tsx";
import { ReportFacts } from "./ReportFacts.tsx";
import { ReportPreview } from "./ReportPreview.tsx";
import "./report.css";

const ISSUED_FILES = [
  { format: "pdf", name: "PDF", hash: "sha256" },
  { format: "docx", name: "Word", hash: "docxSha256" },
  { format: "xlsx", name: "Workbook", hash: "xlsxSha256" },
] as const;

function IssuedFiles({ report }: { report: IssuedReport }): ReactElement {
  const open = useRun();
  return (
    <Group gap={4}>
      {ISSUED_FILES.filter(({ hash }) => report[hash]).map(({ format, name, hash }) => (
        <span key={format} title={`SHA-256 ${report[hash]}`}>
          <Action
            size="compact-xs"
            aria-label={`Save revision ${report.revision}: ${name}`}
            run={() => saveIssued(open, report.revision, format)}
          >
            {name}
          </Action>
        </span>
      ))}
    </Group>
  );
}

function IssuedReports(): ReactElement {
  const open = useRun();
  const { reports } = open.issuing;
  return (
    <Section title="Issued reports" hint="Each stays as it was issued, byte for byte. Point at a file for its SHA-256.">
      <DataTable
        label="Issued reports"
        rows={reports}
        columns={[
          { heading: "Revision", width: 66, show: ({ revision }) => revision },
          { heading: "Issued", width: 92, show: ({ issuedOn }) => issuedOn },
          {
            heading: "Verdict and reason",
            show: (report) => (
              <>
                <IssuedVerdict report={report} />
                <div>{report.reason || "First issue"}</div>
              </>
            ),
          },
          { heading: "Save", width: 205, show: (report) => <IssuedFiles report={report} /> },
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
          {!locked && !standingOf(open).approval && (
            <Link href={`/runs/${open.id}/todo`} className="link nowrap">
              Not approved
            </Link>
          )}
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
