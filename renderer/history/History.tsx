import { Button, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import type { HistoryEntry } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { useEditorState } from "../editing/SaveState.tsx";
import type { SavingEditor } from "../editing/saving-editor.ts";
import { dateText } from "../shell/navigation.ts";
import { DataTable } from "../ui/DataTable.tsx";
import { Loaded, Section } from "../ui/layout.tsx";
import { changePlaceText, valueText } from "./change-text.ts";
import { LoggedValue } from "./LoggedValue.tsx";

const ACTIONS: Record<HistoryEntry["action"], string> = {
  created: "Created",
  changed: "Changed",
  deleted: "Moved to the bin",
  restored: "Restored",
  issued: "Issued",
  revised: "New revision",
  imported: "Imported",
};

type Line = Record<"when" | "who" | "action" | "what" | "from" | "to", string> & { earlier: unknown };

/** A stamp that came or went with its reading repeats the line's own time and name. A search still finds it. */
function withoutFreshStamps(changes: HistoryEntry["changes"], searching: boolean): HistoryEntry["changes"] {
  const others = changes.filter(({ place }) => !place.includes("taken"));
  return searching || others.length === 0 ? changes : others;
}

/** A record's first values are many, and are shown only to a search. */
function linesOf(entries: readonly HistoryEntry[], searching: boolean): Line[] {
  return entries.toReversed().flatMap(({ at, operator, action, changes }) =>
    (changes.length > 0 && (searching || action !== "created")
      ? withoutFreshStamps(changes, searching)
      : [{ place: [] as string[], from: undefined, to: undefined }]
    ).map(({ place, from, to }) => ({
      when: dateText(at),
      who: operator,
      action: ACTIONS[action],
      what: changePlaceText(place),
      from: valueText(from),
      to: valueText(to),
      earlier: from,
    })),
  );
}

function Lines({
  entries,
  words,
  pageSize,
}: {
  entries: readonly HistoryEntry[];
  words: string;
  pageSize: number;
}): ReactElement {
  const [shown, setShown] = useState(pageSize);
  const wanted = words.toLowerCase().split(/\s+/);
  const lines = linesOf(entries, words !== "").filter(({ earlier, ...line }) =>
    wanted.every((word) => Object.values(line).join(" ").toLowerCase().includes(word)),
  );
  return (
    <>
      <DataTable
        label="History"
        rows={lines.slice(0, shown)}
        columns={[
          { heading: "When", width: 128, show: ({ when }) => when },
          { heading: "Who", width: "11%", show: ({ who }) => who },
          { heading: "Action", width: 100, show: ({ action }) => action },
          { heading: "What", width: "26%", show: ({ what }) => what },
          { heading: "From", width: "18%", show: ({ earlier }) => <LoggedValue value={earlier} /> },
          { heading: "To", show: ({ to }) => <span className="prose">{to}</span> },
        ]}
      />
      {lines.length > shown && (
        <Button variant="subtle" onClick={() => setShown(lines.length)}>
          Show all {lines.length} lines
        </Button>
      )}
    </>
  );
}

/** Who changed what in a device, a run or the lab, newest first. */
export function History<Document>({
  id,
  editor,
  pageSize = 200,
}: {
  id: string;
  editor: SavingEditor<Document>;
  pageSize?: number;
}): ReactElement {
  const { lock } = useEditorState(editor);
  const [words, setWords] = useState("");
  const history = useQuery({
    queryKey: ["history", id, editor.version, lock],
    queryFn: () => json(api.history[":id"].$get({ param: { id } })),
    placeholderData: (previous) => previous,
    gcTime: 0,
  });
  const search = (
    <TextInput
      type="search"
      aria-label="Search the history"
      placeholder="Search"
      value={words}
      onChange={(event) => setWords(event.currentTarget.value)}
    />
  );
  return (
    <Section
      title="History"
      hint="Every change, newest first. Nothing here can be altered or removed."
      actions={search}
    >
      <Loaded query={history}>
        {(entries) => <Lines entries={entries as HistoryEntry[]} words={words} pageSize={pageSize} />}
      </Loaded>
    </Section>
  );
}
