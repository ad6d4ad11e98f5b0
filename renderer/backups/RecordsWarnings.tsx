import { Alert } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { useRecordsState } from "./recovering.ts";

/** Above every page, for as long as the records are at risk. */
export function RecordsWarnings(): ReactElement {
  const { folderRisk, problem } = useRecordsState() ?? {};
  const warnings = [folderRisk, problem].filter(Boolean);
  return (
    <>
      {warnings.map((warning) => (
        <Alert key={warning} color="orange" radius={0} py={6} flex="none">
          {warning} <Link href="/backups">Open Backups</Link>
        </Alert>
      ))}
    </>
  );
}
