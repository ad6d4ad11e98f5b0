import { NativeSelect } from "@mantine/core";
import { counted, type Run } from "@maskbench/rules";
import { declaredFirmware, NOT_RECORDED } from "@maskbench/rules/internal";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useMemo, useSyncExternalStore } from "react";
import { OPERATOR } from "../../api/queries.ts";
import type { Editor } from "../../editing/editor.ts";
import { Action } from "../../ui/layout.tsx";
import { correctStamps, writeStamps } from "./correct-stamps.tsx";
import { backdatedIn, sampleOnBench } from "./stamping.ts";
import "./stamps.css";

/** Stays until the next edit. The finding on their results outlasts it. */
function Backdated({ editor }: { editor: Editor<Run> }): ReactElement | null {
  const { document: run, past } = editor.state;
  const before = past.at(-1) ?? run;
  const readings = useMemo(() => backdatedIn(run, before), [run, before]);
  const firmware = declaredFirmware(run.device);
  if (readings.length === 0 || firmware === undefined) return null;
  const stamped = [...new Set(readings.map(({ taken }) => taken?.firmware))].join(" and ");
  return (
    <div className="callout bench-line" data-status="incomplete" role="status">
      <span>
        {counted(readings.length, "trace")} dated before the FVIN became {firmware}, and so stamped {stamped}.
      </span>
      <Action size="compact-xs" run={() => writeStamps(editor, readings, { firmware })}>
        Stamp {firmware} instead
      </Action>
    </div>
  );
}

/** What a new reading will be stamped with. Where `quiet`, it shows only while it has something to ask. */
export function BenchLine({ editor, quiet }: { editor: Editor<Run>; quiet?: boolean }): ReactElement | null {
  const { document: run, lock } = useSyncExternalStore(editor.subscribe, () => editor.state);
  const operator = useQuery(OPERATOR).data?.name;
  const { serialNumbers = [] } = run.device;
  const sample = sampleOnBench(run);
  const asking = serialNumbers.length > 1 && sample === undefined;
  if (lock !== undefined) return null;
  return (
    <>
      {(asking || !quiet) && (
        <section className="bench-line" aria-label="New readings" data-asking={asking || undefined}>
          <span>
            New readings: by <b>{operator}</b>, firmware <b>{declaredFirmware(run.device) ?? NOT_RECORDED}</b>, sample{" "}
            {serialNumbers.length < 2 && <b>{sample ?? NOT_RECORDED}</b>}
          </span>
          {serialNumbers.length > 1 && (
            <NativeSelect
              size="xs"
              aria-label="Sample on the bench"
              value={sample ?? ""}
              data={[{ value: "", label: "Which is on the bench?" }, ...new Set(serialNumbers)]}
              onChange={({ target }) => editor.set(["bench", "sample"], target.value || undefined)}
            />
          )}
          <span className="spacer" />
          <Action variant="subtle" size="compact-xs" run={() => correctStamps(editor)}>
            Stamps…
          </Action>
        </section>
      )}
      <Backdated editor={editor} />
    </>
  );
}
