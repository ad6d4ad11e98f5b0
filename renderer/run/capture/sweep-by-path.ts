import { type AnalyzerSetup, megahertzRange } from "@maskbench/rules";
import { confirm } from "../../ui/dialogs.tsx";

export interface Leg {
  setups: AnalyzerSetup[];
  path?: string;
  /** Absent where one path serves the whole capture. Resolves false if the engineer turns back. */
  connect?(): Promise<boolean>;
}

/** The sweeps of each path together, so that each path is connected once. */
export function legsOf(all: readonly AnalyzerSetup[], port: number): Leg[] {
  const names = [...new Set(all.map(({ path }) => path))];
  const through = (name?: string): AnalyzerSetup[] =>
    all.filter(({ path }) => path === name).map(({ path: _, ...setup }) => setup);
  if (names.length <= 1) return [{ setups: through(names[0]), path: names[0] }];
  return names.map((name) => {
    const setups = through(name);
    const ranges = setups
      .map(({ centreHz, spanHz }) => megahertzRange([centreHz - spanHz / 2, centreHz + spanHz / 2]))
      .join(", ");
    const message = name
      ? `Connect Tx ${port} through ${name}, to sweep ${ranges}. Turn the radio off while you change it, and keep the carrier out of any preamplifier.`
      : `None of Tx ${port}'s paths covers ${ranges}. These sweeps will need a loss of their own.`;
    return {
      setups,
      path: name,
      connect: () => confirm(name ? `Connect ${name}` : "No path for these sweeps", message, "Sweep"),
    };
  });
}
