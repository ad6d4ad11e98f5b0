// The places of a run, in the order of the work. The name of a place, or of a part of one, is the end of its address.
export interface PlacePart {
  name: string;
  label: string;
  /** Where F1 opens the manual. */
  help: string;
}

export interface Place extends PlacePart {
  parts?: readonly PlacePart[];
}

export const PLACES = [
  {
    name: "setup",
    label: "Set-up",
    help: "first-run.md#set-up",
    parts: [
      { name: "plan", label: "Plan", help: "planning.md#the-plan" },
      { name: "paths", label: "Path loss", help: "paths.md" },
      { name: "device", label: "Device", help: "planning.md#the-radio" },
      { name: "details", label: "Run details", help: "first-run.md#set-up" },
    ],
  },
  {
    name: "measure",
    label: "Measure",
    help: "first-run.md#measure",
    parts: [
      { name: "readings", label: "Readings", help: "first-run.md#measure" },
      { name: "stability", label: "Stability", help: "stability.md" },
    ],
  },
  { name: "results", label: "Results", help: "first-run.md#the-screen" },
  { name: "todo", label: "What is left", help: "first-run.md#what-is-left" },
  {
    name: "advice",
    label: "Advice",
    help: "planning.md",
    parts: [
      { name: "advice", label: "This run", help: "planning.md" },
      { name: "compare", label: "Compare", help: "retesting.md#comparing" },
    ],
  },
  { name: "report", label: "Report", help: "reports.md" },
  { name: "history", label: "History", help: "records.md#history" },
] as const satisfies readonly Place[];

export type PlaceName = (typeof PLACES)[number]["name"];

/** The place and part that an address names. A place alone stands for its first part. */
export function locate(name: string | undefined): { place: Place & { name: PlaceName }; part: PlacePart } | undefined {
  const places: readonly (Place & { name: PlaceName })[] = PLACES;
  for (const place of places) {
    const part = place.parts?.find((other) => other.name === name);
    if (part || place.name === name) return { place, part: part ?? place.parts?.[0] ?? place };
  }
  return undefined;
}

/** The way on passes both sheets of Measure, and ends at the report. */
export function nextAfter(place: Place, part: PlacePart): PlacePart | undefined {
  if (part.name === "readings") return locate("stability")?.part;
  return place.name === "report" ? undefined : PLACES[PLACES.findIndex(({ name }) => name === place.name) + 1];
}
