import { Button, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { counted, STATUS_LABELS } from "@maskbench/rules";
import { REVIEW_STATE_LABELS } from "@maskbench/rules/internal";
import { useQueries, useQuery } from "@tanstack/react-query";
import { type ChangeEvent, type ReactElement, useState } from "react";
import type { RunFacts } from "../../main/api/contract.ts";
import { type ListedRun, RunList } from "./RunList.tsx";
import { factsQuery, verdictQuery } from "./run-queries.ts";

const NO_FILTER = { from: "", to: "", tester: "", verdict: "", review: "" };
type Filter = typeof NO_FILTER;

const ANY = { value: "", label: "Any" };
const VERDICTS = (["pass", "fail", "incomplete"] as const).map((value) => ({ value, label: STATUS_LABELS[value] }));
const REVIEWS = Object.entries(REVIEW_STATE_LABELS).map(([value, label]) => ({ value, label }));

function matches({ from, to, tester, review }: Filter, facts: RunFacts): boolean {
  return (
    facts.lastDay >= from &&
    (!to || facts.firstDay <= to) &&
    (!tester || facts.testers.includes(tester)) &&
    (!review || facts.review === review)
  );
}

/** The runs of one device, or of all, narrowed by when, by whom and how they stand. */
export function RunFinder({ runs, deviceId }: { runs: readonly ListedRun[]; deviceId?: string }): ReactElement {
  const [filter, setFilter] = useState(NO_FILTER);
  const filtering = Object.values(filter).some(Boolean);
  const { data: facts, error } = useQuery(factsQuery(runs.length, deviceId));
  const testers = [...new Set(runs.flatMap(({ id }) => facts?.get(id)?.testers ?? []))].sort();
  const candidates = runs.filter(({ id }) => {
    const known = facts?.get(id);
    return !filtering || (known && matches(filter, known));
  });
  // A verdict takes judging, so it is asked only of the runs that the other choices leave.
  const verdicts = useQueries({ queries: filter.verdict ? candidates.map(({ id }) => verdictQuery(id)) : [] });
  const found = candidates.filter((_, index) => !filter.verdict || verdicts[index]?.data?.verdict === filter.verdict);
  const waiting = verdicts.filter(({ isPending }) => isPending).length;
  const unjudged = verdicts.filter(({ isError }) => isError).length;
  const tally = [
    facts ? `${found.length} of ${counted(runs.length, "run")}` : "Searching…",
    waiting > 0 && `${waiting} still to judge`,
    unjudged > 0 && `${unjudged} could not be judged`,
  ];
  const bound = (key: keyof Filter) => ({
    value: filter[key],
    onChange: ({ currentTarget }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setFilter({ ...filter, [key]: currentTarget.value }),
  });
  return (
    <>
      {(runs.length > 1 || filtering) && (
        <Group role="search" aria-label="Find runs" gap="xs" align="flex-end">
          <TextInput type="date" label="Tested from" {...bound("from")} />
          <TextInput type="date" label="Tested to" {...bound("to")} />
          <NativeSelect label="Tester" w={150} data={[ANY, ...testers]} {...bound("tester")} />
          <NativeSelect label="Verdict" data={[ANY, ...VERDICTS]} {...bound("verdict")} />
          <NativeSelect label="Review" data={[ANY, ...REVIEWS]} {...bound("review")} />
          {filtering && (
            <Button variant="subtle" onClick={() => setFilter(NO_FILTER)}>
              Clear
            </Button>
          )}
          <Text role="status" c="dimmed" pb={4}>
            {error?.message ?? (filtering && tally.filter(Boolean).join(" · "))}
          </Text>
        </Group>
      )}
      {found.length > 0 && <RunList runs={found} facts={facts} />}
    </>
  );
}
