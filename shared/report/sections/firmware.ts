// Which results came from which firmware and sample.
import { counted } from "../../model/format.ts";
import type { CheckResult } from "../../model/result.ts";
import { readingsOfRun } from "../../model/run-readings.ts";
import { dayTaken, declaredFirmware, NOT_RECORDED, type Taken } from "../../model/taken.ts";
import { readingsUsedBy } from "../../rules/firmware.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { groupBy } from "../../signal/arrays.ts";
import { capitalized, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";

type Judged = Pick<ReportContext, "run" | "evaluation">;

/** One reading behind a result, or one screenshot. */
interface Use {
  result?: CheckResult;
  title: string;
  configuration?: string;
  transmitter?: number;
  taken: Taken;
}

const distinct = <Item>(items: readonly (Item | undefined)[]): Item[] =>
  [...new Set(items)].filter((item) => item !== undefined);

function usesIn({ run, evaluation: { checks, readings } }: Judged): Use[] {
  const byId = groupBy(readings, ({ configuration }): string | undefined => configuration.id);
  return checks.flatMap((result) => {
    const { check, configuration, status } = result;
    if (status === "not-applicable") return [];
    const transmitters = (byId.get(configuration) ?? []).filter(
      ({ number }) => number === (result.transmitter ?? number),
    );
    return readingsUsedBy(run, { check, transmitters }).map(({ taken = {}, transmitter }) => ({
      result,
      title: CHECKS[check].title,
      configuration,
      transmitter,
      taken,
    }));
  });
}

/** Goes wherever the FVIN is named. Undefined if the FVIN says it all, or no reading records its firmware. */
export function firmwareTested(judged: Judged): string | undefined {
  const groups = [...groupBy(usesIn(judged), ({ taken }) => taken.firmware?.trim())];
  const fvin = declaredFirmware(judged.run.device);
  if (groups.length === 1 && [fvin, undefined].includes(groups[0]?.[0])) return undefined;
  const counts = groups
    .map(([firmware = NOT_RECORDED, uses]) => ({ firmware, count: distinct(uses.map(({ result }) => result)).length }))
    .sort((a, b) => b.count - a.count);
  return counts.map(({ firmware, count }) => `${firmware} (${counted(count, "result")})`).join("; ") || undefined;
}

/** A line for each set of places that have the same checks among `uses`. A place that is wholly there says so. */
function resultsText(uses: readonly Use[], all: readonly Use[]): string {
  if (uses.length === all.length) return "All results";
  const portOf = ({ configuration, transmitter }: Use): string => `${transmitter} ${configuration}`;
  const [whole, ports] = [groupBy(all, portOf), groupBy(all, ({ configuration }) => configuration)];
  const places = [...groupBy(uses, ({ configuration }) => configuration)].flatMap(([id, there]) => {
    const titles = (some: Use[]): string => distinct(some.map(({ title }) => title)).join(", ");
    if (id === undefined) return [{ what: titles(there), where: undefined }];
    const byPort = [...groupBy(there, portOf)].map(([port, some]) => ({
      what: some.length === whole.get(port)?.length ? "All results" : titles(some),
      where: `${id} Tx ${some[0]?.transmitter}` as string | undefined,
    }));
    const alike = distinct(byPort.map(({ what }) => what));
    const everyPort = byPort.length === distinct(ports.get(id)?.map(portOf) ?? []).length;
    return everyPort && alike.length === 1 ? alike.map((what) => ({ what, where: id })) : byPort;
  });
  return [...groupBy(places, ({ what }) => what)]
    .map(([what, same]) => [what, distinct(same.map(({ where }) => where)).join(", ")].filter(Boolean).join(": "))
    .join("\n");
}

/** Nothing, if no reading is stamped. */
export function firmwareBlocks(judged: Judged): Block[] {
  const screenshots = readingsOfRun(judged.run).flatMap(({ kind, configuration, transmitter, taken = {} }) =>
    kind === "screenshot" ? { title: "Screenshots", configuration, transmitter, taken } : [],
  );
  const all: Use[] = [...usesIn(judged), ...screenshots];
  if (all.every(({ taken }) => Object.keys(taken).length === 0)) return [];
  const groups = groupBy(all, ({ taken }) => JSON.stringify([taken.firmware?.trim(), taken.sample]));
  const rows = [...groups.values()].map((uses) => {
    const stamps = uses.map(({ taken }) => taken);
    const days = distinct(stamps.map(dayTaken)).sort();
    return [
      stamps[0]?.firmware,
      stamps[0]?.sample,
      distinct([days[0], days.at(-1)]).join(" to "),
      distinct(stamps.map(({ by }) => by)).join(", "),
      resultsText(uses, all),
    ].map((text) => textCell(text || capitalized(NOT_RECORDED)));
  });
  const columns = [
    textColumn("Firmware", 64),
    textColumn("Sample", 80),
    textColumn("Taken", 62),
    textColumn("By", 68),
    textColumn("Results", 230),
  ];
  const note = "A result that rests on readings from more than one firmware or sample is listed under each.";
  return [...(rows.length > 1 ? [paragraph(note, "lead")] : []), ...table("Firmware and samples", columns, rows)];
}
