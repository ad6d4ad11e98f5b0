import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { counted, type Deviation, evaluate, type Run, sameValue } from "@maskbench/rules";
import {
  deviationsOn,
  type LeftBehind,
  leftBehind,
  readingDetail,
  superseding,
  type TouchedDeviation,
  type TransmitterReading,
} from "@maskbench/rules/internal";
import { type ReactElement, useState } from "react";
import { openDialog } from "../../ui/dialogs.tsx";
import type { RunSession } from "../run-session.ts";
import { Superseded } from "./Superseded.tsx";

interface OfferProps extends LeftBehind {
  deviationsOf(chosen: readonly TransmitterReading[]): TouchedDeviation[];
  close(chosen?: readonly TransmitterReading[]): void;
}

function Offer({ stale, dependent, deviationsOf, close }: OfferProps): ReactElement {
  const [chosen, setChosen] = useState(stale);
  const tick = (reading: TransmitterReading): ReactElement => (
    <Checkbox
      aria-label={`Supersede ${readingDetail(reading)}`}
      checked={chosen.includes(reading)}
      onChange={({ currentTarget: { checked } }) =>
        setChosen(checked ? [...chosen, reading] : chosen.filter((other) => other !== reading))
      }
    />
  );
  return (
    <Stack gap="sm">
      <Text c="dimmed">
        These are older than what has just come in. What is kept is still judged and printed; what is superseded stays
        in the history.{dependent.length > 0 && " Tick the sweeps too if the radio or its power has changed."}
      </Text>
      <Superseded
        readings={[...stale, ...dependent]}
        deviations={deviationsOf(chosen)}
        lead={{ heading: "Goes", width: 50, show: tick }}
      />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => close()}>
          Keep them all
        </Button>
        <Button data-autofocus onClick={() => close(chosen)}>
          {chosen.length > 0 ? `Supersede ${counted(chosen.length, "reading")}` : "Go on"}
        </Button>
      </Group>
    </Stack>
  );
}

/** After an import or a capture into `before`, offers to supersede what belonged with the traces that it repeats. */
export async function offerToSupersede({ editor, sources }: RunSession, before: Run): Promise<void> {
  const run = editor.state.document;
  if (run === before) return;
  const evaluation = sources.judge(run);
  const found = leftBehind(before, run, evaluation);
  if (found.stale.length + found.replaced.length === 0) return;
  const judgedBefore = evaluate(before, sources.evidence);
  const deviationsOf = (chosen: readonly TransmitterReading[]): TouchedDeviation[] =>
    deviationsOn(before, judgedBefore, [...found.replaced, ...chosen]);
  if (found.stale.length + found.dependent.length + deviationsOf([]).length === 0) return;
  const chosen = await openDialog<readonly TransmitterReading[]>(
    { title: "Supersede the older readings?", size: "860px", help: "retesting.md#replacing-a-trace" },
    (close) => <Offer {...found} deviationsOf={deviationsOf} close={close} />,
  );
  if (!chosen) return;
  if (editor.state.document !== run) throw new Error("The run has just changed, so nothing was superseded.");
  const goes = (own: Deviation): boolean =>
    deviationsOf(chosen).some((touched) => touched.goes && sameValue(touched.deviation, own));
  editor.replace(superseding(run, evaluation, chosen, run.deviations?.filter(goes)));
}
