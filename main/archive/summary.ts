import { counted, groupBy } from "@maskbench/rules";

/** What an import did with one device or run. */
export interface Arrival {
  id: string;
  name: string;
  outcome: "added" | "updated" | "copied" | "same" | "older";
  /** It was in the bin. */
  restored: boolean;
}

function sentence({ name, outcome, restored }: Arrival, noun: string): string {
  const subject = `${noun} “${name}”`;
  if (outcome === "added") return `Imported ${subject}.`;
  if (outcome === "copied")
    return `Both workstations changed ${noun}, so yours is untouched and the archive's came in as “${name}”.`;
  const back = restored ? `Restored ${subject} from the bin.` : "";
  if (outcome === "updated") return `${back} Updated ${subject} with the archive's later changes.`.trim();
  if (outcome === "older") return `${back} You already have a later version of ${subject}, which was kept.`.trim();
  return back || `You already have ${subject}, so no duplicate was made.`;
}

const MANY: Record<Arrival["outcome"], (runs: string) => string> = {
  added: (runs) => `Imported ${runs}.`,
  updated: (runs) => `Updated ${runs}.`,
  copied: (runs) => `Both workstations changed ${runs}, so yours are untouched and the archive's came in as copies.`,
  same: (runs) => `You already have ${runs}, so no duplicates were made.`,
  older: (runs) => `You already have later versions of ${runs}, which were kept.`,
};

/** The device of an exported run is spoken of only if its facts changed here. */
export function summaryOf(scope: "run" | "device", device: Arrival, runs: readonly Arrival[]): string {
  const deviceMatters = scope === "device" || device.restored || ["updated", "copied"].includes(device.outcome);
  const groups = [...groupBy(runs, ({ outcome, restored }) => `${outcome} ${restored}`).values()];
  return [
    ...(deviceMatters ? [sentence(device, "the device")] : []),
    ...groups.map((group) => {
      const first = group[0] as Arrival;
      if (group.length === 1) return sentence(first, "the run");
      const many = counted(group.length, "run");
      return `${first.restored ? `Restored ${many} from the bin. ` : ""}${MANY[first.outcome](many)}`;
    }),
  ].join(" ");
}
