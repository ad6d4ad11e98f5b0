// Which passage of the manual goes with what is on screen. A run's places name theirs in run/places.ts.

/** By the first part of the address. */
export const PAGE_TOPICS: Record<string, string> = {
  devices: "planning.md#the-radio",
  lab: "reports.md#calibration",
  backups: "backups.md",
  bin: "records.md#the-bin",
  help: "validation.md",
};

/** That of the dialog on top, else of the part that has the focus, else of the place or page in view. */
export function topicInView(): string {
  const marked = [
    [...document.querySelectorAll<HTMLElement>(".mantine-Modal-root[data-help]")].at(-1),
    document.activeElement?.closest<HTMLElement>("[data-help]"),
    document.querySelector<HTMLElement>("main [data-help]"),
  ].find(Boolean);
  return marked?.dataset.help ?? PAGE_TOPICS[location.hash.split("/")[1] ?? ""] ?? "first-run.md";
}
