// What speaks against each file of an import. The rules judge the run as it would be, so "Ready" means no finding.
import {
  channelDoubts,
  type Evaluation,
  type Evidence,
  evaluate,
  findingsAbout,
  placeText,
  type Run,
  readingsAt,
  type TraceUse,
} from "@maskbench/rules";
import { type Answers, answered, isRequired, settingsText } from "../inputs/lacking-settings.ts";
import { addRows, type ImportRow, refusalOf, replaced, rivalOf, statedBy, traceOf } from "./import-plan.ts";

export interface RemarkedRow {
  row: ImportRow;
  remarks: string[];
}

/** The row already names the file. */
const aboutIt = (text: string, name: string): string =>
  ` ${text}`.replaceAll(` ${name}`, " it").trim().replace(/^it /, "It ");

/** The run as it would be with the rows imported, judged. */
export interface Trial {
  rows: readonly ImportRow[];
  run: Run;
  answers: Answers;
  uses: Map<ImportRow, TraceUse>;
  evaluation: Evaluation;
}

export function trialOf(rows: readonly ImportRow[], run: Run, evidence: Evidence, answers: Answers): Trial {
  const imported = structuredClone(run);
  const uses = addRows(imported, rows, answers);
  return { rows, run, answers, uses, evaluation: evaluate(imported, evidence) };
}

/** As `trialOf`, but asked again about the same rows, run and answers, it does not judge again. */
export function trialsWith(evidence: Evidence): (rows: readonly ImportRow[], run: Run, answers: Answers) => Trial {
  let last: Trial | undefined;
  return (rows, run, answers) => {
    if (last?.rows !== rows || last.run !== run || last.answers !== answers)
      last = trialOf(rows, run, evidence, answers);
    return last;
  };
}

export function remarkOn({ rows, run, answers, uses, evaluation }: Trial): RemarkedRow[] {
  const findingsOf = (row: ImportRow) => {
    const readings = readingsAt(evaluation, row);
    const trace = readings?.traces.find(({ use }) => use === uses.get(row));
    return readings && trace ? findingsAbout(trace, readings, evaluation) : [];
  };
  return rows.map((row) => {
    const configuration = run.configurations.find(({ id }) => id === row.configuration);
    const rival = rivalOf(row, rows);
    const lacking = answered(statedBy(row, run), answers).lacking.filter(isRequired);
    const offChannel = configuration ? channelDoubts(traceOf(row), configuration, row.role) : [];
    const findings = findingsOf(row)
      .filter(
        ({ code, remedy }) => !(lacking.length > 0 && remedy?.action === "state" && code !== "setting-overridden"),
      )
      .filter(({ code }) => !(offChannel.length > 0 && code === "off-channel"));
    const remarks = [
      row.sameAs,
      refusalOf(row, run),
      ...(row.sameAs && !row.included ? [] : row.doubts),
      ...offChannel,
      rival && `${rival.file.name} goes to the same place.`,
      !row.sameAs && replaced(run, row) && `It would replace the ${row.role} trace of ${placeText(row)}.`,
      lacking.length > 0 && `It does not state its ${settingsText(lacking)}.`,
      // What to do about it is said once, so that a row stays short.
      ...findings.map(({ fact, message }, index) =>
        aboutIt(index === findings.length - 1 ? message : fact, row.file.name),
      ),
    ];
    return { row, remarks: remarks.filter((remark) => typeof remark === "string") };
  });
}

/** What waits for a decision comes first, then what the rules object to, then what is ready, and last the repeats. */
export function urgencyOf({ row, remarks }: RemarkedRow): number {
  if (row.sameAs) return 3;
  if (!row.included) return 0;
  return remarks.length > 0 ? 1 : 2;
}
