// What the results take for granted where nobody stated it. The report prints it, and the engineer confirms it first.
import { counted, placeText, trimmed } from "../model/format.ts";
import type { CorrectedTrace, Evaluation, TransmitterReadings } from "../model/result.ts";
import { groupBy } from "../signal/arrays.ts";

export interface Assumption {
  kind: "loss" | "duty-cycle";
  /** What is taken as true, as a report states it. */
  statement: string;
  /** Such as "20-mid, Tx 1 (typed levels, mask.csv)". Never empty. */
  places: string[];
  /** It applies to every reading in the run. */
  everywhere: boolean;
}

const NONE_STATED = "None stated";

/** What the analyzer had already added to the levels. */
export function analyzerCorrections({ settings }: CorrectedTrace): string[] {
  const { referenceOffsetDb, externalGainDb, transducer } = settings;
  return [
    referenceOffsetDb && `reference offset ${trimmed(referenceOffsetDb)} dB`,
    externalGainDb && `external gain ${trimmed(externalGainDb)} dB`,
    transducer && `transducer ${transducer}`,
  ].flatMap((text) => text || []);
}

const hasTypedLevel = ({ power, psd }: TransmitterReadings): boolean => [power.source, psd.source].includes("typed");

/** A transmitter's loss, for a table. Silence is never shown as 0 dB. */
export function statedLossText(readings: TransmitterReadings): string {
  const { loss, traces } = readings;
  if (loss.stated)
    return [...new Set([loss.label, ...traces.flatMap((trace) => (trace.loss.path ? trace.loss.label : []))])].join(
      "; ",
    );
  const own = traces.filter((trace) => trace.loss.stated).length;
  if (own > 0 && own === traces.length && !hasTypedLevel(readings)) return "Each trace's own";
  const inAnalyzer = [...groupBy(traces.flatMap(analyzerCorrections), (text) => text)].map(
    ([text, alike]) => `${text} in ${counted(alike.length, "trace")}`,
  );
  return [NONE_STATED, ...inAnalyzer, ...(own > 0 ? [`own loss in ${counted(own, "trace")}`] : [])].join("; ");
}

function uncorrected(readings: TransmitterReadings): string[] {
  const bare = readings.traces.filter((trace) => !trace.loss.stated && analyzerCorrections(trace).length === 0);
  return [
    ...(hasTypedLevel(readings) && !readings.loss.stated ? ["typed levels"] : []),
    ...bare.map(({ name }) => name),
  ];
}

/** Only a transmitter that has a level can rest on an assumption. */
export function assumptions({ readings }: Pick<Evaluation, "readings">): Assumption[] {
  const levelCount = (one: TransmitterReadings): number => one.traces.length + Number(hasTypedLevel(one));
  const measured = readings.filter((one) => levelCount(one) > 0);
  const place = ({ configuration, number }: TransmitterReadings): string =>
    placeText({ configuration: configuration.id, transmitter: number });
  const all: Assumption[] = [
    {
      kind: "loss",
      statement: "No path loss was stated, so the levels are taken as those at the antenna port.",
      places: measured.flatMap((one) => {
        const names = [...new Set(uncorrected(one))];
        return names.length > 0 ? `${place(one)} (${names.join(", ")})` : [];
      }),
      everywhere: measured.every((one) => uncorrected(one).length === levelCount(one)),
    },
    {
      kind: "duty-cycle",
      statement: "No duty cycle was stated, so transmission is assumed continuous.",
      places: measured.filter(({ dutyCycle }) => dutyCycle === undefined).map(place),
      everywhere: measured.every(({ dutyCycle }) => dutyCycle === undefined),
    },
  ];
  return all.filter(({ places }) => places.length > 0);
}

export function assumedWhere({ places, everywhere }: Assumption): string {
  return everywhere && places.length > 1 ? "Every reading in the run" : places.join("; ");
}
