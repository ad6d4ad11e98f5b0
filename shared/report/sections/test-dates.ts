import type { ReportFacts } from "../../model/reporting.ts";
import type { Run } from "../../model/run.ts";
import { readingsOfRun } from "../../model/run-readings.ts";
import { dayTaken } from "../../model/taken.ts";
import { NOT_STATED } from "../blocks.ts";

function spanText({ testedFrom, testedTo }: ReportFacts): string | undefined {
  if (testedFrom && testedTo) return testedFrom === testedTo ? testedFrom : `${testedFrom} to ${testedTo}`;
  if (testedFrom) return `From ${testedFrom}`;
  return testedTo && `Until ${testedTo}`;
}

/** The dates that were typed, which a retest outdates, and those of the readings that lie outside them. */
export function testDates(run: Run): string {
  const { testedFrom, testedTo } = run.report ?? {};
  const typed = spanText({ testedFrom, testedTo });
  const outside = readingsOfRun(run)
    .flatMap(({ taken }) => dayTaken(taken) ?? [])
    .filter((day) => !typed || day < (testedFrom ?? day) || day > (testedTo ?? day))
    .sort();
  const stamped = spanText({ testedFrom: outside[0], testedTo: outside.at(-1) });
  if (!stamped) return typed ?? NOT_STATED;
  return typed ? `${typed}; some readings are dated ${stamped}` : `The readings are dated ${stamped}`;
}
