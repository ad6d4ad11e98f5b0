import { NativeSelect, TextInput } from "@mantine/core";
import { type CheckResult, type Configuration, groupBy, marginUnit, trimmed } from "@maskbench/rules";
import { ListFilter } from "lucide-react";
import type { ReactElement } from "react";
import type { OpenRun } from "../context.ts";

const CLOSE_DB = 3;

const SHOWN = {
  all: { label: "All", keeps: (): boolean => true },
  fail: { label: "Failing", keeps: ({ status }: CheckResult): boolean => status === "fail" },
  incomplete: { label: "Incomplete", keeps: ({ findings }: CheckResult): boolean => findings.length > 0 },
  close: {
    label: `Margin < ${CLOSE_DB} dB`,
    keeps: ({ margin, leastMargin, unit }: CheckResult): boolean =>
      margin !== null && marginUnit(unit) === "dB" && (leastMargin ?? margin) < CLOSE_DB,
  },
};

export interface Filter {
  words: string;
  shown: keyof typeof SHOWN;
}

export const NO_FILTER: Filter = { words: "", shown: "all" };

/** In the grid's order: by bandwidth, then as in the run. `held` stays, so that a row does not vanish as it is mended. */
export function filtered({ run, evaluation }: OpenRun, { words, shown }: Filter, held?: string): Configuration[] {
  const wanted = words.toLowerCase().replace(/ mhz/g, "mhz").split(/\s+/).filter(Boolean);
  const kept = new Set(evaluation.checks.filter(SHOWN[shown].keeps).map(({ configuration }) => configuration));
  const matching = run.configurations.filter(({ id, bandwidthMHz, centreMHz, mode = "", antenna = "" }) => {
    const text = ` ${id} ${trimmed(bandwidthMHz)}mhz ${trimmed(centreMHz)}mhz ${mode} ${antenna}`.toLowerCase();
    return (
      (kept.has(id) || id === held) &&
      wanted.every((word) => text.includes(/^\d/.test(word) && !word.includes("-") ? ` ${word}` : word))
    );
  });
  return [...groupBy(matching, ({ bandwidthMHz }) => bandwidthMHz).values()].flat();
}

export function FilterControls({ filter, onChange }: { filter: Filter; onChange(filter: Filter): void }): ReactElement {
  return (
    <>
      <TextInput
        type="search"
        aria-label="Filter configurations"
        placeholder="Filter"
        leftSection={<ListFilter size={14} />}
        flex={1}
        maw={200}
        value={filter.words}
        onChange={(event) => onChange({ ...filter, words: event.currentTarget.value })}
      />
      <NativeSelect
        aria-label="Configurations to show"
        flex="none"
        data={Object.entries(SHOWN).map(([value, { label }]) => ({ value, label }))}
        value={filter.shown}
        onChange={(event) => onChange({ ...filter, shown: event.currentTarget.value as Filter["shown"] })}
      />
    </>
  );
}
